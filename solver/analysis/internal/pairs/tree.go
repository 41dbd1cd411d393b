package pairs

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// An arc is one direction of an edge, or the way through a node that was split.
type arc struct {
	from, to int32
	edge     int32 // graph.None within a node
	length   int64
}

// A tree holds the shortest paths from a source, in a directed graph whose paths
// are disjoint if they share no arc.
type tree struct {
	arcs     []arc
	start    []int32 // the arcs at v, in and out, are touching[start[v]:start[v+1]]
	touching []int32
	source   int32
	places   []place // per node
}

// A place is where a node hangs in the tree.
type place struct {
	distance    int64
	arc         int32 // from its parent; graph.None at the source, and if it is not reached
	first, size int32 // its subtree, as a range of a preorder; the size is 0 if it is not reached
}

func newTree(ctx context.Context, in *graph.Instance, edges []int32, source int32) *tree {
	// Paths that may share no node enter v at v and leave it at v+exit.
	var exit int32
	if in.NodeDisjoint {
		exit = int32(len(in.Level))
	}
	t := &tree{source: source + exit, arcs: make([]arc, 0, int(exit)+2*len(edges))}
	for v := range exit {
		t.arcs = append(t.arcs, arc{from: v, to: v + exit, edge: graph.None})
	}
	for _, e := range edges {
		edge := in.Edges[e]
		t.arcs = append(t.arcs, arc{edge.U + exit, edge.V, e, edge.Cost}, arc{edge.V + exit, edge.U, e, edge.Cost})
	}
	t.places = graph.Filled(nil, len(in.Level)+int(exit), place{arc: graph.None})
	t.index()
	t.number(t.grow(ctx))
	return t
}

func (t *tree) index() {
	ends := make([]int32, 2*len(t.arcs))
	for end := range ends {
		ends[end] = int32(end)
	}
	t.start, t.touching = graph.GroupBy(ends, len(t.places), func(end int32) int32 {
		if end%2 == 0 {
			return t.arcs[end/2].from
		}
		return t.arcs[end/2].to
	})
	for i := range t.touching {
		t.touching[i] /= 2
	}
}

// grow returns the nodes that it reaches, each after its parent.
func (t *tree) grow(ctx context.Context) []int32 {
	order := make([]int32, 0, len(t.places))
	var paths graph.Paths[int64]
	paths.Reset(len(t.places))
	paths.StartAt(t.source)
	for v := paths.Next(); v != graph.None; v = paths.Next() {
		halt.Check(ctx)
		order = append(order, v)
		way := paths.To(v)
		t.places[v] = place{distance: way.Distance, arc: way.Edge, size: 1}
		for _, a := range t.at(v) {
			if out := t.arcs[a]; out.from == v {
				paths.Improve(out.to, graph.Label[int64]{Distance: way.Distance + out.length, Edge: a})
			}
		}
	}
	return order
}

func (t *tree) number(order []int32) {
	for _, v := range slices.Backward(order[1:]) {
		parent := &t.places[t.parent(v)]
		t.places[v].first = parent.size // so far relative to the parent's
		parent.size += t.places[v].size
	}
	for _, v := range order[1:] {
		t.places[v].first += t.places[t.parent(v)].first
	}
}

func (t *tree) at(v int32) []int32 { return t.touching[t.start[v]:t.start[v+1]] }

func (t *tree) parent(v int32) int32 { return t.arcs[t.places[v].arc].from }

func (t *tree) reaches(v int32) bool { return t.places[v].size > 0 }

func (t *tree) holds(a int32) bool { return t.places[t.arcs[a].to].arc == a }

// under reports whether v is in the subtree of top.
func (t *tree) under(top, v int32) bool {
	offset := t.places[v].first - t.places[top].first
	return offset >= 0 && offset < t.places[top].size
}

// detour returns how much longer than a shortest path it is to arrive over the arc.
func (t *tree) detour(a int32) int64 {
	return t.places[t.arcs[a].from].distance + t.arcs[a].length - t.places[t.arcs[a].to].distance
}
