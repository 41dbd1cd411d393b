//go:build unix

package growth

import (
	"maps"
	"math"
	"runtime"
	"slices"
	"syscall"
	"testing"
	"time"
)

const (
	mostGrowth = 15
	// The smaller size is doubled while its work is so quick that it fits a cache, as the larger would not.
	fewestSites, mostSites = 10_000, 40_000
	quickMilliseconds      = 40
	// A measurement is the best of at least so many runs, and of as many more as fit in enoughTime.
	fewestRuns = 2
	enoughTime = 300 * time.Millisecond
	// Both sizes are measured anew while the growth is too high, since other programs only ever add time.
	mostRounds = 3
)

// A task makes an input with so many sites, and returns the work to be timed.
type task func(b *testing.B, sites int) (work func() error)

func BenchmarkGrowth(b *testing.B) {
	for _, group := range []struct {
		name  string
		tasks map[string]task
	}{{"read", readers}, {"write", writers()}, {"analyse", analyses()}} {
		for _, name := range slices.Sorted(maps.Keys(group.tasks)) {
			b.Run(group.name+"/"+name, func(b *testing.B) { measure(b, group.tasks[name]) })
		}
	}
}

func measure(b *testing.B, t task) {
	// With one thread, idle ones cannot add the time that they spend on collecting garbage.
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	sites := fewestSites
	small := bestMilliseconds(b, t(b, sites))
	for small < quickMilliseconds && sites < mostSites {
		sites *= 2
		small = bestMilliseconds(b, t(b, sites))
	}
	large := bestMilliseconds(b, t(b, 10*sites))
	for round := 1; round < mostRounds && large/small > mostGrowth; round++ {
		small = min(small, bestMilliseconds(b, t(b, sites)))
		large = min(large, bestMilliseconds(b, t(b, 10*sites)))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(sites), "sites-small")
	b.ReportMetric(small, "ms-small")
	b.ReportMetric(large, "ms-large")
	b.ReportMetric(large/small, "growth")
	if large/small > mostGrowth {
		b.Errorf("%.1f ms for %d sites grew to %.1f ms, or %.1f times", small, sites, large, large/small)
	}
}

func bestMilliseconds(b *testing.B, work func() error) float64 {
	best, spent := time.Duration(math.MaxInt64), time.Duration(0)
	for runs := 0; runs < fewestRuns || spent < enoughTime; runs++ {
		runtime.GC()
		start := processorTime(b)
		err := work()
		runtime.GC() // a small run might otherwise end before it has paid for its garbage
		took := processorTime(b) - start
		if err != nil {
			b.Fatal(err)
		}
		best, spent = min(best, took), spent+took
	}
	return best.Seconds() * 1000
}

func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
