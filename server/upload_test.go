package server

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"golang.org/x/sync/semaphore"
)

const testMaxBody = 2 * smallBody

func padded(size int) string { return draft + strings.Repeat(" ", size-len(draft)) }

// beginUpload returns when the server has read the start of a body of unknown length.
// The function that it returns sends the rest, and gives the status.
func beginUpload(t *testing.T, s *Server, start string) (finish func(rest string) int) {
	return beginUploadOf(t, s, start, -1)
}

func beginUploadOf(t *testing.T, s *Server, start string, length int64) (finish func(rest string) int) {
	body, client := io.Pipe()
	status := make(chan int, 1)
	go func() {
		w := httptest.NewRecorder()
		r := httptest.NewRequest(http.MethodPost, "/api/scenarios", body)
		r.ContentLength = length
		s.ServeHTTP(w, r)
		_ = body.Close() // it cannot fail
		status <- w.Code
	}()
	if _, err := io.WriteString(client, start); err != nil {
		t.Error(err)
	}
	return func(rest string) int {
		_, _ = io.WriteString(client, rest) // the server may have heard enough
		_ = client.Close()
		return <-status
	}
}

func expectAllRoomFree(t *testing.T, s *Server) {
	t.Helper()
	for room, size := range map[*semaphore.Weighted]int64{
		s.uploads.small:     smallRoom,
		s.uploads.large:     bodiesInMemory * s.config.MaxBody,
		s.uploads.tiny:      tinyRoom,
		s.uploads.smallDisk: smallDiskRoom,
		s.uploads.arrival:   arrivalRoom,
		s.uploads.largeDisk: bodiesOnDisk * s.config.MaxBody,
	} {
		if !room.TryAcquire(size) {
			t.Errorf("some of the room of %d bytes was not given back", size)
		}
	}
}

func setTemporaryFolder(t *testing.T, folder string) {
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder)
}

func TestSlowUploadsKeepNobodyWaiting(t *testing.T) {
	s := open(t, Config{MaxBody: testMaxBody})
	folder := t.TempDir()
	setTemporaryFolder(t, folder)
	var slow []func(string) int
	for range 3 * bodiesInMemory {
		slow = append(slow, beginUpload(t, s, padded(testMaxBody-1)))
	}
	for _, size := range []int{len(draft), headBytes, smallBody, testMaxBody} {
		scenario := padded(size)
		if w := ask(s, "GET /api/scenarios/"+save(t, s, scenario).ID, ""); w.Body.String() != scenario {
			t.Errorf("of %d bytes, %d came back", size, w.Body.Len())
		}
	}
	var burst sync.WaitGroup
	for i, finish := range slow {
		rest := []string{" ", "!", "  "}[i%3]
		want := []int{http.StatusCreated, http.StatusBadRequest, http.StatusRequestEntityTooLarge}[i%3]
		burst.Go(func() {
			if got := finish(rest); got != want {
				t.Errorf("ending with %q: %d, want %d", rest, got, want)
			}
		})
	}
	burst.Wait()
	expectAllRoomFree(t, s)
	if left, err := os.ReadDir(folder); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v, %v", left, err)
	}
}

func TestLargeBodiesTakeTurnsAndSmallOnesPass(t *testing.T) {
	s := open(t, Config{MaxBody: testMaxBody})
	var inHand []func()
	for range bodiesInMemory {
		r := httptest.NewRequest(http.MethodPost, "/", strings.NewReader(padded(testMaxBody)))
		_, release, err := s.uploads.take(httptest.NewRecorder(), r)
		if err != nil {
			t.Fatal(err)
		}
		inHand = append(inHand, release)
	}
	if s.uploads.large.TryAcquire(1) {
		t.Fatal("there is room for more")
	}
	finish := beginUpload(t, s, padded(testMaxBody))
	status := make(chan int, 1)
	go func() { status <- finish("") }()
	save(t, s, draft)
	save(t, s, padded(smallBody))
	if len(status) > 0 {
		t.Error("a large body did not wait")
	}
	for _, release := range inHand {
		release()
	}
	if got := <-status; got != http.StatusCreated {
		t.Errorf("after waiting: %d", got)
	}
}

func TestAFullQueueAsksToTryAgain(t *testing.T) {
	s := open(t, Config{MaxBody: testMaxBody})
	const taken = bodiesOnDisk*testMaxBody - smallBody
	s.uploads.largeDisk.TryAcquire(taken)
	w := ask(s, "POST /api/scenarios", padded(testMaxBody))
	if w.Code != http.StatusServiceUnavailable || w.Header().Get("Retry-After") == "" {
		t.Errorf("%d %v", w.Code, w.Header())
	}
	save(t, s, draft)
	s.uploads.largeDisk.Release(taken)
	expectAllRoomFree(t, s)
}

func TestWithoutATemporaryFolderUploadsWaitForMemory(t *testing.T) {
	s := open(t, Config{MaxBody: testMaxBody})
	setTemporaryFolder(t, filepath.Join(t.TempDir(), "missing"))
	finish := beginUpload(t, s, padded(smallBody))
	if s.uploads.large.TryAcquire(bodiesInMemory * testMaxBody) {
		t.Fatal("a body is in memory without room")
	}
	save(t, s, draft)
	if got := finish(""); got != http.StatusCreated {
		t.Error(got)
	}
	expectAllRoomFree(t, s)
}

func TestNoBodyNeedsTheRoomOfALargerClass(t *testing.T) {
	s := open(t, Config{MaxBody: testMaxBody})
	s.uploads.large.TryAcquire(bodiesInMemory * testMaxBody)
	s.uploads.largeDisk.TryAcquire(bodiesOnDisk * testMaxBody)
	save(t, s, padded(smallBody))
	s.uploads.small.TryAcquire(smallRoom)
	s.uploads.smallDisk.TryAcquire(smallDiskRoom)
	save(t, s, padded(headBytes-1))
}

func TestAStalledLargeUploadLeavesTheSmallRoomOnDisk(t *testing.T) {
	s := open(t, Config{MaxBody: testMaxBody})
	finish := beginUpload(t, s, padded(testMaxBody))
	if s.uploads.smallDisk.TryAcquire(smallDiskRoom) {
		s.uploads.smallDisk.Release(smallDiskRoom)
	} else {
		t.Error("it holds some")
	}
	finish("")
	expectAllRoomFree(t, s)
}

func TestWithoutATemporaryFolderSmallBodiesPassStalledOnes(t *testing.T) {
	s := open(t, Config{MaxBody: testMaxBody})
	setTemporaryFolder(t, filepath.Join(t.TempDir(), "missing"))
	var stalled []func(string) int
	for range bodiesInMemory {
		stalled = append(stalled, beginUploadOf(t, s, padded(testMaxBody-1), testMaxBody))
		stalled = append(stalled, beginUploadOf(t, s, padded(smallBody-1), smallBody))
	}
	if s.uploads.arrival.TryAcquire(arrivalRoom) {
		t.Fatal("small bodies arrive without room")
	}
	save(t, s, padded(smallBody))
	save(t, s, padded(smallBody))
	for _, finish := range stalled {
		if got := finish(" "); got != http.StatusCreated {
			t.Error(got)
		}
	}
	expectAllRoomFree(t, s)
}
