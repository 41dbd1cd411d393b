package branchcut

import (
	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/lp"
)

const (
	// Early rounds add only the rows that are missed by much, and find only small sets. Others would not last.
	firstTolerance  = 0.25
	toleranceDecay  = 0.88
	firstHorizon    = 10
	horizonGrowth   = 1.4
	mostRoughRounds = 50
	// A round that adds less than one row in calmShare halves the tolerance. They end at lastTolerance.
	calmShare     = 100
	lastTolerance = 0.002
	// mostSimplexWork caps what Limits.SimplexWorkPerColumn allows.
	mostSimplexWork = 300 * engine.WorkPerStep
)

// turnsRough reports whether the root has shown itself too slow for the simplex, given the work at which it began.
func (o *rootNode) turnsRough(began int64) bool {
	r := o.relaxation
	if r.wasRough || r.in.Limits != nil || r.in.Worth != nil {
		return false
	}
	isLarge := len(r.columnAt) >= o.limits.FewestRoughColumns && o.filter.model.hasRings()
	isSlow := o.ledger.work-began > min(int64(o.limits.SimplexWorkPerColumn)*int64(len(r.columnAt)), mostSimplexWork)
	return (isLarge || isSlow) && len(r.inactive()) == 0
}

// solveRoughly finds the rows that the root needs at a small part of what the simplex would take. The relaxation stays
// rough if most nodes are optional. Long paths through those make pivots dense, and a branch then takes hundreds.
func (o *rootNode) solveRoughly() {
	r, network := o.relaxation, o.separators.network
	o.ledger.note(SolvedRoughly)
	r.wasRough = true
	solver := newRoughSolver(r)
	r.beRough(solver)
	r.tolerance = firstTolerance
	for round, horizon := 1, float64(firstHorizon); ; round++ {
		r.solveRoughly()
		o.ledger.trace.solved(r, lp.Optimal, nil)
		o.proof = r.price(r.prove(o.best.cost()), r.rows, o.best.cost())
		o.best.raiseBound(o.proof.bound())
		o.ledger.trace.bounded(0)
		r.forgetSlack()
		if r.tolerance < lastTolerance || round == mostRoughRounds || o.best.isProved() {
			break
		}
		horizon *= horizonGrowth
		network.Horizon = int(horizon)
		added := o.separators.separateDefining()
		r.tolerance *= toleranceDecay
		if added*calmShare <= len(r.rows) && network.Horizon >= len(r.in.Level) {
			r.tolerance /= 2
		}
	}
	network.Horizon = 0
	if float64(len(o.filter.model.optional)) < o.limits.OptionalForRoughTree*float64(len(r.in.Level)) {
		solver = nil
	}
	r.beRough(solver)
	r.remember()
	o.heuristics.round(r)
	if !o.best.isProved() {
		o.renewColumns()
	}
}

// forgetSlack drops the rows without a dual, from the pool too. Rough rounds find them by the thousand.
func (r *relaxation) forgetSlack() {
	r.unload(func(c *cut) bool { return c.idle > 0 })
	r.pool.cuts = append(r.pool.cuts[:0], r.rows...)
	r.rekeyPool()
	r.ledger.spend(60 * len(r.rows))
}
