package server

import (
	"errors"
	"io"
	"math"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/twinpath/twinpath/static"
)

const clients = 64

// load returns the requests a second that the clients made. Every saveEvery-th is a save, if that is above 0.
func load(b *testing.B, web *httptest.Server, path, scenario string, saveEvery int, length time.Duration) float64 {
	client := &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: clients, DisableCompression: true}}
	defer client.CloseIdleConnections()
	var done atomic.Int64
	var group sync.WaitGroup
	end := time.Now().Add(length)
	for first := range clients {
		group.Go(func() {
			for n := first; time.Now().Before(end); n++ {
				request, _ := http.NewRequest(http.MethodGet, web.URL+path, nil)
				if saveEvery > 0 && n%saveEvery == 0 {
					request, _ = http.NewRequest(http.MethodPost, web.URL+"/api/scenarios", strings.NewReader(scenario))
				}
				request.Header.Set("Accept-Encoding", "gzip")
				response, err := client.Do(request)
				if err != nil {
					b.Error(err)
					return
				}
				_, err = io.Copy(io.Discard, response.Body)
				err = errors.Join(err, response.Body.Close())
				if err != nil || response.StatusCode > http.StatusCreated {
					b.Errorf("%s: %s %v", request.Method, response.Status, err)
					return
				}
				done.Add(1)
			}
		})
	}
	group.Wait()
	return float64(done.Load()) / length.Seconds()
}

func heapMB() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / 1e6
}

func BenchmarkLoad(b *testing.B) {
	const example = "examples/regional-fibre.json"
	scenario, err := static.FS.ReadFile(example)
	if err != nil {
		b.Fatal(err)
	}
	s := open(b, Config{SavesPerHour: math.MaxInt32})
	web := httptest.NewServer(s)
	defer web.Close()
	path := "/api/scenarios/" + save(b, s, string(scenario)).ID
	for b.Loop() {
		b.ReportMetric(load(b, web, static.URL(example), "", 0, 5*time.Second), "static/s")
		b.ReportMetric(load(b, web, path, "", 0, 5*time.Second), "reads/s")
		load(b, web, path, string(scenario), 10, 5*time.Second)
		b.ReportMetric(heapMB(), "MB-before")
		b.ReportMetric(load(b, web, path, string(scenario), 10, 30*time.Second), "mixed/s")
		b.ReportMetric(heapMB(), "MB-after")
	}
}
