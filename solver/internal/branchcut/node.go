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

var atRoot, belowRoot = patience{rounds: 5, share: 0.04}, patience{rounds: 1, share: 0.15}

// enoughCuts is how many cuts of a cheap kind make a round without the dearer kinds.
const enoughCuts = 4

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
			t.roundIfDue()
		}
		if wait.isOver(objectives, t.cost) && len(t.fractionalChoices()) > 0 || !t.cut() {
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

func (t *tree) cut() bool {
	found := t.lp.reloadViolated()
	if found < enoughCuts {
		found += t.separator.separate()
	}
	if found < enoughCuts {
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
