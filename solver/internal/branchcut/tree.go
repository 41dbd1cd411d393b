package branchcut

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

const (
	// diveShare is how far into the gap a dive goes on.
	diveShare = 0.3
	// widestDive caps that gap under limits, as a share of the bound. They leave it wide, and
	// a deep dive then neither raises the bound nor beats the local search.
	widestDive = 0.01
)

// A tree is the branching part of a search.
type tree struct {
	bounding
	chooser *chooser
	history history
	open    frontier

	rootProof    *certificate // nil if there is none
	reviewedCost int64        // the best cost when columns were last ruled out by that proof
	mustReview   bool
}

func newTree(b bounding, chooser *chooser, rootProof *certificate) *tree {
	return &tree{
		bounding:     b,
		chooser:      chooser,
		history:      history{seen: map[choice][sides]average{}},
		open:         frontier{limits: b.limits, ledger: b.ledger},
		rootProof:    rootProof,
		reviewedCost: b.best.cost(),
	}
}

// explore takes the node of least bound, and dives from it while that looks good.
func (t *tree) explore(beforeNode func()) {
	next := &node{path: &decision{}, bound: t.best.bound()}
	diving := true
	for next != nil && !t.best.isProved() {
		var children []*node
		if !t.isPruned(next) {
			beforeNode()
			if t.enter(next, diving) {
				children = t.process(next)
			}
		}
		if len(children) == 0 {
			t.ledger.trace.prune(next)
		}
		next = t.dive(children)
		diving = next != nil
		if !diving {
			next = t.open.pop()
		}
		t.relaxation.witness.checkOpen(next, &t.open)
		if next != nil {
			t.report(next)
			t.ledger.trace.reported()
		}
	}
	t.best.raiseBound(t.best.cost())
	t.ledger.trace.pruneRest(next, &t.open)
}

// report raises the search's bound to the least of all that is open.
func (t *tree) report(current *node) { t.best.raiseBound(t.open.leastBound(current.bound)) }

// dive returns the child to go on with, if any, and leaves the others open.
func (t *tree) dive(children []*node) (next *node) {
	for _, child := range children {
		if t.isPruned(child) {
			t.ledger.trace.prune(child)
		}
	}
	children = slices.DeleteFunc(children, t.isPruned)
	slices.SortStableFunc(children, func(a, b *node) int { return cmp.Compare(a.estimate, b.estimate) })
	bound := t.best.bound()
	gap := float64(t.best.cost() - bound)
	if t.relaxation.in.Limits != nil {
		gap = min(gap, widestDive*float64(bound))
	}
	nearBest := float64(bound) + diveShare*gap + 1
	if len(children) > 0 && (children[0].estimate <= nearBest || t.open.isFull()) {
		next = children[0]
		children = children[1:]
	}
	for _, child := range children {
		t.open.push(child, t.relaxation)
	}
	return next
}

// enter gives the relaxation the bounds and rows of a node. In a dive it has those of the node's parent.
// It is false if the node's decisions contradict each other, or a fixing.
func (t *tree) enter(n *node, diving bool) bool {
	r := t.relaxation
	t.review()
	t.ledger.spend(10 * len(r.columnAt))
	if !diving {
		r.unload(func(c *cut) bool { return c.local })
	}
	for at, column := range r.columnAt {
		if r.usable[column] {
			r.program.SetBounds(int32(at), 0, r.most[column])
		} else {
			r.fix(int32(at), 0)
		}
	}
	for d := n.path; d != nil; d = d.parent {
		for _, f := range d.fixed {
			if at := r.position[f.column]; at != graph.None {
				r.fix(at, f.value)
			}
		}
	}
	for d := n.path; d.row != nil; d = d.parent {
		if row := r.rowFor(d.row, d.side); row != nil {
			r.load(row)
		}
		if !r.fixFor(d.row, d.side) {
			return false
		}
	}
	if !diving && n.basis != nil {
		r.restore(n.basis)
	}
	return true
}

// review rules out more columns once there is a better design, and drops them from the program if that pays.
func (t *tree) review() {
	if t.rootProof == nil || !t.mustReview && t.best.cost() == t.reviewedCost {
		return
	}
	t.mustReview = false
	t.reviewedCost = t.best.cost()
	t.filter.ruleOutUnaffordable(t.rootProof)
	if r := t.relaxation; r.isWasteful() {
		r.activate(r.active)
	}
}
