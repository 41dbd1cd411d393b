package disjoint

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// totals returns the length of a shortest pair of paths to each node.
//
// It follows Suurballe and Tarjan (1984). Nodes leave the shortest-path tree in
// the order of what their pair costs above two shortest paths. Each one splits its
// part of the tree, and an arc gives a second path as soon as its ends are parted.
func (t *pathTree) totals() []int64 {
	n := t.nodes()
	parts := splitter{tree: t, part: make([]int32, n), gone: make([]bool, n)}
	tried := make([]bool, len(t.arcs)/2)
	var extra graph.Paths[int64]
	extra.Reset(n)
	extra.StartAt(t.source)
	for v := extra.Next(); v != graph.None; v = extra.Next() {
		for _, moved := range parts.remove(v) {
			for _, a := range t.at(moved) {
				a &^= 1
				from, to := t.tail(a), t.arcs[a].to
				if tried[a/2] || t.holds(a) || parts.part[from] == parts.part[to] || t.distance(from) == Unreachable {
					continue
				}
				tried[a/2] = true
				extra.Improve(to, graph.Label[int64]{Distance: extra.To(v).Distance + t.detour(a)})
			}
		}
	}
	totals := make([]int64, n)
	for v := range int32(n) {
		totals[v] = extra.DistanceUpTo(v, Unreachable)
		if totals[v] != Unreachable {
			totals[v] += 2 * t.distance(v)
		}
	}
	return totals
}

// A splitter numbers the parts of the tree that remain as nodes are removed.
type splitter struct {
	tree  *pathTree
	part  []int32
	gone  []bool
	parts int32
}

// A sweep is a search of one part, which can be paused.
type sweep struct {
	arcs []int32 // by which its nodes were entered
	done int
}

// remove takes v out and returns the nodes whose number changed. The new parts are
// searched in turns, so that the largest is never finished and keeps its number.
func (s *splitter) remove(v int32) []int32 {
	s.gone[v] = true
	s.parts++
	s.part[v] = s.parts
	moved := []int32{v}
	var sweeps []*sweep
	for _, a := range s.onward(nil, v, graph.None) {
		sweeps = append(sweeps, &sweep{arcs: []int32{a}})
	}
	for len(sweeps) > 1 {
		sweeps = slices.DeleteFunc(sweeps, func(w *sweep) bool {
			entered := w.arcs[w.done]
			w.arcs = s.onward(w.arcs, s.tree.arcs[entered].to, entered^1)
			w.done++
			if w.done < len(w.arcs) {
				return false
			}
			s.parts++
			for _, a := range w.arcs {
				s.part[s.tree.arcs[a].to] = s.parts
				moved = append(moved, s.tree.arcs[a].to)
			}
			return true
		})
	}
	return moved
}

// onward appends the tree's arcs from v to nodes that remain, but for the way back.
func (s *splitter) onward(arcs []int32, v, back int32) []int32 {
	for _, a := range s.tree.at(v) {
		if a != back && s.tree.holds(a) && !s.gone[s.tree.arcs[a].to] {
			arcs = append(arcs, a)
		}
	}
	return arcs
}
