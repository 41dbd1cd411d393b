package reroute

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// try fails a node, or the edge to its parent. It looks only at the node's block.
func (s *trial) try(failure graph.Failure, v int32) {
	block := s.home[v]
	tops := []int32{v}
	if failure.Node == v {
		tops = s.appendChildren(nil, v, block)
	}
	if slices.ContainsFunc(tops, func(top int32) bool { return s.mayBeWorst(failure, v, top) }) {
		s.repair(failure, []int32{v}, block)
	}
}

func (s *trial) tryDuct(duct int32, edges []int32) {
	var tops []int32
	for _, e := range edges {
		if v := s.lowerEnd(e); v != graph.None && s.under(s.Hub, v) {
			tops = append(tops, v)
		}
	}
	s.repair(graph.DuctFailure(duct), tops, graph.None)
}

func (s *trial) arcsAt(v int32) []graph.Arc {
	arcs := s.Adjacency.At(v)
	s.Steps -= len(arcs)
	return arcs
}

// appendChildren adds those in a block, or in any for graph.None.
func (s *trial) appendChildren(nodes []int32, v, block int32) []int32 {
	for _, arc := range s.arcsAt(v) {
		if s.ways[arc.To].Edge == arc.Edge && (block == graph.None || s.home[arc.To] == block) {
			nodes = append(nodes, arc.To)
		}
	}
	return nodes
}

// mayBeWorst searches from top for a way out of the subtree of v, whose routes the failure breaks.
// No node below top has a longer detour than top itself. In a mesh this rules out most failures in a few steps.
func (s *trial) mayBeWorst(failure graph.Failure, v, top int32) bool {
	if s.below[top] == graph.None {
		return false
	}
	slack := s.worst.Length + int64(s.Tolerance*float64(s.worst.Length)) - s.ways[s.below[top]].Distance
	s.paths.Reset(len(s.Level))
	s.paths.StartAt(top)
	for at := s.paths.Next(); at != graph.None && s.paths.To(at).Distance <= slack; at = s.paths.Next() {
		if !s.under(v, at) {
			return false
		}
		for _, arc := range s.arcsAt(at) {
			if !s.Breaks(failure, arc.Edge) && (s.home[arc.To] == s.home[v] || !s.under(v, arc.To)) {
				detour := s.wayIn(at, arc).Distance - s.ways[at].Distance
				s.paths.Improve(arc.To, graph.Label[int64]{Distance: s.paths.To(at).Distance + detour})
			}
		}
	}
	return true
}

// wayIn returns the way to v by the tree's route to the far end of one of its arcs.
func (s *trial) wayIn(v int32, arc graph.Arc) graph.Label[int64] {
	return s.onward(arc.To, s.ways[arc.To].Distance, graph.Arc{To: v, Edge: arc.Edge})
}

// repair finds new routes to the subtrees of some nodes, within a block or, for graph.None, everywhere.
func (s *trial) repair(failure graph.Failure, tops []int32, block int32) {
	s.findOrphans(tops, block)
	s.paths.Reset(len(s.Level))
	for _, v := range s.orphans {
		for _, arc := range s.arcsAt(v) {
			hangsFromIt := s.home[arc.To] != s.home[v] && s.under(v, arc.To)
			if !s.inside.Has(arc.To) && !hangsFromIt && !s.Breaks(failure, arc.Edge) {
				s.paths.Improve(v, s.wayIn(v, arc))
			}
		}
	}
	for v := s.paths.Next(); v != graph.None; v = s.paths.Next() {
		distance := s.paths.To(v).Distance
		if far := s.behind[v]; block != graph.None && far != graph.None {
			s.consider(Case{far, failure, distance + s.ways[far].Distance - s.ways[v].Distance})
		} else if s.counts[v] {
			s.consider(Case{v, failure, distance})
		}
		for _, arc := range s.arcsAt(v) {
			if s.inside.Has(arc.To) && !s.Breaks(failure, arc.Edge) {
				s.paths.Improve(arc.To, s.onward(v, distance, arc))
			}
		}
	}
}

func (s *trial) findOrphans(tops []int32, block int32) {
	s.inside.Reset(len(s.Level))
	s.orphans = s.orphans[:0]
	for len(tops) > 0 {
		v := tops[len(tops)-1]
		tops = tops[:len(tops)-1]
		if !s.inside.Has(v) {
			s.inside.Add(v)
			s.orphans = append(s.orphans, v)
			tops = s.appendChildren(tops, v, block)
		}
	}
}

func (s *trial) consider(c Case) {
	if c.Length > s.worst.Length {
		s.worst = c
	}
}
