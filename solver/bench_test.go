package solver_test

import (
	"fmt"
	"runtime"
	"strconv"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

// benchmark times whole solves, from the scenario to the checked design.
func benchmark(b *testing.B, family string, sizes ...int) {
	benchmarkChanged(b, family, func(*solver.Scenario) {}, sizes...)
}

func benchmarkChanged(b *testing.B, family string, change func(*solver.Scenario), sizes ...int) {
	for _, sites := range sizes {
		for _, mode := range modes {
			b.Run(fmt.Sprintf("%s/%d", mode, sites), func(b *testing.B) {
				if runtime.GOARCH == "wasm" && sites > 100_000 {
					b.Skip("too large for a browser")
				}
				s := generated(b, family, sites, 1)
				s.Connectivity = mode
				change(s)
				solve(b, s, solver.Options{})
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				for b.Loop() {
					if result := solve(b, s, solver.Options{}); result.Status != solver.Optimal {
						b.Fatal(result.Status)
					}
				}
				runtime.ReadMemStats(&after)
				b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N*sites), "B/site")
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*sites), "ns/site")
			})
		}
	}
}

func BenchmarkSeriesParallel(b *testing.B) { benchmark(b, "series-parallel", 100_000, 1_000_000) }

func BenchmarkSeriesParallelWithAHub(b *testing.B) {
	addHub := func(s *solver.Scenario) { s.Hubs = []string{s.Nodes[0].ID} }
	benchmarkChanged(b, "series-parallel", addHub, 100_000, 1_000_000)
}

func BenchmarkSeriesParallelWithAcceptedRisks(b *testing.B) {
	accept := func(s *solver.Scenario) {
		s.Hubs, s.Unavoidable = []string{s.Links[0].Source, s.Links[0].Target}, solver.AcceptRisks
	}
	benchmarkChanged(b, "series-parallel", accept, 100_000, 1_000_000)
}

func BenchmarkParseScenario(b *testing.B) {
	for _, sites := range []int{100_000, 1_000_000} {
		b.Run(strconv.Itoa(sites), func(b *testing.B) {
			if runtime.GOARCH == "wasm" && sites > 100_000 {
				b.Skip("too large for a browser")
			}
			data, err := generated(b, "series-parallel", sites, 1).MarshalJSON()
			if err != nil {
				b.Fatal(err)
			}
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if _, _, err := solver.ParseScenario(data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkLadder(b *testing.B) { benchmark(b, "ladder", 100_000, 1_000_000) }

// With 60 sites, the access family is its meshed core alone.
func BenchmarkAccess(b *testing.B) { benchmark(b, "access", 60, 100_000) }

func BenchmarkGeometric(b *testing.B) { benchmark(b, "geometric", 50, 100, 200) }

// A chain of K4s has as many searches as blocks, all open at once.
func BenchmarkManyMeshedBlocks(b *testing.B) {
	for _, blocks := range []int{1000, 10_000} {
		b.Run(strconv.Itoa(blocks), func(b *testing.B) {
			s := &solver.Scenario{Connectivity: solver.EdgeDisjoint}
			for v := range 3*blocks + 1 {
				s.Nodes = append(s.Nodes, solver.Node{ID: strconv.Itoa(v), Require: solver.Protected})
				for u := (v - 1) / 3 * 3; u < v; u++ {
					cost := float64(1 + (7*u+3*v)%10)
					s.Links = append(s.Links, solver.Link{Source: s.Nodes[u].ID, Target: s.Nodes[v].ID, Cost: &cost})
				}
			}
			for b.Loop() {
				solve(b, s, solver.Options{})
			}
		})
	}
}
