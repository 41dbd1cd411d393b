package disjoint_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/disjoint"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

func withLengths(in *graph.Instance) *graph.Instance {
	for e := range in.Edges {
		in.Edges[e].Cost++
	}
	return in
}

// The shortest pair is the cheapest design that protects its two ends and nothing else.
func TestPairEqualsBruteForce(t *testing.T) {
	proptest.Check(t, 500, func(t *rapid.T) {
		in := withLengths(proptest.Multigraph(t, 7, 12))
		pair := disjoint.From(in, in.AllEdges(), 0).Pair(1)
		clear(in.Level)
		for level := uint8(2); level > 0; level-- {
			in.Level[0], in.Level[1] = level, level
			if want, exists := proptest.Optimum(in); exists {
				edges := slices.Concat(pair...)
				if len(pair) != int(level) || in.Cost(edges) != want || !proptest.Valid(in, proptest.SubsetOf(edges)) {
					t.Fatalf("got %v in %+v, want a total of %d", pair, in, want)
				}
				return
			}
		}
		if pair != nil {
			t.Fatalf("got %v, but no path exists", pair)
		}
	})
}

func TestTotalsEqualEachPair(t *testing.T) {
	proptest.Check(t, 500, func(t *rapid.T) {
		in := withLengths(proptest.Multigraph(t, 30, 60))
		finder := disjoint.From(in, in.AllEdges(), 0)
		totals := finder.Totals()
		for v := int32(1); int(v) < len(in.Level); v++ {
			want := disjoint.Unreachable
			if pair := finder.Pair(v); len(pair) == 2 {
				want = in.Cost(slices.Concat(pair...))
			}
			if totals[v] != want {
				t.Fatalf("node %d of %+v: got %d, want %d", v, in, totals[v], want)
			}
		}
	})
}
