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
	entry    []int32 // per node of the instance, where paths enter it; graph.None if none does
	places   []place // per node
	isOnSpur []bool  // per node of the instance, if its two paths would be the same; nil unless risks are accepted
}

// A place is where a node hangs in the tree.
type place struct {
	distance    int64
	arc         int32 // from its parent; graph.None at the source
	first, size int32 // its subtree, as a range of a preorder
}

// source is the node at which all paths start.
const source int32 = 0

// newTree numbers the nodes depth first, so that a walk along a chain of sites stays in the cache.
// Paths that may share no node enter it at one number, and leave it at the next.
func newTree(ctx context.Context, in *graph.Instance, edges []int32, from int32) *tree {
	var adjacency graph.Adjacency
	adjacency.Build(in, edges)
	var forest graph.Forest
	forest.Reset(len(in.Level))
	forest.Grow(&adjacency, from)
	t := &tree{entry: graph.Filled(nil, len(in.Level), graph.None), arcs: make([]arc, 0, len(in.Level)+2*len(edges))}
	var home []int32
	if in.Accepts {
		home = graph.FindBlocks(in, edges, &forest).Home
		t.isOnSpur = onSpurs(in, &forest)
	}
	var numbers int32
	isSplit := func(v int32) bool { return in.CanFail(v) && v != from }
	for _, v := range forest.Order {
		t.entry[v] = numbers
		numbers++
		if isSplit(v) {
			numbers++
		}
	}
	for _, v := range forest.Order {
		exit := t.entry[v]
		if isSplit(v) {
			exit++
			t.arcs = append(t.arcs, arc{from: t.entry[v], to: exit, edge: graph.None})
		}
		for _, out := range adjacency.At(v) {
			next := arc{exit, t.entry[out.To], out.Edge, in.Edges[out.Edge].Cost}
			if home != nil && home[out.To] != home[v] && forest.Nodes[out.To].Rank > forest.Nodes[v].Rank {
				next.from = t.entry[v] // all routes to that block pass v
				if forest.BelowBridge(out.To) && forest.Nodes[out.To].Edge == out.Edge {
					t.arcs = append(t.arcs, next)
				}
			}
			t.arcs = append(t.arcs, next)
		}
	}
	t.places = make([]place, numbers)
	t.index()
	t.number(t.grow(ctx))
	return t
}

// onSpurs marks the nodes that only bridges and given edges lead to.
func onSpurs(in *graph.Instance, forest *graph.Forest) []bool {
	isOnSpur := graph.SetOf(forest.Order[:1], len(in.Level))
	for e, given := range in.Given {
		if given {
			isOnSpur[in.Edges[e].U], isOnSpur[in.Edges[e].V] = true, true
		}
	}
	for _, v := range forest.Order[1:] {
		isOnSpur[v] = isOnSpur[v] || forest.BelowBridge(v) && isOnSpur[forest.Nodes[v].Parent]
	}
	return isOnSpur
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

// grow returns the nodes, each after its parent.
func (t *tree) grow(ctx context.Context) []int32 {
	order := make([]int32, 0, len(t.places))
	var paths graph.Paths[int64]
	paths.Reset(len(t.places))
	paths.StartAt(source)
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
