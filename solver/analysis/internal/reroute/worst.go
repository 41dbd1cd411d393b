package reroute

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A Case is a node, a failure, and the length of the best route that this leaves it.
type Case struct {
	Node    int32 // graph.None if there is no case
	Failure graph.Failure
	Length  int64
}

var noCase = Case{Node: graph.None, Failure: graph.NoFailure, Length: -1}

// An Effort bounds the search for the worst case.
type Effort struct {
	Steps int // after which it gives up
	// Tolerance lets it pass over cases that are worse than the one it returns by at most this share.
	Tolerance float64
}

// A trial is the search for the worst case.
type trial struct {
	*Tree
	counts []bool
	worst  Case
	Effort // with the steps that are left

	home   []int32 // per node, the block that holds the edge to its parent
	degree []int32 // per node, its edges in that block
	chain  []int32 // per node, the highest node of the tree's chain that leads down to it
	// Per node, the farthest node that counts: in its subtree, and among itself and the blocks that hang from it.
	below, behind []int32

	paths   graph.Paths[int64]
	inside  graph.Marks
	orphans []int32
}

// Worst returns the longest of the best routes to the nodes that count, after any one failure or none.
// A node that a failure cuts off has no route, and given edges do not fail. It reports false if it
// gave up, and halts with ctx.
//
// Only a failure on the tree lengthens a route, and only within its block. Along a chain, the
// first cut is the worst. So a ring takes two trials, and a tree takes none.
func (t *Tree) Worst(ctx context.Context, counts []bool, effort Effort) (worst Case, done bool) {
	s := &trial{Tree: t, counts: counts, worst: noCase, Effort: effort}
	s.findChains()
	s.findFarthest()
	if far := s.below[t.Hub]; far != graph.None {
		s.worst = Case{Node: far, Failure: graph.NoFailure, Length: t.ways[far].Distance}
	}
	for _, v := range t.reached()[1:] {
		if s.below[v] == graph.None || s.degree[v] < 2 || s.Steps < 0 {
			continue
		}
		if e := t.ways[v].Edge; s.chain[v] == v && !t.IsGiven(e) {
			halt.Check(ctx)
			s.try(graph.EdgeFailure(e), v)
		}
		if s.degree[v] > 2 && t.CanFail(v) {
			halt.Check(ctx)
			s.try(graph.NodeFailure(v), v)
		}
	}
	for duct, edges := range s.edgesByDuct() {
		if s.Steps >= 0 && s.spansChains(edges) {
			halt.Check(ctx)
			s.tryDuct(int32(duct), edges)
		}
	}
	return s.worst, s.Steps >= 0
}

func (s *trial) findChains() {
	n := len(s.Level)
	var forest graph.Forest
	forest.Reset(n)
	forest.Grow(s.Adjacency, s.Hub)
	blocks := graph.FindBlocks(s.Instance, s.Present, &forest)
	s.home, s.degree, s.chain = blocks.Home, make([]int32, n), make([]int32, n)
	for block := range int32(len(blocks.Head)) {
		for _, e := range blocks.Edges(block) {
			for _, end := range [2]int32{s.Edges[e].U, s.Edges[e].V} {
				if s.home[end] == block {
					s.degree[end]++
				}
			}
		}
	}
	for _, v := range s.reached()[1:] {
		s.chain[v] = v
		if parent := s.ways[v].From; s.home[parent] == s.home[v] && s.degree[parent] == 2 {
			s.chain[v] = s.chain[parent]
		}
	}
}

func (s *trial) findFarthest() {
	s.below = graph.Filled(nil, len(s.Level), graph.None)
	for _, v := range s.reached() {
		if s.counts[v] {
			s.below[v] = v
		}
	}
	s.behind = slices.Clone(s.below)
	for _, v := range slices.Backward(s.reached()[1:]) {
		parent := s.ways[v].From
		s.below[parent] = s.farther(s.below[parent], s.below[v])
		if s.home[parent] != s.home[v] {
			s.behind[parent] = s.farther(s.behind[parent], s.below[v])
		}
	}
}

func (s *trial) farther(a, b int32) int32 {
	if a == graph.None || b != graph.None && s.ways[b].Distance > s.ways[a].Distance {
		return b
	}
	return a
}

func (s *trial) edgesByDuct() (edges [][]int32) {
	for _, e := range s.Present {
		for _, duct := range s.DuctsOf(e) {
			for int(duct) >= len(edges) {
				edges = append(edges, nil)
			}
			edges[duct] = append(edges[duct], e)
		}
	}
	return edges
}

// spansChains reports whether the cut of the edges can be worse than that of one of them.
// The cut of a bridge lengthens no route.
func (s *trial) spansChains(edges []int32) bool {
	edges = graph.Filter(edges, func(e int32) bool {
		v := s.lowerEnd(e)
		return v == graph.None || s.degree[v] > 1
	})
	if len(edges) < 2 {
		return false
	}
	first := s.lowerEnd(edges[0])
	return first == graph.None || slices.ContainsFunc(edges, func(e int32) bool {
		v := s.lowerEnd(e)
		return v == graph.None || s.chain[v] != s.chain[first]
	})
}
