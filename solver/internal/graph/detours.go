package graph

import "math"

const noRoute = math.MaxInt64

// detours find the longest of the best routes from the hub. A failure can lengthen only the
// routes that hang below it in the tree of best routes, so only those are searched again.
type detours struct {
	*Inspector
	limit  *Limit
	enough int64 // the length beyond which any route ends the search: the limit, or noRoute
	worst  WeakSpot
	steps  int // how many nodes and arcs it may still look at; below 0 it tries no more failures
	// isBeyond, unless it is nil, marks the nodes that are found to be too far.
	isBeyond []bool

	best     Paths[int64]
	order    []int32  // the nodes that have a route, each after its parent
	preorder []int32  // the same, each followed by its subtree
	branches []branch // per node
	below    []int32  // per node, the level-2 nodes in its subtree of the inspector's forest

	// These are of the failure that is being tried.
	tops      []int32 // the nodes whose own edge in the tree it breaks
	outermost []int32 // the rising places in the preorder of those below no other
	lost      []int32 // the nodes near the failure that hang below it
	isLost    Marks
	isInner   Marks // the lost nodes whose children are listed too
	again     Paths[int64]
}

// farthest returns the longest route that a limit bounds, or the first that is longer than enough.
func (d *detours) farthest(p *Inspector, edges []int32, limit *Limit, enough int64, steps int) WeakSpot {
	d.Inspector, d.limit, d.enough, d.steps = p, limit, enough, steps
	d.worst = WeakSpot{A: p.in.Hub, B: p.in.Hub, Failure: NoFailure, Limit: limit}
	d.growTree()
	if !limit.AfterFailure || d.worst.Distance > enough {
		return d.worst
	}
	d.measureBranches()
	d.countBehind()
	for _, v := range d.order[1:] {
		d.tryAt(v)
		if d.worst.Distance > enough {
			return d.worst
		}
	}
	d.ducts.cutEach(d.in, edges, func(duct, cohesion int32) bool {
		d.tryDuct(duct, d.branches[d.in.Hub].protected-cohesion)
		return d.worst.Distance <= enough
	})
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

// tryAt tries the cut of the edge above v, and the loss of v. Behind a bridge, neither leaves a route.
func (d *detours) tryAt(v int32) {
	here, way := &d.branches[v], d.best.To(v)
	if here.protected == 0 || d.forest.BelowBridge(v) {
		return
	}
	d.tops = append(d.tops[:0], v)
	if here.chain == v && !d.branches[way.From].isBypassed {
		d.reroute(EdgeFailure(way.Edge), 0)
	}
	if !here.continues && d.in.CanFail(v) {
		d.reroute(NodeFailure(v), here.behind+int32(d.in.Level[v]/2))
		here.isBypassed = here.behind == 0
	}
}

func (d *detours) tryDuct(duct, cutOff int32) {
	edges := d.ducts.edgesIn(duct)
	if d.lieInOneChain(edges) {
		return
	}
	d.tops = d.tops[:0]
	for _, e := range edges {
		if v := d.nodeBelow(e); v != None {
			d.tops = append(d.tops, v)
		}
	}
	d.reroute(DuctFailure(duct), cutOff)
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
