package solver

import (
	"context"
	"slices"
	"time"

	"github.com/twinpath/twinpath/solver/internal/decompose"
	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	sp "github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// searchForAnswer is how long Explain looks for the answer, where ducts, limits, sites or a goal take a search.
const searchForAnswer = 10 * time.Second

// Explain runs the code that [Solve] runs, and records at most mostSteps steps of it.
// The steps of a series-parallel network end on the design that Solve returns, as in [ExplainDesign].
// So it solves such a network too, for at most 10 seconds, which only ducts, limits, sites' costs or a goal can take.
// Of any other it only begins a solve, for the [Presolve]. [ExplainSearch] gives the steps of that.
func Explain(ctx context.Context, s *Scenario, mostSteps int) (*Explanation, error) {
	e, err := ExplainDesign(ctx, s, nil, mostSteps)
	if err == nil && slices.ContainsFunc(e.Blocks, func(b Block) bool { return b.Meshed }) {
		e.Presolve, err = presolve(ctx, s)
	}
	if err != nil {
		return nil, err
	}
	if e.Account == nil {
		return e, nil
	}
	result, err := Solve(ctx, s, Options{TimeLimit: searchForAnswer})
	if err != nil {
		return nil, err
	}
	if !result.HasDesign() {
		return e, nil
	}
	return ExplainDesign(ctx, s, result.Design(), mostSteps)
}

// ExplainDesign is [Explain] for a caller who has the answer: a valid design, given as in [Check]. In a
// series-parallel network its links win every tie, and the sites that it pays for or chooses are taken as given.
// Where it still differs, as ducts and limits are left out, the account says so and ends on it.
//
// If the design is nil, or the network meshed, the costs of sites are left out too, and under a goal every value
// is served. Notes say all this. There is no Presolve, as the answer's [Statistics] say what that did.
func ExplainDesign(ctx context.Context, s *Scenario, design []int, mostSteps int) (*Explanation, error) {
	p, err := compile(s)
	if err != nil {
		return nil, err
	}
	if fault := p.checkAnswer(design); fault != nil {
		return nil, fault
	}
	var explanation *Explanation
	stop := func() bool { return ctx.Err() != nil }
	err = engine.Until(stop, func(meter *engine.Meter) { explanation = p.explain(design, mostSteps, meter) })
	switch {
	case err != nil:
		return nil, internalError(err)
	case explanation == nil:
		return nil, ctx.Err()
	}
	return explanation, nil
}

// simplified returns an instance without the rules that an explanation leaves out.
func simplified(asked *graph.Instance) *graph.Instance {
	in := asked.WithoutDuctsAndLimits()
	in.SiteCost = nil
	return in
}

func (p *problem) explain(design []int, mostSteps int, meter *engine.Meter) *Explanation {
	asked := p.servingEveryValue()
	e := &Explanation{Notes: p.notesOnRules(asked)}
	parts := divide(simplified(asked), meter.Spend)
	if !parts.isSeriesParallel {
		p.listParts(e, parts)
		return e
	}
	r := newRecorder(p, e, mostSteps, meter.Spend)
	if design != nil {
		r.answer = p.answerOf(design)
		if p.scenario.Goal.ChoosesSites() {
			// Lower levels leave a minor of each block, so those are series-parallel too.
			asked = p.servingAsDoes(design)
			parts = divide(simplified(asked), meter.Spend)
		}
		e.Notes = p.notesWithAnswer(asked)
	}
	p.listParts(e, parts)
	r.record(parts)
	return e
}

func (p *problem) listParts(e *Explanation, parts division) {
	if !parts.isByBlocks {
		return
	}
	e.Bridges = p.lift(parts.bridges)
	for i := range parts.blocks {
		e.Blocks = append(e.Blocks, p.outline(&parts.blocks[i]))
	}
}

// A division holds the parts of an instance that are solved alone: the whole, or else its blocks.
type division struct {
	blocks           []decompose.BlockOutline
	bridges          []int32
	isSeriesParallel bool
	isByBlocks       bool
	isFeasible       bool
}

func divide(in *graph.Instance, spend func(work int)) division {
	d := division{isSeriesParallel: sp.Fits(in, spend), isFeasible: new(graph.Inspector).Valid(in, in.AllEdges())}
	switch {
	case d.isSeriesParallel && !in.Accepts:
		whole := decompose.BlockOutline{
			Instance: in, Lift: slices.Clone[[]int32], WholeNode: func(v int32) int32 { return v },
		}
		d.blocks = append(d.blocks, whole)
	case d.isFeasible:
		d.isByBlocks = true
		d.blocks, d.bridges = decompose.Outline(in, spend)
		d.isSeriesParallel = !slices.ContainsFunc(d.blocks, func(b decompose.BlockOutline) bool { return b.IsMeshed() })
	}
	return d
}

func (p *problem) pieceBetween(block *decompose.BlockOutline, x, y int32) Piece {
	return Piece{Ends: [2]int{p.siteIn(block, x), p.siteIn(block, y)}}
}

func (p *problem) siteIn(block *decompose.BlockOutline, v int32) int {
	node := block.WholeNode(v)
	if p.isAuxiliary(node) && p.instance.HasHub && node == p.instance.Hub {
		return Backbone
	}
	return p.siteAt(node)
}

func (p *problem) outline(b *decompose.BlockOutline) Block {
	block := Block{Links: p.lift(b.Lift(b.AllEdges())), Core: p.lift(b.Lift(b.Core)), Meshed: b.IsMeshed()}
	for _, piece := range b.Pieces {
		shrunk := ShrunkPiece{Piece: p.pieceBetween(b, piece.A, piece.B), To: piece.GadgetEdges}
		shrunk.Links = p.lift(b.Lift(piece.Edges))
		block.Shrunk = append(block.Shrunk, shrunk)
	}
	return block
}
