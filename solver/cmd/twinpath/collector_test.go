package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"github.com/twinpath/twinpath/solver/format"
)

func gcPercent() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func TestTheCollectorGetsBackToItsPaceAfterALargeScenario(t *testing.T) {
	usual := gcPercent()
	t.Setenv("GOGC", "")
	endReading := beginReading(format.File{Data: []byte(`{"version":1,"nodes":` + strings.Repeat(" ", largeFile))})
	reading := gcPercent()
	endReading(nil)
	if solving := gcPercent(); reading != readingGrowth || solving != solvingGrowth {
		t.Errorf("the heap may grow by %d%%, and then by %d%%", reading, solving)
	}
	runtime.GC()
	for tries := 0; gcPercent() != usual; tries++ {
		if tries == 30_000 {
			t.Fatal("the collector did not get back to its pace")
		}
		time.Sleep(time.Millisecond) // cleanups have a goroutine of their own
	}
}

func TestOnlyLargeScenariosDelayACollection(t *testing.T) {
	_, generated, _ := twinpath(t.Context(), "generate ring --nodes 5", "")
	padding := strings.Repeat(" ", largeFile)
	for start, want := range map[string]bool{
		generated: true,
		"\uFEFF{\n  \"version\": 1,\n  \"nodes\": [": true,
		`{"directed":false,"nodes":[`:                false,
		`{"version":1,"features":[`:                  false,
	} {
		large, small := format.File{Data: []byte(start + padding)}, format.File{Data: []byte(start)}
		if isLargeScenario(large) != want || isLargeScenario(small) {
			t.Errorf("%q was misjudged", start)
		}
	}
}

func TestTheCollectorKeepsToTheLowestLimit(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(4 << 30))
	for _, c := range []struct{ free, want int64 }{{8 << 30, 4 << 30}, {2 << 30, 2<<30 - heapStep}} {
		stayWithin(c.free)
		if got := debug.SetMemoryLimit(-1); got != c.want {
			t.Errorf("with %d bytes free, the limit is %d", c.free, got)
		}
	}
}
