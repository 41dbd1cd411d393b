package graph

import "slices"

// A branch is a node's subtree in the tree of best routes.
type branch struct {
	first, size int32 // its place in the preorder
	protected   int32 // how many level-2 nodes it has
	farthest    int64 // the longest best route to one of them
	// behind is how many of them have no route without the node, itself aside.
	behind int32
	// chain is the highest node from whose edge the route runs here with no other way out than bridges.
	// The cut of that edge lengthens routes at least as much as any failure further down the chain.
	chain      int32
	continues  bool // the edge to a child is in the same chain, or a bridge
	isBypassed bool // the node's loss was tried and left every route below, so a cut below it is no worse
}

func (d *detours) measureBranches() {
	d.branches = Filled(d.branches, len(d.in.Level), branch{size: 1})
	for i := len(d.order) - 1; i > 0; i-- {
		v := d.order[i]
		here, above := &d.branches[v], &d.branches[d.best.To(v).From]
		if d.in.Level[v] == 2 {
			here.protected++
			here.farthest = max(here.farthest, d.best.To(v).Distance)
		}
		here.first = above.size // for now counted from the parent
		above.size += here.size
		above.protected += here.protected
		above.farthest = max(above.farthest, here.farthest)
	}
	d.preorder = Filled(d.preorder, len(d.order), d.in.Hub)
	for _, v := range d.order[1:] {
		here, above := &d.branches[v], &d.branches[d.best.To(v).From]
		here.first += above.first
		d.preorder[here.first] = v
		here.chain = v
		if above.continues {
			here.chain = above.chain
		}
		here.continues = !d.forest.BelowBridge(v) && d.edgesOnCycles(v) == 2
	}
}

func (d *detours) countBehind() {
	d.below = Filled(d.below, len(d.in.Level), 0)
	for _, v := range slices.Backward(d.forest.Order[1:]) {
		parent := d.forest.Nodes[v].Parent
		d.below[v] += int32(d.in.Level[v] / 2)
		d.below[parent] += d.below[v]
		if d.forest.StartsBlock(v) {
			d.branches[parent].behind += d.below[v]
		}
	}
}

// edgesOnCycles counts those at v, where the edge above v is one.
func (d *detours) edgesOnCycles(v int32) (count int) {
	for _, arc := range d.adjacency.At(v) {
		if !d.forest.BelowBridge(arc.To) || d.forest.Nodes[arc.To].Edge != arc.Edge {
			count++
		}
	}
	return count
}
