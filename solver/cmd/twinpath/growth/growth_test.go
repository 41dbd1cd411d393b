//go:build unix

package growth

import (
	"maps"
	"math"
	"runtime"
	"slices"
	"sync"
	"syscall"
	"testing"
	"time"
)

const (
	mostGrowth             = 15
	smallSites, largeSites = 10_000, 100_000
	// A measurement is the best of at least so many runs, and of as many more as fit in enoughTime.
	fewestRuns = 2
	enoughTime = 200 * time.Millisecond
	// Both sizes are measured anew while the growth is too high, since other programs only ever add time.
	mostRounds = 3
)

// A task makes an input with so many sites, and returns the work to be timed.
type task func(b *testing.B, sites int) (work func() error)

func BenchmarkGrowth(b *testing.B) {
	for _, group := range []struct {
		name  string
		tasks map[string]task
	}{{"read", readers}, {"write", writers()}, {"analyse", analyses()}, {"sections", bySection()}} {
		for _, name := range slices.Sorted(maps.Keys(group.tasks)) {
			b.Run(group.name+"/"+name, func(b *testing.B) { measure(b, group.tasks[name]) })
		}
	}
}

func measure(b *testing.B, t task) {
	// With one thread, idle ones cannot add the time that they spend on collecting garbage.
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	small, large := math.Inf(1), math.Inf(1)
	for range mostRounds {
		small = min(small, bestMilliseconds(b, t(b, smallSites)))
		large = min(large, bestMilliseconds(b, t(b, largeSites)))
		if large/small <= mostGrowth {
			break
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(small, "ms-small")
	b.ReportMetric(large, "ms-large")
	b.ReportMetric(large/small, "growth")
	if large/small > mostGrowth {
		b.Errorf("%.1f ms grew to %.1f ms, which is %.1f times as long", small, large, large/small)
	}
}

func bestMilliseconds(b *testing.B, work func() error) float64 {
	best, spent := time.Duration(math.MaxInt64), time.Duration(0)
	for runs := 0; runs < fewestRuns || spent < enoughTime; runs++ {
		runtime.GC()
		emptyCaches(b)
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

// filler lies outside the heap, where it would put off the collection of garbage.
var filler = sync.OnceValues(func() ([]byte, error) {
	return syscall.Mmap(-1, 0, 128<<20, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
})

// emptyCaches lets both sizes start alike. Otherwise only the smaller input is still there from its last run.
func emptyCaches(b *testing.B) {
	const cacheLine = 64
	memory, err := filler()
	check(b, err)
	for at := 0; at < len(memory); at += cacheLine {
		memory[at]++
	}
}

func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
