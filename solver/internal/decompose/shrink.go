package decompose

import (
	"github.com/twinpath/twinpath/solver/internal/graph"
	sp "github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// paperStates gives each state of a piece as the least of some of the paper's,
// when its ends have level 0. The first table is for pieces without a protected node.
var paperStates = [2][states][]sp.State{
	{double: {sp.SIK}, through: {sp.P}, fromA: {sp.TI, sp.P}, fromB: {sp.TK, sp.P}, fromBoth: {sp.Q, sp.P}},
	{
		double: {sp.SIK}, servesA: {sp.SI}, servesB: {sp.SK}, through: {sp.P},
		fromA: {sp.TII, sp.SI}, fromB: {sp.TKK, sp.SK},
		ringAtA: {sp.QI, sp.P}, ringAtB: {sp.QK, sp.P}, fromBoth: {sp.QIK, sp.P},
	},
}

// A survey is a block as its largest series-parallel pieces that may be replaced.
type survey struct {
	in     *graph.Instance
	demand demand
	plan   *sp.Plan
	values *sp.Values
}

// survey keeps pinned nodes out of every piece. It returns nil if the run stops.
func (r *Run) survey(in *graph.Instance, pinned []bool) *survey {
	s := &survey{in: in, demand: demandOf(in)}
	inside := make([]demand, 0, len(in.Level)) // per step
	s.plan = sp.Eliminate(in, sp.Options{Stop: r.Stop, Allow: func(step sp.Step) bool {
		merged := demand{}.with(in.Level[step.J])
		for _, ref := range step.Old {
			if ref.IsStep() {
				merged = demand{merged.required + inside[ref].required, merged.protected + inside[ref].protected}
			}
		}
		if pinned != nil && pinned[step.J] || !s.demand.allows(in, step.I, step.K, merged) {
			return false
		}
		inside = append(inside, merged)
		return true
	}})
	if s.plan == nil {
		return nil
	}
	innerOnly := graph.Instance{Level: make([]uint8, len(in.Level)), Edges: in.Edges, NodeDisjoint: in.NodeDisjoint}
	for _, step := range s.plan.Steps {
		innerOnly.Level[step.J] = in.Level[step.J]
	}
	if s.values = sp.Evaluate(&innerOnly, s.plan, sp.Options{Stop: r.Stop}); s.values == nil {
		return nil
	}
	return s
}

func (s *survey) piece(left sp.Piece, edges []int32) *piece {
	p := s.demand.newPiece(s.in, left.I, left.K, edges, s.values.Class(left))
	var paper [states]sp.State
	var twoPaths []int32
	for _, d := range p.states {
		if d.state == double && s.in.NodeDisjoint { // the paper's node-mode states cannot raise a level
			twoPaths, p.cost[double] = solveAlone(s.in, p, d)
			continue
		}
		paper[d.state], p.cost[d.state] = s.values.Best(left, paperStates[p.class/2][d.state]...)
	}
	p.design = func(wanted state) []int32 {
		if wanted == double && s.in.NodeDisjoint {
			return twoPaths
		}
		return s.values.Trace(nil, sp.Mark{Piece: left, State: paper[wanted]}, nil)
	}
	return p
}

// solveAlone finds a state of a series-parallel piece from its definition, which must have no free edge.
func solveAlone(in *graph.Instance, p *piece, d definition) ([]int32, int64) {
	alone, _ := newNumbering(len(in.Level)).extract(in, p.edges, in.Level, p.a, p.b)
	alone = d.apply(alone)
	design, feasible := sp.Evaluate(alone, sp.Eliminate(alone, sp.Options{}), sp.Options{}).Design()
	if !feasible {
		return nil, infinite
	}
	return graph.Pick(p.edges, design), alone.Cost(design)
}

// shrink swaps a block's series-parallel pieces for gadgets. Of a piece that has no
// gadget it pins the outermost nodes, and tries again with the pieces that this
// leaves. Pinning twice as many each time keeps the rounds few.
func (r *Run) shrink(in *graph.Instance, hint []int32, pinned []bool, pins int) Task {
	s := r.survey(in, pinned)
	if s == nil {
		return nil
	}
	kept, swaps, toPin := s.choose(pins)
	reduced := reduce(in, kept, swaps)
	hint = reduced.hintInCore(hint, len(in.Edges))
	if toPin == nil {
		return reduced.solvedBy(r.search(reduced.core, hint))
	}
	return reduced.solvedBy(r.shrink(reduced.core, hint, reduced.pinsInCore(pinned, toPin, len(in.Level)), 2*pins))
}

// choose swaps the pieces whose gadget is smaller.
func (s *survey) choose(pins int) (kept []int32, swaps []swap, toPin []int32) {
	for _, left := range s.plan.Left {
		if !left.Ref.IsStep() {
			kept = s.keepParallel(kept, left)
			continue
		}
		edges, inner := s.plan.Contents(left.Ref)
		p := s.piece(left, edges)
		g, exact := gadgetFor(p, s.in.NodeDisjoint)
		if exact && len(g.Edges) < len(edges) {
			swaps = append(swaps, swap{piece: p, gadget: g})
			continue
		}
		if kept = append(kept, edges...); !exact && len(inner) > 1 {
			toPin = append(toPin, inner[:min(pins, len(inner))]...)
		}
	}
	return kept, swaps, toPin
}

func isSeriesParallel(in *graph.Instance) bool { return sp.Eliminate(in, sp.Options{}).Complete }

// keepParallel keeps the cheapest edge between two nodes, and a second if it can matter.
func (s *survey) keepParallel(kept []int32, left sp.Piece) []int32 {
	edges := s.plan.StartEdges(left.Ref)
	if edges[1] == graph.None || !s.demand.needsDouble(s.in, left.I, left.K) {
		return append(kept, edges[0])
	}
	return append(kept, edges[:]...)
}

func (r *reduction) pinsInCore(before []bool, more []int32, nodes int) []bool {
	pinned, inCore := make([]bool, nodes), make([]bool, len(r.core.Level))
	copy(pinned, before)
	for _, v := range more {
		pinned[v] = true
	}
	for i, v := range r.nodes {
		inCore[i] = pinned[v]
	}
	return inCore
}
