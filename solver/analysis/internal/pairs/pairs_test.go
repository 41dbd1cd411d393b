package pairs_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/analysis/internal/pairs"
	"github.com/twinpath/twinpath/solver/internal/disjoint"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

// inner returns the nodes on the way, and fails unless the edges lead from node 0 to the target.
func inner(t *rapid.T, in *graph.Instance, path []int32, target int32) (nodes []int32) {
	var at int32
	for _, e := range path {
		if in.Edges[e].U != at && in.Edges[e].V != at {
			t.Fatalf("%v is no walk in %+v", path, in)
		}
		at = in.Edges[e].Other(at)
		nodes = append(nodes, at)
	}
	if at != target {
		t.Fatalf("%v does not end at %d", path, target)
	}
	return nodes[:len(nodes)-1]
}

func overlap(a, b []int32) bool { return len(graph.Union(a, b)) < len(a)+len(b) }

func queryOver(in *graph.Instance, edges []int32, target int32) disjoint.Query[int64] {
	query := disjoint.Query[int64]{
		Edges:        new(graph.Adjacency),
		Length:       func(e int32) int64 { return in.Edges[e].Cost },
		IsEnd:        graph.SetOf([]int32{target}, len(in.Level)),
		NodeDisjoint: in.NodeDisjoint,
	}
	query.Edges.Build(in, edges)
	return query
}

// searched returns the edges that one search for the target finds, and how many paths they are.
func searched(in *graph.Instance, target int32) (edges []int32, paths int) {
	var search disjoint.Search[int64]
	query := queryOver(in, in.AllEdges(), target)
	if both, found := search.Pair(query); found {
		return both, 2
	}
	if path, found := search.Path(query); found {
		return path, 1
	}
	return nil, 0
}

func TestAllAtOnceEqualsOneSearchForEach(t *testing.T) {
	crossings, trapped := 0, 0
	proptest.Check(t, 1000, func(t *rapid.T) {
		in := proptest.Multigraph(t, 30, 50)
		for e := range in.Edges {
			in.Edges[e].Cost++
		}
		all := pairs.From(context.Background(), in, in.AllEdges(), 0)
		for v := int32(1); int(v) < len(in.Level); v++ {
			got := all.To(v)
			edges := slices.Concat(got...)
			want, paths := searched(in, v)
			if len(got) != paths || in.Cost(edges) != in.Cost(want) || paths < 2 && all.Longer(v) != 0 {
				t.Fatalf("node %d of %+v: got %v, want %v", v, in, got, want)
			}
			if paths < 2 {
				continue
			}
			cross := overlap(inner(t, in, got[0], v), inner(t, in, got[1], v))
			var search disjoint.Search[int64]
			shorter, _ := search.Path(queryOver(in, edges, v))
			if overlap(got[0], got[1]) || cross && in.NodeDisjoint ||
				in.Cost(got[0]) != in.Cost(shorter) || in.Cost(got[1]) != all.Longer(v) {
				t.Fatalf("node %d of %+v: got %v, the longer at %d", v, in, got, all.Longer(v))
			}
			if cross {
				crossings++
			}
			if shortest, _ := search.Path(queryOver(in, in.AllEdges(), v)); in.Cost(shortest) < in.Cost(shorter) {
				trapped++
			}
		}
	})
	if crossings == 0 || trapped == 0 {
		t.Errorf("%d pairs cross, and %d avoid the shortest path", crossings, trapped)
	}
}
