package branchcut

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/lp"
)

const (
	// roundsPerReview is how often the root is rounded and priced while cuts are still being found.
	roundsPerReview = 5
	// pivotsPerReport lets the bound of a large instance rise while its relaxation is being solved.
	pivotsPerReport = 2000
)

// bounding is what it takes to bound a node by the relaxation, at the root or below it.
type bounding struct {
	relaxation *relaxation
	separators separators
	heuristics *heuristics
	filter     *columnFilter
	best       incumbent
	limits     *Limits
	ledger     *ledger
}

// A rootNode solves the first relaxation of the search, by cuts and pricing.
type rootNode struct {
	bounding
	proof *certificate // the last that covers every usable column
}

// solve leaves every usable edge active, unless it proves the best design optimal.
func (o *rootNode) solve(rows []*cut, tight []int32) {
	r := o.relaxation
	r.activate(o.startingEdges(tight))
	for _, c := range rows {
		r.add(c)
	}
	began := o.ledger.work
	for round := 1; round <= o.limits.LongestRoot; round++ {
		if o.turnsRough(began) {
			o.solveRoughly()
		}
		if r.rough != nil || o.best.isProved() {
			break
		}
		grew := o.cutAndPrice(round%roundsPerReview == 0)
		if !grew {
			break
		}
		r.unloadIdle()
	}
	if !o.best.isProved() {
		o.thinOut()
	}
	if !o.best.isProved() && (r.isWasteful() || len(r.inactive()) > 0) {
		r.activate(r.usableEdges())
	}
}

func (o *rootNode) startingEdges(tight []int32) []int32 {
	in := o.relaxation.in
	edges := o.relaxation.usableEdges()
	if !o.limits.isDense(in, edges) || in.Limits != nil { // a barrier has no terms for edges that enter later
		return edges
	}
	few := cheapestAtEachNode(in, edges, o.limits.CheapestPerNode, o.ledger)
	if !o.limits.isDense(in, tight) {
		few = append(few, tight...)
	}
	return o.best.with(few)
}

// cutAndPrice solves once, and reports whether it then found rows or columns to add.
func (o *rootNode) cutAndPrice(review bool) bool {
	r := o.relaxation
	status := r.solve(o.best.cost(), pivotsPerReport)
	o.ledger.trace.solved(r, status, nil)
	defer o.ledger.trace.bounded(0)
	if status == lp.Infeasible {
		return false
	}
	o.heuristics.takeIfWhole(r)
	proof := r.program.Prove(o.best.cost())
	provedRows := slices.Clone(r.rows)
	if len(r.inactive()) == 0 {
		o.best.raiseBound(proof.Ceiling(proof.Value))
	}
	if o.best.isProved() {
		return false
	}
	unfinished := status == lp.Unfinished
	if status == lp.Optimal {
		unfinished = r.reloadViolated()+o.separators.separateDefining() > 0
	}
	if unfinished && !review {
		return true
	}
	o.proof = r.price(proof, provedRows, o.best.cost())
	o.best.raiseBound(o.proof.bound())
	r.remember()
	if unfinished {
		o.heuristics.roundIfDue(r)
	} else if !o.best.isProved() {
		o.heuristics.round(r)
	}
	if o.best.isProved() {
		return false
	}
	priced := o.renewColumns()
	return unfinished || priced
}

// renewColumns drops the columns that the proof rules out, and reports whether it priced others in.
func (o *rootNode) renewColumns() bool {
	r := o.relaxation
	o.filter.ruleOutUnaffordable(o.proof)
	entering := r.mostPromising(o.proof)
	if len(entering) > 0 {
		o.ledger.note(Priced)
	}
	if len(entering) > 0 || r.isWasteful() {
		r.activate(o.best.with(slices.Concat(entering, r.active)))
	}
	return len(entering) > 0
}

func (o *rootNode) isCrowded() bool {
	return len(o.relaxation.usableEdges()) > o.limits.CrowdedDegree*len(o.relaxation.in.Level)
}

// thinOut searches the active edges alone while too many others are usable. Each
// better design that it finds there rules more of them out.
func (o *rootNode) thinOut() {
	if o.proof == nil || !o.isCrowded() {
		return
	}
	task := o.best.task
	edges := o.best.with(o.relaxation.active)
	if 2*len(edges) > len(task.Instance.Edges) {
		return
	}
	part := task.Instance.Part(edges)
	hint := part.Lower(graph.SetOf(o.best.design(), len(task.Instance.Edges)))
	inner := task.Nested(o.ledger.meter, []engine.Engine{Engine(*o.limits)}, part.Instance, hint)
	defer inner.Close()
	for more := true; more && !o.best.isProved(); {
		more = inner.Step()
		o.ledger.spend(engine.WorkPerStep)
		improved := o.best.propose(part.Lift(inner.Design()))
		if improved {
			o.ledger.note(ThinnedOut)
			o.filter.ruleOutUnaffordable(o.proof)
			more = more && o.isCrowded()
		}
	}
}
