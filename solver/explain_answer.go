package solver

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/decompose"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// An answer is the design on which the steps are to end.
type answer struct {
	has    []bool // per link
	isPaid []bool // per site
}

func (p *problem) checkAnswer(design []int) *InputError {
	if design == nil {
		return nil
	}
	if fault := p.checkListed(design); fault != nil {
		return fault
	}
	edges, _ := p.lower(design)
	if reason := p.weakSpot(edges); reason != nil {
		return inputError("design", "the design to explain is not valid. %s", reason.Message)
	}
	return nil
}

func (p *problem) answerOf(design []int) *answer {
	a := &answer{has: graph.SetOf(design, len(p.scenario.Links)), isPaid: p.paidSites(design)}
	for i := range a.has {
		a.has[i] = a.has[i] || p.scenario.Links[i].Status.isGiven()
	}
	return a
}

// servingAsDoes returns the instance that requires all that a design gains towards the goal.
func (p *problem) servingAsDoes(design []int) *graph.Instance {
	edges, _ := p.lower(design)
	return keepingValue(p.choosing(), edges)
}

// withoutUnpaidSites takes from a block the edges at the sites whose cost the answer saves.
func (r *recorder) withoutUnpaidSites(block decompose.BlockOutline) decompose.BlockOutline {
	if r.answer == nil || r.sitePrice == nil {
		return block
	}
	isSaved := func(v int32) bool {
		site := r.siteAt(block.WholeNode(v))
		return r.sitePrice[site] > 0 && !r.answer.isPaid[site]
	}
	part := block.Part(graph.Filter(block.AllEdges(), func(e int32) bool {
		return !isSaved(block.Edges[e].U) && !isSaved(block.Edges[e].V)
	}))
	lift := func(edges []int32) []int32 { return block.Lift(part.Lift(edges)) }
	return decompose.BlockOutline{Instance: part.Instance, Lift: lift, WholeNode: block.WholeNode}
}

// favouringAnswer returns a block's instance in which the answer's links win ties. It marks them as given, and they
// keep their costs. A tie goes to the fewest other edges, so an optimal answer leaves the tables none to choose.
func (r *recorder) favouringAnswer(block *decompose.BlockOutline) *graph.Instance {
	if r.answer == nil {
		return block.Instance
	}
	in := block.Part(block.AllEdges()).Instance
	for _, e := range in.AllEdges() {
		if slices.ContainsFunc(r.lift(block.Lift([]int32{e})), func(link int) bool { return r.answer.has[link] }) {
			in.Give(e)
		}
	}
	return in
}
