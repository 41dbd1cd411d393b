package server

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/twinpath/twinpath/server/internal/dbtest"
)

// noisy returns a scenario of about this size that compresses only to three quarters.
func noisy(size int) string {
	noise := make([]byte, size/4*3)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // it cannot fail
	return `{"nodes":[],"noise":"` + base64.StdEncoding.EncodeToString(noise) + `"}`
}

func TestALargeScenarioComesBackWhole(t *testing.T) {
	dbtest.Each(t, func(t *testing.T, address string) {
		s := open(t, Config{Database: address})
		scenario := noisy(4 * smallestPart)
		path := "/api/scenarios/" + save(t, s, "\uFEFF"+scenario).ID
		for i, coding := range []string{"", "gzip", "", "gzip"} {
			s.copies.room = []int{0, copiesRoom}[i/2]
			w := ask(s, "GET "+path, "", "Accept-Encoding", coding)
			head := ask(s, "HEAD "+path, "", "Accept-Encoding", coding)
			for _, header := range []http.Header{w.Header(), head.Header()} {
				hasLength := header.Get("Content-Length") == strconv.Itoa(w.Body.Len())
				if !hasLength || header.Get("Content-Encoding") != coding {
					t.Errorf("%d bytes came with %v", w.Body.Len(), header)
				}
			}
			var body io.Reader = w.Body
			if coding == "gzip" {
				body, _ = gzip.NewReader(body)
			}
			if got, err := io.ReadAll(body); err != nil || string(got) != scenario || head.Body.Len() > 0 {
				t.Errorf("in %q: %d bytes, %v; %d for HEAD", coding, len(got), err, head.Body.Len())
			}
		}
	})
}

// A stalledClient takes no more of an answer until it is resumed.
type stalledClient struct {
	*httptest.ResponseRecorder
	stalled, resume chan struct{}
	takes           int // so many bytes first
}

func (c stalledClient) Write(data []byte) (int, error) {
	if c.Body.Len() == c.takes {
		close(c.stalled)
		<-c.resume
	}
	return c.ResponseRecorder.Write(data)
}

func TestSlowDownloadsHoldOnePartAndNoConnection(t *testing.T) {
	const readers = 24 // more than either pool has connections
	dbtest.Each(t, func(t *testing.T, address string) {
		s := open(t, Config{Database: address})
		link := save(t, s, noisy(8*smallestPart))
		resume, received := make(chan struct{}), make(chan int)
		for i := range readers {
			client := stalledClient{httptest.NewRecorder(), make(chan struct{}), resume, 0}
			r := httptest.NewRequest(http.MethodGet, "/api/scenarios/"+link.ID, nil)
			r.Header.Set("Accept-Encoding", []string{"", "gzip"}[i%2])
			go func() {
				s.ServeHTTP(client, r)
				received <- client.Body.Len()
			}()
			<-client.stalled
		}
		// Once the scenario is gone, a client can get only what the server had in hand.
		w := ask(s, "DELETE /api/scenarios/"+link.ID, "", "Authorization", "Bearer "+link.DeleteToken)
		if w.Code != http.StatusNoContent {
			t.Errorf("%d %s", w.Code, w.Body)
		}
		close(resume)
		for range readers {
			if got := <-received; got > smallestPart*3/2 {
				t.Errorf("the server held %d bytes", got)
			}
		}
	})
}

func TestDownloadsShareOneCopyWhileThereIsRoom(t *testing.T) {
	s := open(t, Config{})
	scenario := noisy(8 * smallestPart)
	size := len(gzipped([]byte(scenario)))
	s.copies.room = size
	first, second := save(t, s, scenario), save(t, s, scenario)
	resume := make(chan struct{})
	var received [3]int
	var downloads sync.WaitGroup
	for i, link := range []savedLink{first, first, second} {
		client := stalledClient{httptest.NewRecorder(), make(chan struct{}), resume, smallestPart}
		r := httptest.NewRequest(http.MethodGet, "/api/scenarios/"+link.ID, nil)
		r.Header.Set("Accept-Encoding", "gzip")
		downloads.Go(func() {
			s.ServeHTTP(client, r)
			received[i] = client.Body.Len()
		})
		<-client.stalled
	}
	// Once they are gone, a client can get only what the server had in hand, and a new one nothing.
	for _, link := range []savedLink{first, second} {
		ask(s, "DELETE /api/scenarios/"+link.ID, "", "Authorization", "Bearer "+link.DeleteToken)
		if w := ask(s, "GET /api/scenarios/"+link.ID, ""); w.Code != http.StatusNotFound {
			t.Errorf("a deleted scenario gave %d", w.Code)
		}
	}
	close(resume)
	downloads.Wait()
	if want := [3]int{size, size, 2 * smallestPart}; received != want {
		t.Errorf("received %d, want %d", received, want)
	}
	if s.copies.room != size || len(s.copies.byID) > 0 {
		t.Errorf("%d copies are left, and %d of %d bytes of room", len(s.copies.byID), s.copies.room, size)
	}
}

func TestADeletedScenarioLeavesTheFilesAtOnce(t *testing.T) {
	path := dbtest.SQLite(t)
	s := open(t, Config{Database: path})
	link := save(t, s, draft)
	isOnDisk := func() bool {
		files := dbtest.Files(t, path)
		return bytes.Contains(files, gzipped([]byte(draft))) || bytes.Contains(files, []byte("Valley"))
	}
	wasOnDisk := isOnDisk()
	ask(s, "DELETE /api/scenarios/"+link.ID, "", "Authorization", "Bearer "+link.DeleteToken)
	if !wasOnDisk || isOnDisk() {
		t.Errorf("on disk before: %v; after: %v", wasOnDisk, isOnDisk())
	}
}

func TestATitleIsOneShortLine(t *testing.T) {
	full := strings.Repeat("é", maxTitleRunes)
	short := strings.Repeat("é", maxTitleRunes-1)
	for name, want := range map[string]string{
		"\ta\x00\n b\r": "a b", full + " ": full, full + " a": short + "…", short + " a": short + "…",
	} {
		if got := oneLine(name); got != want {
			t.Errorf("%q became %q", name, got)
		}
	}
}
