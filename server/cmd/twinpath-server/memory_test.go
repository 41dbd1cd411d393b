//go:build linux

package main

import (
	"encoding/base64"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/twinpath/twinpath/server"
	"github.com/twinpath/twinpath/server/internal/dbtest"
)

// filled returns a body of nearly the largest size, with as many items as fit. In an item, # is a short name.
func filled(start, item, end string) string {
	var body strings.Builder
	body.WriteString(start)
	for n := int64(0); body.Len() < server.DefaultMaxBody-100; n++ {
		if n > 0 {
			body.WriteByte(',')
		}
		body.WriteString(strings.ReplaceAll(item, "#", strings.ToUpper(strconv.FormatInt(n, 36))))
	}
	return body.String() + end
}

const oneLink = `{"nodes":[{"id":1}],"links":[{"source":1,"target":1,`

// incompressible returns the scenario that takes the most room in the store.
func incompressible() string {
	noise := make([]byte, (server.DefaultMaxBody-100)/4*3)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // it cannot fail
	return `{"nodes":[],"noise":"` + base64.StdEncoding.EncodeToString(noise) + `"}`
}

var peakLine = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

// reportPeak runs work against a server process on each kind of database, and reports its peak resident memory.
// The process is started anew after prepare, so that only work is measured.
func reportPeak(b *testing.B, prepare, work func(b *testing.B, url string)) {
	for _, kind := range []struct {
		name    string
		address func(testing.TB) string
	}{{"SQLite", dbtest.SQLite}, {"PostgreSQL", dbtest.Postgres}} {
		b.Run(kind.name, func(b *testing.B) {
			db := kind.address(b)
			if prepare != nil {
				_, url := start(b, db)
				prepare(b, url)
			}
			process, url := start(b, db)
			for b.Loop() {
				work(b, url)
			}
			status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", process.Process.Pid))
			if err != nil {
				b.Fatal(err)
			}
			peak, _ := strconv.ParseFloat(string(peakLine.FindSubmatch(status)[1]), 64)
			b.ReportMetric(peak*1024/1e6, "peak-MB")
		})
	}
}

func BenchmarkSavesAtOnce(b *testing.B) {
	for _, c := range []struct {
		name           string
		clients, saved int64
		body           string
	}{
		{"empty-links", 1, 0, filled(`{"nodes":[],"links":[`, `{}`, `]}`)},
		{"empty-sites", 1, 0, filled(`{"nodes":[`, `{}`, `]}`)},
		{"empty-points", 1, 0, filled(oneLink+`"route":[`, `[]`, `]}]}`)},
		{"tiny-sites", 8, 8, filled(`{"nodes":[`, `{"id":"#"}`, `]}`)},
		{"long-route", 8, 8, filled(oneLink+`"route":[`, `[0,0]`, `]}]}`)},
		{"long-point", 8, 8, filled(oneLink+`"route":[[`, `0`, `]]}]}`)},
		{"risks", 8, 8, filled(oneLink+`"risks":[`, `1`, `]}]}`)},
		{"design", 8, 8, filled(`{"nodes":[],"design":[`, `0`, `]}`)},
		{"unknown-fields", 8, 8, filled(`{"nodes":[],`, `"#":0`, `}`)},
		{"unknown-fields-and-a-fault", 8, 0, filled(`{"links":[{`, `"#":0`, `}],"nodes":[]}`)},
		{"long-name", 8, 8, filled(`{"nodes":[],"name":"`, ` `, `"}`)},
		{"links", 64, 64, filled(`{"nodes":[{"id":1}],"links":[`, `{"id":"#","source":1,"target":1,"cost":1}`, `]}`)},
		{"incompressible", 64, 64, incompressible()},
	} {
		b.Run(fmt.Sprintf("%d-of-%s", c.clients, c.name), func(b *testing.B) {
			reportPeak(b, nil, func(b *testing.B, url string) {
				var saved atomic.Int64
				var clients sync.WaitGroup
				for range c.clients {
					clients.Go(func() {
						if _, acknowledged := post(url, c.body); acknowledged {
							saved.Add(1)
						}
					})
				}
				clients.Wait()
				if saved.Load() != c.saved {
					b.Errorf("%d were saved, want %d", saved.Load(), c.saved)
				}
			})
		})
	}
}

func BenchmarkSlowDownloads(b *testing.B) {
	const readers = 100
	scenario := incompressible()
	for _, c := range []struct {
		scenarios int
		coding    string
	}{{1, "identity"}, {1, "gzip"}, {25, "identity"}} {
		b.Run(fmt.Sprintf("%d-of-%d-%s", readers, c.scenarios, c.coding), func(b *testing.B) {
			ids := make([]string, c.scenarios)
			reportPeak(b, func(_ *testing.B, url string) {
				for i := range ids {
					ids[i], _ = post(url, scenario)
				}
			}, func(b *testing.B, url string) {
				var begun, finished sync.WaitGroup
				begun.Add(readers)
				for i := range readers {
					finished.Go(func() { readSlowly(b, url+"/api/scenarios/"+ids[i%len(ids)], c.coding, &begun) })
				}
				finished.Wait()
			})
		})
	}
}

// readSlowly reads an answer's body a second after all clients have got their headers.
func readSlowly(b *testing.B, url, coding string, begun *sync.WaitGroup) {
	request, _ := http.NewRequest(http.MethodGet, url, nil)
	request.Header.Set("Accept-Encoding", coding)
	response, err := http.DefaultClient.Do(request)
	begun.Done()
	if err != nil {
		b.Error(err)
		return
	}
	defer response.Body.Close()
	begun.Wait()
	time.Sleep(time.Second)
	if _, err := io.Copy(io.Discard, response.Body); err != nil || response.StatusCode != http.StatusOK {
		b.Error(response.Status, err)
	}
}
