//go:build unix

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/twinpath/twinpath/server/internal/dbtest"
)

// TestMain lets the test binary stand in for the server, so that a test can kill it.
func TestMain(m *testing.M) {
	if os.Getenv("TWINPATH_DB") != "" && (len(os.Args) == 1 || !strings.HasPrefix(os.Args[1], "-test.")) {
		main()
		return
	}
	m.Run()
}

func start(t testing.TB, db string, settings ...string) (*exec.Cmd, string) {
	t.Helper()
	server := exec.CommandContext(t.Context(), os.Args[0])
	server.Env = append([]string{"TWINPATH_DB=" + db, "TWINPATH_LISTEN=127.0.0.1:0"}, settings...)
	out, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := server.Start(); err != nil {
		t.Fatal("cannot start the server", err)
	}
	t.Cleanup(func() { _ = server.Wait() }) // the test's context has killed it by then
	line, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	return server, strings.TrimSpace(strings.TrimPrefix(line, "Twinpath is at "))
}

func post(url, scenario string) (id string, acknowledged bool) {
	response, err := http.Post(url+"/api/scenarios", "application/json", strings.NewReader(scenario))
	if err != nil {
		return "", false
	}
	defer response.Body.Close()
	var link struct{ ID string }
	err = json.NewDecoder(response.Body).Decode(&link)
	return link.ID, err == nil && response.StatusCode == http.StatusCreated
}

func get(url string) string {
	response, err := http.Get(url)
	if err != nil {
		return err.Error()
	}
	defer response.Body.Close()
	body, _ := io.ReadAll(response.Body)
	return string(body)
}

func TestAKillLosesNoAcknowledgedSave(t *testing.T) {
	dbtest.Each(t, func(t *testing.T, db string) {
		const before = 100
		server, url := start(t, db)
		var mutex sync.Mutex
		var group sync.WaitGroup
		saved := map[string]string{}
		for client := range 16 {
			group.Go(func() {
				for n := 0; ; n++ {
					scenario := fmt.Sprintf(`{"name":"%d.%d","nodes":[]}`, client, n)
					id, acknowledged := post(url, scenario)
					if !acknowledged {
						return
					}
					mutex.Lock()
					saved[id] = scenario
					if len(saved) == before {
						if err := server.Process.Kill(); err != nil {
							t.Error("cannot kill the server", err)
						}
					}
					mutex.Unlock()
				}
			})
		}
		group.Wait()
		if len(saved) < before {
			t.Fatalf("only %d saves were acknowledged", len(saved))
		}
		_, url = start(t, db)
		for id, want := range saved {
			if got := get(url + "/api/scenarios/" + id); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	})
}

func command(t *testing.T, db string, args ...string) (string, error) {
	c := exec.CommandContext(t.Context(), os.Args[0], args...)
	c.Env = []string{"TWINPATH_DB=" + db}
	output, err := c.CombinedOutput()
	return string(output), err
}

func TestCommandsCreateNoDatabase(t *testing.T) {
	db := dbtest.SQLite(t)
	for _, args := range [][]string{{"delete", strings.Repeat("a", 26)}, {"backup", db + ".copy"}} {
		output, err := command(t, db, args...)
		made, _ := os.ReadDir(filepath.Dir(db))
		if err == nil || !strings.Contains(output, "there is no database at "+db) || len(made) > 0 {
			t.Errorf("%s: %q, %v, and made %v", args[0], output, err, made)
		}
	}
}

func TestAFlagWithoutItsValueSaysSo(t *testing.T) {
	output, err := command(t, dbtest.SQLite(t), "--max-body")
	if err == nil || !strings.Contains(output, "--max-body needs a value, as in --max-body=") {
		t.Errorf("%q, %v", output, err)
	}
}

func TestDeleteErasesWhileTheServerRuns(t *testing.T) {
	const name = "A secret plan"
	db := dbtest.SQLite(t)
	_, url := start(t, db)
	id, _ := post(url, `{"name":"`+name+`","nodes":[]}`)
	if !strings.Contains(get(url+"/api/scenarios/"+id), name) || !bytes.Contains(dbtest.Files(t, db), []byte(name)) {
		t.Fatal("it was not saved")
	}
	if output, err := command(t, db, "delete", url+"/s/"+id); err != nil {
		t.Fatal(output, err)
	}
	if strings.Contains(get(url+"/api/scenarios/"+id), name) || bytes.Contains(dbtest.Files(t, db), []byte(name)) {
		t.Error("it lingers")
	}
}

// beginSave sends a request's head, and waits until the server asks for its body.
func beginSave(t *testing.T, url string, length int) (net.Conn, *bufio.Reader) {
	conn, err := net.Dial("tcp", strings.TrimPrefix(url, "http://"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	const head = "POST /api/scenarios HTTP/1.1\r\nHost: x\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n"
	fmt.Fprintf(conn, head, length)
	replies := bufio.NewReader(conn)
	if _, err := replies.Discard(len("HTTP/1.1 100 Continue\r\n\r\n")); err != nil {
		t.Fatal(err)
	}
	return conn, replies
}

func TestShutdownFinishesASave(t *testing.T) {
	const scenario = `{"nodes":[]}`
	server, url := start(t, dbtest.SQLite(t))
	conn, replies := beginSave(t, url, len(scenario))
	if err := server.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	fmt.Fprint(conn, scenario)
	status, _ := replies.ReadString('\n')
	if err := server.Wait(); err != nil || !strings.Contains(status, "201") {
		t.Errorf("%q, and then %v", status, server.ProcessState)
	}
}

func TestABodyThatNeverComesIsRefused(t *testing.T) {
	_, url := start(t, dbtest.SQLite(t), "TWINPATH_REQUEST_TIMEOUT=1s")
	_, replies := beginSave(t, url, 100)
	if status, _ := replies.ReadString('\n'); !strings.Contains(status, "408") {
		t.Error(status)
	}
}
