package solver

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	sp "github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// recordEnding judges each state of the run's last piece.
func (r *recorder) recordEnding() {
	last, found := r.run.values.Last()
	if !found {
		return
	}
	r.spend(workPerRecord)
	costs := r.run.values.Costs(last)
	ending := Ending{Piece: r.pieceWithValues(last.Ref, last.I, last.K, costs)}
	best, optimum := r.run.values.Final()
	if optimum < sp.Infinite {
		ending.Best = new(int(best.State))
	}
	for state, cost := range costs {
		mark := sp.Mark{Piece: last, State: sp.State(state)}
		if !r.run.plan.Has(r.run.Instance, mark.State, last.I, last.K) {
			continue
		}
		var verdict StateVerdict
		switch {
		case cost >= sp.Infinite:
			verdict.Reason = r.whyImpossible(mark)
		case mark == best:
			verdict = StateVerdict{Valid: true, Reason: "Valid, and no valid state is cheaper."}
		case slices.Contains(r.run.plan.Answers(last), mark.State):
			verdict = StateVerdict{Valid: true, Reason: "Valid, but it saves nothing."}
		case mark.State.NeedsOutside():
			verdict = r.withNothingOutside(mark)
		default:
			verdict = StateVerdict{Valid: true, Reason: "Valid, but it asks no less than needed, and saves nothing."}
		}
		verdict.State = state
		ending.Verdicts = append(ending.Verdicts, verdict)
	}
	r.Endings = append(r.Endings, ending)
}

func (r *recorder) whyImpossible(mark sp.Mark) string {
	for _, v := range mark.State.LeftOut(mark.Piece) {
		if r.run.Level[v] > 0 {
			return "Impossible: " + r.ruledOutBy(sp.Obstacle{Node: v, Level: uint8(Connected)}) + "."
		}
	}
	return "Impossible: no choice of links does this."
}

// withNothingOutside judges a state that counts on a path outside the last piece, by the weak spot of its links.
func (r *recorder) withNothingOutside(mark sp.Mark) StateVerdict {
	const lack = "Not an answer: it counts on a path outside the piece, and none is left. "
	run := r.run
	edges := graph.Union(run.values.Trace(nil, mark), graph.Filter(run.AllEdges(), run.IsGiven))
	spot, found := new(graph.Inspector).Find(run.Instance, edges)
	if !found {
		return StateVerdict{Reason: lack + "Its links happen to do without, but save nothing."}
	}
	verdict := StateVerdict{Unserved: new(r.site(spot.B))}
	site, other := r.name(spot.B), r.name(spot.A)
	if spot.Failure == graph.NoFailure {
		verdict.Reason = lack + fmt.Sprintf("So %s would be cut off from %s.", site, other)
		return verdict
	}
	failure, loss := r.failureOf(spot.Failure)
	verdict.Failure = &failure
	verdict.Reason = lack + fmt.Sprintf("So %s would be unprotected: %s parts it from %s.", site, loss, other)
	return verdict
}

func (r *recorder) failureOf(f graph.Failure) (_ Failure, inWords string) {
	if f.Edge != graph.None {
		if links := r.links([]int32{f.Edge}); len(links) > 0 {
			return Failure{Link: &links[0]}, "cutting " + r.names.Link(links[0])
		}
		// In a sector, the cut of a hub's edge to the backbone stands for the loss of that hub.
		edge := r.run.Edges[f.Edge]
		f.Node = edge.V
		if r.site(edge.V) == Backbone {
			f.Node = edge.U
		}
	}
	return Failure{Site: r.siteOf(r.run.WholeNode(f.Node)).ID}, "losing " + r.name(f.Node)
}

// traceBack undoes the run's steps, from the last to the first.
func (r *recorder) traceBack() {
	values := r.run.values
	final, optimum := values.Final()
	if optimum >= sp.Infinite {
		return
	}
	if !final.Ref.IsStep() {
		r.recordChoice(final, true)
		return
	}
	marks := map[sp.Ref]sp.Mark{final.Ref: final}
	for ref := final.Ref; ref.IsStep(); ref-- {
		mark, isUsed := marks[ref]
		if !isUsed {
			continue
		}
		r.recordChoice(mark, mark == final)
		for _, operand := range values.Operands(mark) {
			if operand.Ref.IsStep() {
				marks[operand.Ref] = operand
			} else {
				r.recordChoice(operand, false)
			}
		}
	}
}

func (r *recorder) recordChoice(mark sp.Mark, isLast bool) {
	choice := Choice{Piece: r.piece(mark.Ref, mark.I, mark.K), State: int(mark.State), Last: isLast}
	if !mark.Ref.IsStep() {
		edges := r.run.values.Trace(nil, mark)
		choice.Bought = r.links(edges)
		r.traced += r.run.Cost(edges)
	}
	choice.Total = r.scale.amount(r.traced)
	r.Traceback = append(r.Traceback, choice)
}
