package disjoint

import "github.com/twinpath/twinpath/solver/internal/graph"

// An arc is one direction of an edge, or the way through a node that was split.
// Arc a^1 is arc a as seen from its head. A path can follow only even arcs.
type arc struct {
	to     int32
	length int64
}

// A pathTree holds the shortest paths from a source, in a directed graph whose
// paths are disjoint if they share no arc.
type pathTree struct {
	arcs    []arc
	start   []int32 // the arcs at v are leaving[start[v]:start[v+1]]
	leaving []int32
	source  int32
	paths   graph.Paths[int64] // their edges are arcs
}

func newPathTree(in *graph.Instance, edges []int32, source int32) *pathTree {
	// Paths that may share no node enter v at v and leave it at v+exit, over one arc.
	nodes := int32(len(in.Level))
	var exit int32
	if in.NodeDisjoint {
		exit = nodes
	}
	t := &pathTree{source: source + exit}
	add := func(from, to int32, length int64) {
		t.arcs = append(t.arcs, arc{to: to, length: length}, arc{to: from})
	}
	for v := range exit {
		add(v, v+exit, 0)
	}
	for _, e := range edges {
		edge := in.Edges[e]
		add(edge.U+exit, edge.V, edge.Cost)
		add(edge.V+exit, edge.U, edge.Cost)
	}
	all := make([]int32, len(t.arcs))
	for a := range all {
		all[a] = int32(a)
	}
	t.start, t.leaving = graph.GroupBy(all, int(nodes+exit), t.tail)
	t.grow()
	return t
}

func (t *pathTree) grow() {
	t.paths.Reset(t.nodes())
	t.paths.StartAt(t.source)
	for v := t.paths.Next(); v != graph.None; v = t.paths.Next() {
		for _, a := range t.at(v) {
			if a%2 == 0 {
				way := graph.Label[int64]{Distance: t.distance(v) + t.arcs[a].length, From: v, Edge: a}
				t.paths.Improve(t.arcs[a].to, way)
			}
		}
	}
}

func (t *pathTree) nodes() int { return len(t.start) - 1 }

func (t *pathTree) tail(a int32) int32 { return t.arcs[a^1].to }

func (t *pathTree) at(v int32) []int32 { return t.leaving[t.start[v]:t.start[v+1]] }

func (t *pathTree) distance(v int32) int64 { return t.paths.DistanceUpTo(v, Unreachable) }

// holds reports whether an arc, seen from either end, is in the tree.
func (t *pathTree) holds(a int32) bool {
	head := t.arcs[a&^1].to
	return t.distance(head) != Unreachable && t.paths.To(head).Edge == a&^1
}

// detour returns how much longer than a shortest path it is to arrive over the arc.
func (t *pathTree) detour(a int32) int64 {
	return t.distance(t.tail(a)) + t.arcs[a].length - t.distance(t.arcs[a].to)
}
