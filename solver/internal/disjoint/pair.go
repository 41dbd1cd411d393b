// Package disjoint finds pairs of disjoint paths of least total length.
package disjoint

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// Unreachable is the length of a path that does not exist.
const Unreachable int64 = math.MaxInt64 / 4

// An arc can carry one path. Arc a^1 is the way to take a path back from arc a,
// and only even arcs are open at first.
type arc struct {
	to     int32
	edge   int32 // graph.None within a node that was split
	length int64
}

// A Finder answers questions about the paths that start at one node.
type Finder struct {
	arcs    []arc
	start   []int32 // the arcs that leave v are leaving[start[v]:start[v+1]]
	leaving []int32
	source  int32
	tree    paths // the shortest paths from the source
}

type paths struct {
	length []int64
	via    []int32 // the last arc
}

// From prepares the search over some edges of an instance, whose costs are lengths.
func From(in *graph.Instance, edges []int32, source int32) *Finder {
	// Paths that may share no node enter v at v and leave it at v+exit, over one arc.
	nodes, exit := int32(len(in.Level)), int32(0)
	if in.NodeDisjoint {
		exit = nodes
	}
	f := &Finder{source: source + exit}
	add := func(from, to, edge int32, length int64) {
		f.arcs = append(f.arcs, arc{to, edge, length}, arc{from, edge, -length})
	}
	for v := range exit {
		add(v, v+exit, graph.None, 0)
	}
	for _, e := range edges {
		edge := in.Edges[e]
		add(edge.U+exit, edge.V, e, edge.Cost)
		add(edge.V+exit, edge.U, e, edge.Cost)
	}
	all := make([]int32, len(f.arcs))
	for a := range all {
		all[a] = int32(a)
	}
	f.start, f.leaving = graph.GroupBy(all, int(nodes+exit), f.tail)
	f.tree = f.shortest(graph.None, func(a int32) (int64, bool) { return f.arcs[a].length, a%2 == 0 })
	return f
}

// Distance returns the length of the shortest path to v, or Unreachable.
func (f *Finder) Distance(v int32) int64 { return f.tree.length[v] }

// Pair returns the edges of two disjoint paths of least total length, the shorter
// first; failing that the shortest path; failing that nothing. Lengths must be
// above 0. It is Suurballe's method (1974): two searches, O(m log n).
func (f *Finder) Pair(target int32) [][]int32 {
	if f.Distance(target) == Unreachable {
		return nil
	}
	used := make([]bool, len(f.arcs)/2)
	first := f.walk(f.tree, target)
	toggle(used, first)
	second := f.shortest(target, func(a int32) (int64, bool) { return f.reduced(a), used[a/2] == (a%2 == 1) })
	if second.length[target] == Unreachable {
		return [][]int32{f.edgesOf(first)}
	}
	toggle(used, f.walk(second, target))
	// Paths that meet at a node can be told apart in several ways. Take the shortest first.
	var pair [][]int32
	for range 2 {
		path := f.walk(f.shortest(target, func(a int32) (int64, bool) { return f.arcs[a].length, a%2 == 0 && used[a/2] }), target)
		toggle(used, path)
		pair = append(pair, f.edgesOf(path))
	}
	return pair
}

func toggle(used []bool, path []int32) {
	for _, a := range path {
		used[a/2] = !used[a/2]
	}
}

func (f *Finder) tail(a int32) int32 { return f.arcs[a^1].to }
func (f *Finder) at(v int32) []int32 { return f.leaving[f.start[v]:f.start[v+1]] }

// reduced returns how much longer than a shortest path it is to arrive over the arc.
func (f *Finder) reduced(a int32) int64 {
	return f.tree.length[f.tail(a)] + f.arcs[a].length - f.tree.length[f.arcs[a].to]
}

func (f *Finder) walk(p paths, target int32) (arcs []int32) {
	for v := target; v != f.source; v = f.tail(p.via[v]) {
		arcs = append(arcs, p.via[v])
	}
	slices.Reverse(arcs)
	return arcs
}

func (f *Finder) edgesOf(arcs []int32) (edges []int32) {
	for _, a := range arcs {
		if e := f.arcs[a].edge; e != graph.None {
			edges = append(edges, e)
		}
	}
	return edges
}

// shortest is Dijkstra's search over the open arcs. It stops at the target, if there is one.
func (f *Finder) shortest(target int32, cross func(arc int32) (length int64, open bool)) paths {
	n := len(f.start) - 1
	p := paths{graph.Filled(nil, n, Unreachable), graph.Filled(nil, n, graph.None)}
	q := newQueue(p.length, f.source)
	for v := q.next(); v != graph.None && v != target; v = q.next() {
		for _, a := range f.at(v) {
			if length, open := cross(a); open && q.offer(f.arcs[a].to, p.length[v]+length) {
				p.via[f.arcs[a].to] = a
			}
		}
	}
	return p
}

// A queue hands out nodes by rising length.
type queue struct {
	length  []int64
	entries graph.Queue[int64]
}

func newQueue(length []int64, first int32) *queue {
	q := &queue{length: length}
	q.offer(first, 0)
	return q
}

// offer reports whether the length is the best so far for v.
func (q *queue) offer(v int32, length int64) bool {
	if length >= q.length[v] {
		return false
	}
	q.length[v] = length
	q.entries.Push(v, length)
	return true
}

func (q *queue) next() int32 {
	for q.entries.Len() > 0 {
		if v, length := q.entries.Pop(); length == q.length[v] {
			return v
		}
	}
	return graph.None
}
