// Package disjoint finds pairs of disjoint paths of least total length.
package disjoint

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A Query asks for paths from one node to any of some others.
type Query[L graph.Length] struct {
	Edges *graph.Adjacency
	// Length must be above 0, so that a shortest pair has no needless cycle.
	Length       func(edge int32) L
	Start        int32
	IsEnd        []bool // per node
	NodeDisjoint bool
	DistinctEnds bool           // if the paths may share no node, they may not share their end either
	Spend        func(work int) // optional
}

// A Search is the memory of Suurballe's method (1974). The zero value is ready to use.
//
// It finds a shortest path, and then a second one that may follow the first
// backwards, which cancels those edges. Both searches stop at the first end that
// they meet, so a pair to nearby ends takes little time however large the graph.
type Search[L graph.Length] struct {
	query         Query[L]
	first, second graph.Paths[L]
	end           int32       // of the first path
	onFirst       graph.Marks // the first path's nodes, without the start
	pair          []int32
	cancelled     []int32 // per node, an edge of the first path that the way to it ended on, or graph.None
}

// Path returns the edges of a shortest path, from the start, or false if there is none.
func (s *Search[L]) Path(query Query[L]) ([]int32, bool) {
	if !s.findFirst(query) {
		return nil, false
	}
	var path []int32
	for v := s.end; v != query.Start; v = s.first.To(v).From {
		path = append(path, s.first.To(v).Edge)
	}
	slices.Reverse(path)
	return path, true
}

// Pair returns the edges of two disjoint paths of least total length, or false if there are none.
// The next call overwrites the list.
func (s *Search[L]) Pair(query Query[L]) ([]int32, bool) {
	if !s.findFirst(query) {
		return nil, false
	}
	nodes := query.Edges.Nodes()
	s.onFirst.Reset(nodes)
	for v := s.end; v != query.Start; v = s.first.To(v).From {
		s.onFirst.Add(v)
	}
	if len(s.cancelled) < nodes {
		s.cancelled = make([]int32, nodes)
	}
	end := s.nearestEnd(&s.second, s.scanSecond)
	if end == graph.None {
		return nil, false
	}
	return s.combine(end), true
}

func (s *Search[L]) findFirst(query Query[L]) bool {
	s.query = query
	s.end = s.nearestEnd(&s.first, s.scanFirst)
	return s.end != graph.None
}

func (s *Search[L]) nearestEnd(paths *graph.Paths[L], scan func(v int32)) int32 {
	paths.Reset(s.query.Edges.Nodes())
	paths.StartAt(s.query.Start)
	for {
		v := paths.Next()
		if v == graph.None || s.query.IsEnd[v] {
			return v
		}
		if s.query.Spend != nil {
			s.query.Spend(50 + 15*len(s.query.Edges.At(v)))
		}
		scan(v)
	}
}

func (s *Search[L]) scanFirst(v int32) {
	distance := s.first.To(v).Distance
	for _, arc := range s.query.Edges.At(v) {
		s.first.Improve(arc.To, graph.Label[L]{Distance: distance + s.query.Length(arc.Edge), From: v, Edge: arc.Edge})
	}
}

// scanSecond measures an arc by how much longer than a shortest path it is to arrive over it, which is never negative.
func (s *Search[L]) scanSecond(v int32) {
	distance := s.second.To(v).Distance
	if s.onFirst.Has(v) {
		back := s.first.To(v)
		s.improveSecond(back.From, graph.Label[L]{Distance: distance, From: v, Edge: graph.None}, back.Edge)
	}
	shortest := s.first.To(s.end).Distance
	potential := s.first.DistanceUpTo(v, shortest)
	for _, arc := range s.query.Edges.At(v) {
		if s.arrivesOver(v, arc.Edge) || s.arrivesOver(arc.To, arc.Edge) {
			continue
		}
		detour := max(s.query.Length(arc.Edge)+potential-s.first.DistanceUpTo(arc.To, shortest), 0)
		way := graph.Label[L]{Distance: distance + detour, From: v, Edge: arc.Edge}
		if s.mayShare(arc.To) {
			s.improveSecond(arc.To, way, graph.None)
			continue
		}
		// The second path takes the node over, so the first must give up the edge into it.
		back := s.first.To(arc.To)
		s.improveSecond(back.From, way, back.Edge)
	}
}

// arrivesOver reports whether the first path enters a node over an edge.
func (s *Search[L]) arrivesOver(v, edge int32) bool {
	return s.onFirst.Has(v) && s.first.To(v).Edge == edge
}

func (s *Search[L]) mayShare(v int32) bool {
	return !s.query.NodeDisjoint || !s.onFirst.Has(v) || v == s.end && !s.query.DistinctEnds
}

func (s *Search[L]) improveSecond(v int32, way graph.Label[L], cancelled int32) {
	if s.second.Improve(v, way) {
		s.cancelled[v] = cancelled
	}
}

// combine returns the edges of both paths, without those that the second cancelled.
func (s *Search[L]) combine(secondEnd int32) []int32 {
	var cancelled []int32
	for v := secondEnd; v != s.query.Start; v = s.second.To(v).From {
		if s.cancelled[v] != graph.None {
			cancelled = append(cancelled, s.cancelled[v])
		}
	}
	slices.Sort(cancelled)
	s.pair = s.pair[:0]
	for v := s.end; v != s.query.Start; v = s.first.To(v).From {
		edge := s.first.To(v).Edge
		if _, isCancelled := slices.BinarySearch(cancelled, edge); !isCancelled {
			s.pair = append(s.pair, edge)
		}
	}
	for v := secondEnd; v != s.query.Start; v = s.second.To(v).From {
		if edge := s.second.To(v).Edge; edge != graph.None {
			s.pair = append(s.pair, edge)
		}
	}
	return s.pair
}
