package branchcut

import (
	"github.com/twinpath/twinpath/solver/internal/lp"
)

// patience says when cutting gives way to branching: once so many rounds together
// have closed less than a share of the gap.
type patience struct {
	rounds int
	share  float64
}

var (
	atRoot    = patience{tune("rootRounds", 5), float64(tune("rootShare", 2)) / 100}
	belowRoot = patience{tune("nodeRounds", 1), float64(tune("nodeShare", 10)) / 100}
)

// process bounds a node, and returns its children unless that settles it.
func (t *tree) process(n *node) []*node {
	r, wait := t.lp, belowRoot
	if n.depth == 0 {
		wait = atRoot
	}
	var objectives []float64
	for {
		status := r.solve(t.cost, 1000+20*(len(r.rows)+len(r.columns)))
		if status == lp.Optimal {
			t.takeIfWhole()
		}
		if len(objectives) == 0 && n.depth > 0 {
			t.history.record(n.path, min(r.program.Objective(), float64(t.cost)))
		}
		if n.bound = max(n.bound, t.prove(status, n)); n.bound >= t.cost {
			return nil
		}
		if status != lp.Optimal {
			return t.branchBlindly(n)
		}
		t.report(n)
		objectives = append(objectives, r.program.Objective())
		if n.depth == 0 {
			debugf("root %v rows %d cols %d best %d", r.program.Objective(), len(r.rows), len(r.columns), t.cost)
			t.roundIfDue()
		}
		if wait.isOver(objectives, t.cost) && len(t.fractionalChoices()) > 0 || !t.cut(n) {
			break
		}
		r.unloadIdle()
	}
	r.remember()
	if t.roundIfDue(); n.bound >= t.cost {
		return nil
	}
	return t.branch(n)
}

func (p patience) isOver(objectives []float64, cost int64) bool {
	last := len(objectives) - 1
	return last >= p.rounds && objectives[last]-objectives[last-p.rounds] < p.share*(float64(cost)-objectives[last])
}

func (t *tree) cut(n *node) bool {
	found := t.lp.reloadViolated()
	if found < tune("poolEnough", 5) {
		found += t.separator.separate()
	}
	if found < tune("parityBelow", 5) && n.depth <= tune("parityDepth", 1000) {
		found += t.separator.separateParity()
	}
	return found > 0
}

// prove returns the bound that the last solve shows. If a node is given, it also
// fixes the columns that no better design below that node can move.
func (t *tree) prove(status lp.Status, n *node) int64 {
	r := t.lp
	if status == lp.Infeasible && r.program.ProveInfeasible() {
		return t.cost
	}
	proof := r.program.Prove(t.cost)
	budget := (t.cost-1)<<proof.Shift - proof.Value
	if n == nil || budget < 0 {
		return proof.Ceiling(proof.Value)
	}
	for at, reduced := range proof.Reduced {
		if lower, upper := r.program.Bounds(int32(at)); lower == upper || max(reduced, -reduced) <= budget {
			continue
		}
		f := fixing{column: r.columns[at]}
		if reduced < 0 {
			f.value = 1
		}
		r.program.SetBounds(int32(at), f.value, f.value)
		if n.depth == 0 && f.value == 0 {
			t.usable[f.column] = false
		} else {
			n.path.fixed = append(n.path.fixed, f)
		}
	}
	if n.depth == 0 {
		t.rootProof = t.price(proof, r.rows)
		if t.eliminate(t.rootProof); r.wasted() {
			t.reviewedCost = t.cost + 1
		}
	}
	return proof.Ceiling(proof.Value)
}
