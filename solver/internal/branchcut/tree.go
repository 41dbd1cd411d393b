package branchcut

import (
	"cmp"
	"container/heap"
	"slices"
)

// Memory is bounded: beyond so many entries open nodes keep no basis, and beyond
// so many open nodes the search goes depth first.
const (
	mostBasisEntries = 8 << 20
	mostOpenNodes    = 50_000
)

// diveShare is how far into the gap a dive goes on.
const diveShare = 0.3

// A node is a part of the search that is still open.
type node struct {
	path     *decision
	bound    int64
	estimate float64 // of its relaxation's objective
	depth    int
	basis    *basis
}

// A decision is one step on the way to a node: a choice that was taken or refused.
type decision struct {
	parent *decision
	choice choice
	row    *cut // the choice as a row; nil at the root
	taken  bool
	fixed  []fixing // what reduced costs showed below it

	from, distance float64 // the parent's objective, and how far the choice was from this side
}

type fixing struct {
	column int32
	value  int8
}

// A tree is the branching part of a search.
type tree struct {
	*Search
	open         openNodes
	stack        []*node
	basisEntries int
	history      history
	reviewedCost int64
}

func newTree(s *Search) *tree {
	return &tree{Search: s, history: newHistory(s.model), reviewedCost: s.cost}
}

// explore takes the node of least bound, and dives from it while that looks good.
func (t *tree) explore() {
	next, warm := &node{path: &decision{}, bound: t.bound}, true
	for next != nil && !t.solved() {
		var children []*node
		if next.bound < t.cost {
			t.enter(next, warm)
			children = t.process(next)
		}
		if next, warm = t.dive(children), true; next == nil {
			next, warm = t.pop(), false
		}
		if next != nil {
			t.report(next)
		}
	}
	t.bound = t.cost

}

// report raises the search's bound to the least of all that is open.
func (t *tree) report(current *node) {
	least := current.bound
	if len(t.open) > 0 {
		least = min(least, t.open[0].bound)
	}
	for _, n := range t.stack {
		least = min(least, n.bound)
	}
	t.bound = max(t.bound, least)
}

// dive returns the child to go on with, if any, and leaves the others open.
func (t *tree) dive(children []*node) (next *node) {
	children = slices.DeleteFunc(children, func(n *node) bool { return n.bound >= t.cost })
	slices.SortStableFunc(children, func(a, b *node) int { return cmp.Compare(a.estimate, b.estimate) })
	nearBest := float64(t.bound) + diveShare*float64(t.cost-t.bound) + 1
	if len(children) > 0 && (children[0].estimate <= nearBest || len(t.open) >= mostOpenNodes) {
		next, children = children[0], children[1:]
	}
	for _, child := range children {
		if t.basisEntries < mostBasisEntries {
			child.basis = t.lp.basis()
			t.basisEntries += 2 * len(child.basis.columns)
		}
		if len(t.open) < mostOpenNodes {
			heap.Push(&t.open, child)
		} else {
			t.stack = append(t.stack, child)
		}
	}
	return next
}

func (t *tree) pop() (n *node) {
	switch last := len(t.stack) - 1; {
	case last >= 0:
		n, t.stack = t.stack[last], t.stack[:last]
	case len(t.open) > 0:
		n, _ = heap.Pop(&t.open).(*node)
	default:
		return nil
	}
	if n.basis != nil {
		t.basisEntries -= 2 * len(n.basis.columns)
	}
	return n
}

// enter gives the relaxation the bounds and rows of a node.
func (t *tree) enter(n *node, warm bool) {
	r := t.lp
	if t.cost < t.reviewedCost && t.rootProof != nil {
		t.reviewedCost = t.cost
		if t.eliminate(t.rootProof); r.wasted() {
			r.activate(r.active)
		}
	}
	if !warm {
		r.unload(func(c *cut) bool { return c.local })
	}
	for at, column := range r.columns {
		r.program.SetBounds(int32(at), 0, 1)
		if !t.usable[column] {
			r.refuse(int32(at))
		}
	}
	for d := n.path; d != nil; d = d.parent {
		for _, f := range d.fixed {
			if at := r.position[f.column]; at >= 0 {
				r.program.SetBounds(at, f.value, f.value)
			}
		}
	}
	for d := n.path; d.row != nil; d = d.parent {
		if d.taken {
			r.load(d.row)
		} else {
			r.refuseAll(d.row)
		}
	}
	if !warm && n.basis != nil {
		r.restore(n.basis)
	}
	t.spend(10 * len(r.columns))
}

func (r *relaxation) refuse(at int32) { r.program.SetBounds(at, 0, 0) }

func (r *relaxation) refuseAll(row *cut) {
	for _, term := range r.termsOf(row) {
		r.refuse(term.Column)
	}
}

type openNodes []*node

func (o openNodes) Len() int      { return len(o) }
func (o openNodes) Swap(i, j int) { o[i], o[j] = o[j], o[i] }

func (o openNodes) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(o[i].bound, o[j].bound), cmp.Compare(o[i].estimate, o[j].estimate)) < 0
}

func (o *openNodes) Push(item any) {
	n, _ := item.(*node)
	*o = append(*o, n)
}

func (o *openNodes) Pop() any {
	last := len(*o) - 1
	n := (*o)[last]
	*o = slices.Delete(*o, last, last+1)
	return n
}
