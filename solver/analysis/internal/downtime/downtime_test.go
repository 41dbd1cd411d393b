package downtime_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/twinpath/twinpath/solver/analysis/internal/downtime"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

func newNetwork(nodes int, loadPerKm float64) *downtime.Network {
	return &downtime.Network{
		Instance: &graph.Instance{Level: make([]uint8, nodes)}, Hubs: []int32{0}, LoadPerKm: loadPerKm,
	}
}

func link(n *downtime.Network, u, v int, km float64) {
	n.Present = append(n.Present, int32(len(n.Edges)))
	n.Edges = append(n.Edges, graph.Edge{U: int32(u), V: int32(v)})
	n.Km, n.Estimated = append(n.Km, km), append(n.Estimated, false)
}

func ring(nodes int, km, loadPerKm float64) *downtime.Network {
	n := newNetwork(nodes, loadPerKm)
	for v := range nodes {
		link(n, v, (v+1)%nodes, km)
	}
	return n
}

func TestALongRingIsExact(t *testing.T) {
	const nodes, load = 100_000, 1e-4 // ten cuts await repair at a time
	for v, got := range downtime.Of(t.Context(), *ring(nodes, 1, load)) {
		want := math.Expm1(-load*float64(v)) * math.Expm1(-load*float64(nodes-v))
		if math.Abs(got.Down-want) > 1e-9 || got.Margin != 0 {
			t.Fatalf("node %d: got %+v, want %v", v, got, want)
		}
	}
}

func TestAbsurdFiguresStayProbabilities(t *testing.T) {
	for _, loadPerKm := range []float64{0, 1e300, math.Inf(1)} {
		n := ring(5, math.MaxFloat64, loadPerKm)
		link(n, 1, 3, 0)
		n.Ducts = [][]int32{{0, 4}, {1, 2}}
		for v, got := range downtime.Of(t.Context(), *n)[1:] {
			if got.Down != min(loadPerKm, 1) || !(got.Margin >= 0 && got.Margin <= 1) {
				t.Errorf("at %v per km, node %d has %+v", loadPerKm, v+1, got)
			}
		}
	}
}

func TestAGuessedLengthMarksTheNodesThatRestOnIt(t *testing.T) {
	n := newNetwork(5, 1e-5)
	for _, ends := range [][2]int{{0, 1}, {1, 2}, {2, 1}, {2, 3}, {0, 4}} {
		link(n, ends[0], ends[1], 1)
	}
	n.Estimated[2] = true
	for v, got := range downtime.Of(t.Context(), *n) {
		if want := v == 2 || v == 3; got.Estimated != want {
			t.Errorf("node %d: got %v, want %v", v, got.Estimated, want)
		}
	}
}

// BenchmarkRing has ducts that each join the two sides of the ring, so that each loses many nodes.
func BenchmarkRing(b *testing.B) {
	for _, size := range [][2]int{{10_000, 0}, {100_000, 0}, {10_000, 1000}, {100_000, 10_000}} {
		nodes, ducts := size[0], size[1]
		n := ring(nodes, 1, 4e-6)
		for i := range ducts {
			n.Ducts = append(n.Ducts, []int32{int32(i), int32(nodes - 1 - i)})
		}
		b.Run(fmt.Sprintf("%d nodes, %d ducts", nodes, ducts), func(b *testing.B) {
			for b.Loop() {
				downtime.Of(b.Context(), *n)
			}
		})
	}
}
