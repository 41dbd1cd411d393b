package decompose

import (
	"github.com/twinpath/twinpath/solver/internal/graph"
	sp "github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// These give each state of a piece as the least of some of the paper's, when its ends have level 0.
var (
	unprotectedInPaper = [states][]sp.State{
		double: {sp.SIK}, through: {sp.P}, fromA: {sp.TI, sp.P}, fromB: {sp.TK, sp.P}, fromBoth: {sp.Q, sp.P},
	}
	protectedInPaper = [states][]sp.State{
		double: {sp.SIK}, servesA: {sp.SI}, servesB: {sp.SK}, through: {sp.P},
		fromA: {sp.TII, sp.SI}, fromB: {sp.TKK, sp.SK},
		ringAtA: {sp.QI, sp.P}, ringAtB: {sp.QK, sp.P}, fromBoth: {sp.QIK, sp.P},
	}
	atHubInPaper = [states][]sp.State{
		double: {sp.SIK}, servesA: {sp.SI}, through: {sp.P}, fromA: {sp.TII, sp.SI},
		ringAtA: {sp.QI, sp.P}, fromBoth: {sp.QI, sp.P},
	}
)

// A survey is a block as its largest series-parallel pieces that may be replaced.
type survey struct {
	in     *graph.Instance
	cutter *graph.Cutter
	spend  func(work int)
	demand demand
	plan   *sp.Plan
	values *sp.Values
}

// newSurvey keeps pinned nodes, if there are any, out of every piece.
func newSurvey(in *graph.Instance, pinned []bool, spend func(work int)) *survey {
	in = withoutNeedlessHub(in)
	s := &survey{in: in, cutter: graph.NewCutter(in), spend: spend, demand: demandOf(in)}
	inside := make([]demand, 0, len(in.Level)) // per step
	allow := func(step sp.Step) bool {
		merged := demand{}.with(in.Level[step.J])
		for _, ref := range step.Old {
			if ref.IsStep() {
				merged = merged.plus(inside[ref])
			}
		}
		hasSiteCost := siteCost(in, step.I)+siteCost(in, step.J)+siteCost(in, step.K) > 0
		if pinned != nil && pinned[step.J] || hasSiteCost || !s.demand.allows(in, step.I, step.K, merged) {
			return false
		}
		inside = append(inside, merged)
		return true
	}
	s.plan = sp.Eliminate(in, sp.Options{Spend: spend, Allow: allow})
	innerLevels := make([]uint8, len(in.Level))
	for _, step := range s.plan.Steps {
		innerLevels[step.J] = in.Level[step.J]
	}
	s.values = sp.Evaluate(in.WithLevels(innerLevels), s.plan, sp.Options{Spend: spend})
	return s
}

// piece reads the states of a piece that the plan leaves from the paper's.
func (s *survey) piece(left sp.Piece, edges []int32) *piece {
	p := s.demand.newPiece(s.in, left.I, left.K, edges, s.values.Class(left))
	inPaper := &unprotectedInPaper
	isAtHub := isHub(s.in, p.a)
	switch {
	case isAtHub:
		inPaper = &atHubInPaper
	case p.class == 2:
		inPaper = &protectedInPaper
	}
	// The paper's node-mode states cannot raise a level.
	isSolvedAlone := func(wanted state) bool { return wanted == double && s.in.NodeDisjoint && !isAtHub }
	var winner [states]sp.State
	var solvedAlone []int32
	for _, d := range p.states {
		if isSolvedAlone(d.state) {
			solvedAlone, p.cost[d.state] = s.solveAlone(p, d)
		} else {
			winner[d.state], p.cost[d.state] = s.values.Best(left, p.asStored(inPaper[d.state])...)
		}
	}
	p.design = func(wanted state) []int32 {
		if isSolvedAlone(wanted) {
			return solvedAlone
		}
		return s.values.Trace(nil, sp.Mark{Piece: left, State: winner[wanted]})
	}
	return p
}

// asStored returns some of the paper's states as they read with the piece's lower end first.
func (p *piece) asStored(inPaper []sp.State) []sp.State {
	if p.a < p.b {
		return inPaper
	}
	stored := make([]sp.State, len(inPaper))
	for i, state := range inPaper {
		stored[i] = state.Seen(p.a, p.b)
	}
	return stored
}

// solveAlone finds a state of a series-parallel piece from its definition.
func (s *survey) solveAlone(p *piece, d definition) ([]int32, int64) {
	alone := s.cutter.Piece(p.edges, p.a, p.b)
	in := d.apply(alone.Instance)
	opts := sp.Options{Spend: s.spend}
	design, optimum := sp.Evaluate(in, sp.Eliminate(in, opts), opts).Solution()
	return alone.Lift(design), optimum
}

// choose swaps the pieces whose gadget is smaller. Of each piece without a gadget,
// it returns so many of the outermost nodes to pin.
func (s *survey) choose(pins int) (kept []int32, swaps []swap, toPin []int32) {
	kept = make([]int32, 0, len(s.plan.Left))
	for _, left := range s.plan.Left {
		if !left.Ref.IsStep() {
			kept = s.keepParallel(kept, left)
			continue
		}
		edges, inner := s.plan.Contents(left.Ref)
		p := s.piece(left, edges)
		g, exact := gadgetFor(p, s.cutter)
		if exact && len(g.Edges) < len(edges) {
			swaps = append(swaps, swap{piece: p, gadget: g})
			continue
		}
		kept = append(kept, edges...)
		if !exact && len(inner) > 1 {
			toPin = append(toPin, inner[:min(pins, len(inner))]...)
		}
	}
	return kept, swaps, toPin
}

// keepParallel keeps the cheapest edge between two nodes, and a second if it can matter.
func (s *survey) keepParallel(kept []int32, left sp.Piece) []int32 {
	edges := s.plan.StartEdges(left.Ref)
	if edges[1] == graph.None || !s.demand.needsDouble(s.in, left.I, left.K) {
		return append(kept, edges[0])
	}
	return append(kept, edges[:]...)
}
