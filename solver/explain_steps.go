package solver

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/decompose"
	"github.com/twinpath/twinpath/solver/internal/graph"
	sp "github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// An eliminated block, or whole instance, is series-parallel.
type eliminated struct {
	*decompose.BlockOutline
	plan *sp.Plan
}

// A recorder writes down runs of the paper's algorithm, with their steps numbered in one row.
type recorder struct {
	*problem
	*Explanation
	mostSteps int
	spend     func(work int)

	run       eliminated
	firstStep int // of that run
}

func (r *recorder) record(runs []eliminated) {
	r.SeriesParallel = true
	states := 0
	for _, run := range runs {
		r.StepCount += len(run.plan.Steps)
		states = max(states, run.plan.States(run.Instance))
	}
	for state := range sp.State(states) {
		r.States = append(r.States, StateMeaning{Name: state.String(), Meaning: state.Meaning()})
	}
	if slices.ContainsFunc(runs, func(run eliminated) bool { return run.plan.Hub != graph.None }) {
		r.Notes = append(r.Notes, "Rings may meet at the site that all routes lead to, so it is never eliminated. "+
			"A piece that ends there has five of the states for cut links only, and the paper's cases for those.")
	}
	for _, r.run = range runs {
		values := sp.Evaluate(r.run.Instance, r.run.plan, sp.Options{Spend: r.spend, Watch: r.recordStep})
		if required, _ := r.run.Demand(); required >= 2 && r.StepCount <= r.mostSteps {
			r.traceBack(values)
		}
		r.firstStep += len(r.run.plan.Steps)
	}
}

func (r *recorder) links(edges []int32) []int { return r.lift(r.run.Lift(edges)) }

func (r *recorder) piece(ref sp.Ref, x, y int32) Piece {
	piece := r.pieceBetween(r.run.BlockOutline, x, y)
	if ref.IsStep() {
		piece.Step = new(r.firstStep + int(ref))
	} else {
		edges := r.run.plan.StartEdges(ref)
		piece.Links = r.links(graph.Filter(edges[:], func(e int32) bool { return e != graph.None }))
	}
	return piece
}

func (r *recorder) pieceWithValues(ref sp.Ref, x, y int32, costs []int64) Piece {
	piece := r.piece(ref, x, y)
	piece.Values = make([]*float64, len(r.States))
	for state, cost := range costs {
		if !r.run.plan.Has(r.run.Instance, sp.State(state), x, y) {
			continue
		}
		piece.States = append(piece.States, state)
		if cost < sp.Infinite {
			piece.Values[state] = new(r.scale.amount(cost))
		}
	}
	if len(piece.States) == len(r.States) {
		piece.States = nil
	}
	return piece
}

func (r *recorder) recordStep(merge *sp.Merge) {
	if len(r.Steps) >= r.mostSteps {
		return
	}
	step := Step{
		Site:   r.siteIn(r.run.BlockOutline, merge.Step.J),
		Merged: r.pieceWithValues(sp.Ref(len(r.Steps)-r.firstStep), merge.Step.I, merge.Step.K, merge.New),
	}
	for n, ref := range merge.Step.Old {
		x, y := merge.Step.Ends(n)
		step.Pieces[n] = r.pieceWithValues(ref, x, y, merge.Old[n])
	}
	step.Cases = make([]*Case, len(r.States))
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

func (r *recorder) traceBack(values *sp.Values) {
	final, optimum := values.Final()
	if optimum >= sp.Infinite {
		return
	}
	values.Trace(nil, final, func(mark sp.Mark) {
		choice := Choice{Piece: r.piece(mark.Ref, mark.I, mark.K), State: int(mark.State), Last: mark == final}
		if !mark.Ref.IsStep() {
			choice.Bought = r.links(values.Trace(nil, mark, nil))
		}
		r.Traceback = append(r.Traceback, choice)
	})
}
