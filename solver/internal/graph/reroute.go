package graph

import "slices"

const (
	// horizonGrowth is how many lost nodes are searched at first, and the factor by which they then grow.
	horizonGrowth = 4
	// A search of so many nodes is worth a poll.
	longSearch = 1000
)

// reroute notes the routes that a failure leaves to the subtrees of d.tops, where it cuts off so many level-2 nodes.
//
// It first searches only the nodes near the failure. A route to one of those goes on down the tree, which bounds
// the best routes there. If all bounds are harmless the rest is never searched, so a mesh takes nearly linear time.
func (d *detours) reroute(f Failure, cutOff int32) {
	routes := d.findOutermost() - cutOff
	for horizon := horizonGrowth * len(d.tops); routes > 0 && d.steps >= 0; horizon *= horizonGrowth {
		isWhole := d.loseUpTo(horizon)
		if d.Poll != nil && len(d.lost) >= longSearch {
			d.Poll()
		}
		d.steps -= len(d.lost)
		if !isWhole && slices.ContainsFunc(d.tops, func(v int32) bool { return !d.isLost.Has(v) }) {
			continue // the tree is broken beyond the horizon too
		}
		if harmless := d.searchLost(f, isWhole); isWhole || harmless == routes {
			return
		}
	}
}

// findOutermost finds the tops that lie below no other, and returns how many level-2 nodes their subtrees have.
func (d *detours) findOutermost() (protected int32) {
	d.outermost = d.outermost[:0]
	for _, v := range d.tops {
		d.outermost = append(d.outermost, d.branches[v].first)
	}
	slices.Sort(d.outermost)
	kept, end := d.outermost[:0], int32(0)
	for _, first := range d.outermost {
		if top := &d.branches[d.preorder[first]]; first >= end {
			kept, end = append(kept, first), first+top.size
			protected += top.protected
		}
	}
	d.outermost = kept
	return protected
}

// keepsItsRoute reports whether a node lies below none of the tops.
func (d *detours) keepsItsRoute(v int32) bool {
	first := d.branches[v].first
	at, _ := slices.BinarySearch(d.outermost, first+1)
	return at == 0 || first >= d.outermost[at-1]+d.branches[d.preorder[d.outermost[at-1]]].size
}

// loseUpTo lists about so many nodes from the tops down, and reports whether that is all of them.
func (d *detours) loseUpTo(horizon int) (isWhole bool) {
	d.isLost.Reset(len(d.in.Level))
	d.isInner.Reset(len(d.in.Level))
	d.lost = d.lost[:0]
	lose := func(v int32) {
		d.isLost.Add(v)
		d.lost = append(d.lost, v)
	}
	for _, first := range d.outermost {
		lose(d.preorder[first])
	}
	inner := 0
	for ; inner < min(len(d.lost), horizon); inner++ {
		d.isInner.Add(d.lost[inner])
		here := &d.branches[d.lost[inner]]
		for at := here.first + 1; at < here.first+here.size; at += d.branches[d.preorder[at]].size {
			lose(d.preorder[at])
		}
	}
	return inner == len(d.lost)
}

// searchLost returns how many level-2 nodes have a harmless route through the lost nodes. Only if
// those are whole subtrees are the routes the best ones, and noted.
func (d *detours) searchLost(f Failure, isWhole bool) (harmless int32) {
	d.enterLost(f)
	for v := d.again.Next(); v != None; v = d.again.Next() {
		distance, here := d.again.To(v).Distance, &d.branches[v]
		switch {
		case isWhole:
			d.note(v, distance, f)
		case d.isInner.Has(v) && d.isHarmless(distance):
			harmless += int32(d.in.Level[v] / 2)
		case !d.isInner.Has(v) && d.isHarmless(distance+here.farthest-d.best.To(v).Distance):
			harmless += here.protected
		}
		for _, arc := range d.adjacency.At(v) {
			if d.isLost.Has(arc.To) && !d.in.Breaks(f, arc.Edge) {
				d.again.Improve(arc.To, Label[int64]{Distance: distance + d.in.Stride(*d.limit, arc)})
			}
		}
	}
	return harmless
}

// enterLost starts a search at each edge by which a route that is left reaches a lost node.
func (d *detours) enterLost(f Failure) {
	d.again.Reset(len(d.in.Level))
	for _, v := range d.lost {
		d.steps -= len(d.adjacency.At(v))
		for _, arc := range d.adjacency.At(v) {
			if !d.isLost.Has(arc.To) && d.keepsItsRoute(arc.To) && !d.in.Breaks(f, arc.Edge) {
				stride := d.in.Stride(*d.limit, Arc{To: v, Edge: arc.Edge})
				d.again.Improve(v, Label[int64]{Distance: d.best.To(arc.To).Distance + stride})
			}
		}
	}
}

// isHarmless reports whether a route of some length leaves the answer as it is.
func (d *detours) isHarmless(distance int64) bool {
	if d.isBeyond != nil || d.enough != noRoute {
		return distance <= d.limit.Most
	}
	return distance <= d.worst.Distance
}
