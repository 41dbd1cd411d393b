package branchcut

import "github.com/twinpath/twinpath/solver/internal/lp"

// A node is a part of the search that is still open.
type node struct {
	path     *decision
	bound    int64
	estimate float64 // of its relaxation's objective
	depth    int
	basis    *basis
}

// A decision is one step on the way to a node.
type decision struct {
	parent *decision
	choice choice
	row    *cut // the choice as a row; nil at the root
	side   side
	fixed  []fixing // what reduced costs showed below it

	from, distance float64 // the parent's objective, and how far the choice was from this side
}

type fixing struct {
	column int32
	value  int8
}

// patience says when cutting gives way to branching: once so many rounds together
// have closed less than a share of the gap.
type patience struct {
	rounds int
	share  float64
}

var (
	atRoot    = patience{rounds: 5, share: 0.04}
	belowRoot = patience{rounds: 1, share: 0.15}
	// Where few nodes are protected, a branch gains more than the late rounds of a large root.
	atLargeRoot = patience{rounds: 3, share: 0.1}
	// A rough solution needs a few rounds to settle.
	roughBelowRoot = patience{rounds: 2, share: 0.1}
)

// roundsAtCutoff is how long a rough solution may take to prove what its objective already shows.
const roundsAtCutoff = 12

func (p patience) isOver(objectives []float64, cost int64) bool {
	last := len(objectives) - 1
	return last >= p.rounds && objectives[last]-objectives[last-p.rounds] < p.share*(float64(cost)-objectives[last])
}

func (t *tree) isRoughlyCutOff() bool {
	return t.relaxation.rough != nil && t.relaxation.objective() > float64(t.best.cost()-1)
}

// isPatient reports whether a node gets another round, given the objectives of those that it has had.
func (t *tree) isPatient(n *node, objectives []float64) bool {
	r, cost := t.relaxation, t.best.cost()
	switch {
	case t.isRoughlyCutOff():
		return len(objectives) <= roundsAtCutoff
	case n.depth == 0 && r.wasRough && r.surpluses.hasEquation == nil:
		return !atLargeRoot.isOver(objectives, cost)
	case n.depth == 0:
		return !atRoot.isOver(objectives, cost)
	case r.rough != nil:
		return !roughBelowRoot.isOver(objectives, cost)
	}
	return !belowRoot.isOver(objectives, cost)
}

// process bounds a node, and returns its children unless that settles it.
func (t *tree) process(n *node) []*node {
	r := t.relaxation
	defer r.beRough(r.rough)
	t.ledger.Nodes++
	var objectives []float64
	for {
		status := t.solve(n)
		if len(objectives) == 0 && n.depth > 0 {
			t.history.record(n.path, min(r.objective(), float64(t.best.cost())))
		}
		t.tighten(n, status)
		t.ledger.trace.bounded(n.bound)
		if t.isPruned(n) {
			return nil
		}
		if status != lp.Optimal {
			return t.branchBlindly(n)
		}
		t.report(n)
		t.ledger.trace.bounded(n.bound)
		objectives = append(objectives, r.objective())
		if n.depth == 0 {
			t.best.task.Shares = nil // with its parity cuts, this solution is a better guide than another engine's
			t.heuristics.publishShares(r)
			t.heuristics.roundIfDue(r)
		}
		if !t.cutFurther(n, objectives) {
			break
		}
	}
	r.remember()
	t.heuristics.roundIfDue(r)
	if t.isPruned(n) {
		return nil
	}
	return t.branch(n)
}

// cutFurther reports whether a node is to be solved again, and prepares that.
func (t *tree) cutFurther(n *node, objectives []float64) bool {
	r := t.relaxation
	if !t.isPatient(n, objectives) {
		if len(t.candidates(n)) > 0 {
			return false
		}
		if r.rough != nil { // only the simplex can settle a solution that is nearly whole
			t.ledger.note(LeftRough)
			r.beRough(nil)
			return true
		}
	}
	if t.isRoughlyCutOff() { // new rows would keep the duals from settling
		return true
	}
	if t.separators.separateEnough() == 0 && r.rough == nil {
		return false
	}
	r.unloadIdle()
	return true
}

func (t *tree) isPruned(n *node) bool { return n.bound >= t.best.cost() }

func (t *tree) solve(n *node) lp.Status {
	r := t.relaxation
	r.witness.checkProgram(n, r)
	status := r.solve(t.best.cost(), t.limits.NodePivots+t.limits.NodePivotsPerLine*(len(r.rows)+len(r.columnAt)))
	t.ledger.trace.solved(r, status, n.path)
	if status == lp.Optimal {
		t.heuristics.takeIfWhole(r)
	}
	return status
}

// prove returns the bound that the last solve shows, and its proof unless the node is infeasible.
func (t *tree) prove(status lp.Status) (int64, *lp.Proof) {
	program := t.relaxation.program
	if status == lp.Infeasible && program.ProveInfeasible() {
		t.ledger.note(ProvedInfeasible)
		return t.best.cost(), nil
	}
	proof := t.relaxation.prove(t.best.cost())
	return proof.Ceiling(proof.Value), proof
}

// tighten raises a node's bound by the last solve, and fixes the columns that no better design below it can move.
func (t *tree) tighten(n *node, status lp.Status) {
	bound, proof := t.prove(status)
	n.bound = max(n.bound, bound)
	if bound >= t.best.cost() {
		return
	}
	t.fixByReducedCosts(n, proof)
	if n.depth > 0 {
		return
	}
	r := t.relaxation
	t.rootProof = r.price(proof, r.rows, t.best.cost())
	t.filter.ruleOutUnaffordable(t.rootProof)
	if r.isWasteful() {
		t.mustReview = true
	}
}

func (t *tree) fixByReducedCosts(n *node, proof *lp.Proof) {
	r := t.relaxation
	budget := (&certificate{shift: proof.Shift, value: proof.Value}).budget(t.best.cost())
	for at, reduced := range proof.Reduced {
		lower, upper := r.program.Bounds(int32(at))
		if lower == upper || max(reduced, -reduced) <= budget {
			continue
		}
		f := fixing{column: r.columnAt[at], value: lower}
		if reduced < 0 {
			f.value = upper
		}
		r.fix(int32(at), f.value)
		if n.depth == 0 && f.value == 0 {
			r.ruleOut(f.column)
			continue
		}
		n.path.fixed = append(n.path.fixed, f)
		if n.depth > 0 {
			t.ledger.note(FixedBelowRoot)
		}
	}
}
