package graph

import "math"

const noRoute = math.MaxInt64

// detours find the longest of the best routes from the hub. A failure can lengthen only the
// routes that hang below it in the tree of best routes, so only those are searched again.
type detours struct {
	*Inspector
	limit *Limit
	worst WeakSpot
	// isBeyond, unless it is nil, marks the nodes that are found to be too far.
	isBeyond []bool

	best     Paths[int64]
	order    []int32  // the nodes that have a route, each after its parent
	preorder []int32  // the same, each followed by its subtree
	branches []branch // per node
	again    Paths[int64]
	isLost   Marks // the nodes that hang below the failure
	lost     []int32
	isCut    Marks // the edges of the failing duct
}

// A branch is a node's subtree in the tree of best routes.
type branch struct {
	first, size int32 // its place in the preorder
	protected   int32 // how many level-2 nodes it has
	// chain is the highest node from whose edge the route runs here with no other way out than bridges.
	// The cut of that edge lengthens routes at least as much as any failure further down the chain.
	chain      int32
	continues  bool // the edge to a child is in the same chain, or a bridge
	isBypassed bool // the node's loss was tried and left every route below, so a cut below it is no worse
}

// farthest returns the longest route that a limit bounds, or the first that is longer than enough.
func (d *detours) farthest(p *Inspector, limit *Limit, enough int64) WeakSpot {
	d.Inspector, d.limit = p, limit
	d.worst = WeakSpot{A: p.in.Hub, B: p.in.Hub, Failure: NoFailure, Limit: limit}
	d.growTree()
	if !limit.AfterFailure || d.worst.Distance > enough {
		return d.worst
	}
	d.measureBranches()
	for _, v := range d.order[1:] {
		d.tryAt(v)
		if d.worst.Distance > enough {
			return d.worst
		}
	}
	for _, duct := range d.ducts.shared {
		d.tryDuct(duct)
		if d.worst.Distance > enough {
			break
		}
	}
	return d.worst
}

func (d *detours) growTree() {
	d.order = d.order[:0]
	d.best.Reset(len(d.in.Level))
	d.best.StartAt(d.in.Hub)
	for v := d.best.Next(); v != None; v = d.best.Next() {
		d.order = append(d.order, v)
		distance := d.best.To(v).Distance
		d.note(v, distance, NoFailure)
		for _, arc := range d.adjacency.At(v) {
			further := distance + d.in.Stride(*d.limit, arc)
			d.best.Improve(arc.To, Label[int64]{Distance: further, From: v, Edge: arc.Edge})
		}
	}
}

func (d *detours) note(v int32, distance int64, f Failure) {
	if !d.limit.HoldsAt(d.in.Level[v]) {
		return
	}
	if distance > d.worst.Distance {
		d.worst.B, d.worst.Distance, d.worst.Failure = v, distance, f
	}
	if d.isBeyond != nil && distance > d.limit.Most {
		d.isBeyond[v] = true
	}
}

func (d *detours) measureBranches() {
	d.branches = Filled(d.branches, len(d.in.Level), branch{size: 1})
	for i := len(d.order) - 1; i > 0; i-- {
		v := d.order[i]
		here, above := &d.branches[v], &d.branches[d.best.To(v).From]
		if d.in.Level[v] == 2 {
			here.protected++
		}
		here.first = above.size // for now counted from the parent
		above.size += here.size
		above.protected += here.protected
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

// edgesOnCycles counts those at v, where the edge above v is one.
func (d *detours) edgesOnCycles(v int32) (count int) {
	for _, arc := range d.adjacency.At(v) {
		if !d.forest.BelowBridge(arc.To) || d.forest.Nodes[arc.To].Edge != arc.Edge {
			count++
		}
	}
	return count
}

// tryAt tries the cut of the edge above v, and the loss of v. Behind a bridge, neither leaves a route.
func (d *detours) tryAt(v int32) {
	here, way := &d.branches[v], d.best.To(v)
	if here.protected == 0 || d.forest.BelowBridge(v) {
		return
	}
	if here.chain == v && !d.branches[way.From].isBypassed {
		d.forget()
		d.lose(v)
		d.reroute(EdgeFailure(way.Edge))
	}
	if !here.continues && here.size > 1 && d.in.CanFail(v) {
		d.forget()
		d.lose(v)
		here.isBypassed = d.reroute(NodeFailure(v)) == here.protected-int32(d.in.Level[v]/2)
	}
}

func (d *detours) tryDuct(duct int32) {
	edges := d.ducts.edgesIn(duct)
	if d.lieInOneChain(edges) {
		return
	}
	d.forget()
	matters := false
	for _, e := range edges {
		d.isCut.Add(e)
		if v := d.nodeBelow(e); v != None {
			d.lose(v)
			matters = matters || d.branches[v].protected > 0
		}
	}
	if matters {
		d.reroute(DuctFailure(duct))
	}
}

// lieInOneChain disregards bridges, whose cut lengthens no route.
func (d *detours) lieInOneChain(edges []int32) bool {
	chain := None
	for _, e := range edges {
		switch v := d.nodeBelow(e); {
		case v == None:
			return false
		case d.forest.BelowBridge(v):
		case chain == None:
			chain = d.branches[v].chain
		case chain != d.branches[v].chain:
			return false
		}
	}
	return true
}

// nodeBelow returns the node whose best route ends with an edge, or None.
func (d *detours) nodeBelow(e int32) int32 {
	for _, v := range [2]int32{d.in.Edges[e].U, d.in.Edges[e].V} {
		if d.forest.Reached(v) && d.best.To(v).Edge == e {
			return v
		}
	}
	return None
}
