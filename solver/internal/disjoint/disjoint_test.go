package disjoint_test

import (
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
		query := disjoint.Query[int64]{
			Edges:        new(graph.Adjacency),
			Length:       func(e int32) int64 { return in.Edges[e].Cost },
			IsEnd:        graph.SetOf([]int32{1}, len(in.Level)),
			NodeDisjoint: in.NodeDisjoint,
		}
		query.Edges.Build(in, in.AllEdges())
		var search disjoint.Search[int64]
		clear(in.Level)
		for level := uint8(2); level > 0; level-- {
			in.Level[0], in.Level[1] = level, level
			find := search.Path
			if level == 2 {
				find = search.Pair
			}
			edges, found := find(query)
			want, exists := proptest.Optimum(in)
			if found != exists || found && (in.Cost(edges) != want || !proptest.Valid(in, proptest.SubsetOf(edges))) {
				t.Fatalf("got %v in %+v, want a total of %d", edges, in, want)
			}
		}
	})
}
