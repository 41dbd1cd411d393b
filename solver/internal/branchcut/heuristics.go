package branchcut

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/primal"
)

const (
	// largestTrimmedAtOnce keeps the first design quick: trimming can take quadratic time.
	largestTrimmedAtOnce = 1000
	// startsPerAscent is from how many terminals a tree is grown over an ascent's tight edges.
	startsPerAscent = 3
	// heuristicShare is the part of the work that rounding may take, as a divisor.
	heuristicShare = 8
)

// construct builds a design from the edges that the builder was offered.
func (s *Search) construct(root int32, inRings, inTrees primal.Weight, trim bool) {
	var rings []int32
	if s.hasRings() {
		var found bool
		if rings, found = s.builder.Rings(root, inRings); !found {
			return
		}
		if trim {
			rings = s.builder.Trim(root, rings, inRings)
		}
	}
	s.Offer(s.builder.Trees(root, rings, inTrees))
}

// constructNear builds a design that keeps to the hint where it can.
func (s *Search) constructNear(hint []int32, trim bool) {
	hinted := s.edgeSet(hint)
	weight := func(e int32) float64 {
		if hinted[e] {
			return s.builder.Cost(e) / 1000
		}
		return s.builder.Cost(e)
	}
	edges := s.usableEdges()
	if s.isDense(edges) {
		if few := union(s.cheapestAtEachNode(edges), hint); s.inspector.Valid(s.in, few) {
			edges = few
		}
	}
	s.builder.Offer(edges)
	s.construct(s.root, weight, weight, trim)
}

func (s *Search) followAscent(tight []int32) {
	s.builder.Offer(tight)
	s.construct(s.root, nil, s.builder.Cost, false)
	for start := 1; start < startsPerAscent && !s.solved(); start++ {
		s.construct(s.terminal[1][start*len(s.terminal[1])/startsPerAscent], nil, s.builder.Cost, false)
	}
}

// takeIfWhole offers the edges that the relaxation uses. That is all it takes if it uses them whole.
func (s *Search) takeIfWhole() {
	s.Offer(slices.DeleteFunc(slices.Clone(s.lp.support), func(e int32) bool {
		return s.lp.use(e) < 0.5 && s.in.Edges[e].Cost > 0
	}))
}

// roundIfDue turns the relaxation's solution into designs, unless that has had its share of the work.
func (s *Search) roundIfDue() {
	if s.heuristicWork*heuristicShare <= s.work {
		s.round()
	}
}

// round discounts each edge by how much of it the relaxation buys.
func (s *Search) round() {
	before, r := s.work, s.lp
	inRings := func(e int32) float64 { return s.builder.Cost(e) * max(1.001-r.value[ringColumn(e)], 0) }
	inTrees := func(e int32) float64 { return s.builder.Cost(e) * max(1.001-r.use(e), 0) }
	s.builder.Offer(s.withBest(r.active))
	s.construct(s.root, inRings, inTrees, true)
	if s.hasRings() && !s.solved() {
		rings := slices.DeleteFunc(slices.Clone(r.support), func(e int32) bool { return r.value[ringColumn(e)] == 0 })
		s.Offer(s.builder.Trees(s.root, s.builder.Trim(s.root, rings, inRings), inTrees))
	}
	s.heuristicWork += s.work - before
}
