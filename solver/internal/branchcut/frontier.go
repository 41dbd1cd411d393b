package branchcut

import (
	"cmp"
	"container/heap"
	"slices"
)

// A frontier holds the open nodes, in bounded memory. They wait by their bound
// until there are too many; the rest are stacked, which makes the search depth first.
type frontier struct {
	limits *Limits
	ledger *ledger

	byBound      nodeHeap
	stack        []*node
	basisEntries int
}

func (f *frontier) isFull() bool { return len(f.byBound) >= f.limits.MostOpenNodes }

// push leaves a node open, with the relaxation's basis if there is room for it.
func (f *frontier) push(n *node, r *relaxation) {
	if f.basisEntries < f.limits.MostBasisEntries {
		n.basis = r.basis()
		f.basisEntries += n.basis.entries()
	} else {
		f.ledger.note(DroppedBasis)
	}
	if f.isFull() {
		f.ledger.note(WentDepthFirst)
		f.stack = append(f.stack, n)
	} else {
		heap.Push(&f.byBound, n)
	}
}

// pop returns the next node, or nil.
func (f *frontier) pop() (n *node) {
	switch {
	case len(f.stack) > 0:
		n = f.stack[len(f.stack)-1]
		f.stack = f.stack[:len(f.stack)-1]
	case len(f.byBound) > 0:
		n, _ = heap.Pop(&f.byBound).(*node)
	default:
		return nil
	}
	if n.basis != nil {
		f.basisEntries -= n.basis.entries()
	}
	return n
}

// leastBound returns the least of the given bound and those of the open nodes.
func (f *frontier) leastBound(bound int64) int64 {
	if len(f.byBound) > 0 {
		bound = min(bound, f.byBound[0].bound)
	}
	for _, n := range f.stack {
		bound = min(bound, n.bound)
	}
	return bound
}

type nodeHeap []*node

func (h nodeHeap) Len() int      { return len(h) }
func (h nodeHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }

func (h nodeHeap) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(h[i].bound, h[j].bound), cmp.Compare(h[i].estimate, h[j].estimate)) < 0
}

func (h *nodeHeap) Push(item any) {
	n, _ := item.(*node)
	*h = append(*h, n)
}

func (h *nodeHeap) Pop() any {
	last := len(*h) - 1
	n := (*h)[last]
	*h = slices.Delete(*h, last, last+1)
	return n
}
