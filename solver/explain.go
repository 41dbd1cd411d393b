package solver

import (
	"context"

	"github.com/twinpath/twinpath/solver/internal/decompose"
	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	sp "github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// An Explanation shows how a scenario is solved: step by step if it is
// series-parallel, and otherwise by its decomposition. Sites and links are indices.
type Explanation struct {
	SeriesParallel bool           `json:"seriesParallel"`
	States         []StateMeaning `json:"states,omitempty"`
	StepCount      int            `json:"stepCount"`
	Steps          []Step         `json:"steps,omitempty"` // the first of them, up to the limit
	// Traceback reads the design back, from the last piece to single links. It is
	// empty if there is no design, or if there are more steps than the limit.
	Traceback []Choice `json:"traceback,omitempty"`

	Blocks  []Block `json:"blocks,omitempty"`  // those with a cycle that a design passes
	Bridges []int   `json:"bridges,omitempty"` // links that every design needs
}

// A StateMeaning names one of the paper's states of a piece with the ends i and k.
type StateMeaning struct {
	Name    string `json:"name"`
	Meaning string `json:"meaning"`
}

// A Piece is a part of the network that meets the rest only at its ends.
type Piece struct {
	Ends [2]int `json:"ends"`
	// Step is the step that made it. If there is none, Links are all it holds.
	Step  *int  `json:"step,omitempty"`
	Links []int `json:"links,omitempty"`
	// Values are the costs of its states, with Ends as i and k; nil is infinite.
	Values []*float64 `json:"values,omitempty"`
}

// A Step eliminates the site j, by merging the pieces [ik], [ij] and [jk] into a new [ik].
type Step struct {
	Site   int      `json:"site"`
	Pieces [3]Piece `json:"pieces"`
	Merged Piece    `json:"merged"`
	Cases  []*Case  `json:"cases"` // per state, the one that won
}

// A Case is one line of a recurrence.
type Case struct {
	Number string `json:"number"` // the paper's
	States [3]int `json:"states"` // of the three pieces, or -1 where one gives nothing
}

// A Choice is the state that the design gives a piece.
type Choice struct {
	Piece
	State  int   `json:"state"`
	Bought []int `json:"bought,omitempty"` // if no step made the piece
}

// A Block is a largest part that no single site can split.
type Block struct {
	Links []int `json:"links"`
	// Shrunk and Core are empty if the block is series-parallel. Otherwise the
	// search sees the core, with a few links in place of each shrunk piece.
	Shrunk []ShrunkPiece `json:"shrunk,omitempty"`
	Core   []int         `json:"core,omitempty"`
	Meshed bool          `json:"meshed"`
}

// A ShrunkPiece is a series-parallel piece, and the number of links that stand for it.
type ShrunkPiece struct {
	Piece
	To int `json:"to"`
}

// Explain runs the code that [Solve] runs, and records at most mostSteps steps of it.
func Explain(ctx context.Context, s *Scenario, mostSteps int) (*Explanation, error) {
	p, err := compile(s)
	if err != nil {
		return nil, err
	}
	var explanation *Explanation
	stop := func() bool { return ctx.Err() != nil }
	err = engine.Until(stop, func(meter *engine.Meter) { explanation = p.explain(mostSteps, meter) })
	switch {
	case err != nil:
		return nil, internalError(err)
	case explanation == nil:
		return nil, ctx.Err()
	}
	return explanation, nil
}

func (p *problem) explain(mostSteps int, meter *engine.Meter) *Explanation {
	opts := sp.Options{Spend: meter.Spend}
	plan := sp.Eliminate(p.instance, opts)
	if !plan.Complete {
		return p.outline(meter)
	}
	r := recorder{problem: p, plan: plan, Explanation: &Explanation{SeriesParallel: true, StepCount: len(plan.Steps)}}
	for state := range sp.State(plan.States(p.instance)) {
		r.States = append(r.States, StateMeaning{Name: state.String(), Meaning: state.Meaning()})
	}
	opts.Watch = func(merge *sp.Merge) {
		if len(r.Steps) < mostSteps {
			r.record(merge)
		}
	}
	values := sp.Evaluate(p.instance, plan, opts)
	if required, _ := p.instance.Demand(); required >= 2 && r.StepCount <= mostSteps {
		r.traceBack(values)
	}
	return r.Explanation
}

func (p *problem) pieceBetween(x, y int32) Piece {
	return Piece{Ends: [2]int{p.siteAt(x), p.siteAt(y)}}
}

type recorder struct {
	*problem
	plan *sp.Plan
	*Explanation
}

func (r recorder) piece(ref sp.Ref, x, y int32, costs []int64) Piece {
	piece := r.pieceBetween(x, y)
	if ref.IsStep() {
		piece.Step = new(int(ref))
	} else {
		edges := r.plan.StartEdges(ref)
		piece.Links = r.lift(graph.Filter(edges[:], func(e int32) bool { return e != graph.None }))
	}
	for _, cost := range costs {
		var value *float64
		if cost < sp.Infinite {
			value = new(r.scale.amount(cost))
		}
		piece.Values = append(piece.Values, value)
	}
	return piece
}

func (r recorder) record(merge *sp.Merge) {
	step := Step{
		Site:   r.siteAt(merge.Step.J),
		Merged: r.piece(sp.Ref(len(r.Steps)), merge.Step.I, merge.Step.K, merge.New),
	}
	for n, ref := range merge.Step.Old {
		x, y := merge.Step.Ends(n)
		step.Pieces[n] = r.piece(ref, x, y, merge.Old[n])
	}
	step.Cases = make([]*Case, len(merge.Winners))
	for state, line := range merge.Winners {
		if line == nil {
			continue
		}
		step.Cases[state] = &Case{Number: line.Case, States: [3]int{-1, -1, -1}}
		for n, operand := range line.Operands {
			if operand != sp.Unused {
				step.Cases[state].States[n] = int(operand)
			}
		}
	}
	r.Steps = append(r.Steps, step)
}

func (r recorder) traceBack(values *sp.Values) {
	final, optimum := values.Final()
	if optimum >= sp.Infinite {
		return
	}
	values.Trace(nil, final, func(mark sp.Mark) {
		choice := Choice{Piece: r.piece(mark.Ref, mark.I, mark.K, nil), State: int(mark.State)}
		if !mark.Ref.IsStep() {
			choice.Bought = r.lift(values.Trace(nil, mark, nil))
		}
		r.Traceback = append(r.Traceback, choice)
	})
}

func (p *problem) outline(meter *engine.Meter) *Explanation {
	e := &Explanation{}
	if p.weakSpot(p.instance.AllEdges()) != nil {
		return e
	}
	blocks, bridges := decompose.Outline(p.instance, meter.Spend)
	e.Bridges = p.lift(bridges)
	for _, b := range blocks {
		block := Block{Links: p.lift(b.Edges), Core: p.lift(b.Core), Meshed: len(b.Core)+len(b.Pieces) > 0}
		for _, piece := range b.Pieces {
			shrunk := ShrunkPiece{Piece: p.pieceBetween(piece.A, piece.B), To: piece.GadgetEdges}
			shrunk.Links = p.lift(piece.Edges)
			block.Shrunk = append(block.Shrunk, shrunk)
		}
		e.Blocks = append(e.Blocks, block)
	}
	return e
}
