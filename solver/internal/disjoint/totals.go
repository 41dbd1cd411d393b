package disjoint

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// Totals returns the total length of [Finder.Pair] for every target at once, and
// Unreachable where there is no pair.
//
// It follows Suurballe and Tarjan (1984). Nodes leave the shortest-path tree in
// the order of what their pair costs above two shortest paths. Each one splits its
// part of the tree, and an arc offers a second path as soon as its ends are parted.
func (f *Finder) Totals() []int64 {
	n := len(f.tree.length)
	parts := splitter{Finder: f, part: make([]int32, n), gone: make([]bool, n)}
	extra, offered := graph.Filled(nil, n, Unreachable), make([]bool, len(f.arcs)/2)
	q := newQueue(extra, f.source)
	for v := q.next(); v != graph.None; v = q.next() {
		for _, moved := range parts.remove(v) {
			for _, a := range f.at(moved) {
				a &^= 1
				from, to := f.tail(a), f.arcs[a].to
				if !offered[a/2] && !f.inTree(a) && parts.part[from] != parts.part[to] && f.Distance(from) != Unreachable {
					offered[a/2] = true
					q.offer(to, extra[v]+f.reduced(a))
				}
			}
		}
	}
	for v := range extra {
		if extra[v] != Unreachable {
			extra[v] += 2 * f.tree.length[v]
		}
	}
	return extra
}

func (f *Finder) inTree(a int32) bool { return f.tree.via[f.arcs[a&^1].to] == a&^1 }

// A splitter numbers the parts of the tree that remain as nodes are removed.
type splitter struct {
	*Finder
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
func (s *splitter) remove(v int32) (moved []int32) {
	s.gone[v] = true
	s.parts++
	s.part[v], moved = s.parts, append(moved, v)
	var sweeps []*sweep
	for _, a := range s.onward(nil, v, graph.None) {
		sweeps = append(sweeps, &sweep{arcs: []int32{a}})
	}
	for len(sweeps) > 1 {
		sweeps = slices.DeleteFunc(sweeps, func(w *sweep) bool {
			entered := w.arcs[w.done]
			w.arcs = s.onward(w.arcs, s.arcs[entered].to, entered^1)
			if w.done++; w.done < len(w.arcs) {
				return false
			}
			s.parts++
			for _, a := range w.arcs {
				s.part[s.arcs[a].to], moved = s.parts, append(moved, s.arcs[a].to)
			}
			return true
		})
	}
	return moved
}

// onward appends the tree's arcs from v to nodes that remain, but for the way back.
func (s *splitter) onward(arcs []int32, v, back int32) []int32 {
	for _, a := range s.at(v) {
		if a != back && s.inTree(a) && !s.gone[s.arcs[a].to] {
			arcs = append(arcs, a)
		}
	}
	return arcs
}
