package graph

// forget makes ready for another failure.
func (d *detours) forget() {
	d.lost = d.lost[:0]
	d.isLost.Reset(len(d.in.Level))
	d.isCut.Reset(len(d.in.Edges))
}

// lose takes away the routes of v's subtree.
func (d *detours) lose(v int32) {
	for at, end := d.branches[v].first, d.branches[v].first+d.branches[v].size; at < end; {
		w := d.preorder[at]
		if d.isLost.Has(w) {
			at += d.branches[w].size
			continue
		}
		d.isLost.Add(w)
		d.lost = append(d.lost, w)
		at++
	}
}

// reroute finds the lost nodes their best routes after a failure, and returns how many of level 2 got one.
func (d *detours) reroute(f Failure) (protected int32) {
	if f.Edge != None {
		d.isCut.Add(f.Edge)
	}
	d.again.Reset(len(d.in.Level))
	for _, v := range d.lost {
		for _, arc := range d.adjacency.At(v) {
			if !d.isLost.Has(arc.To) && !d.isCut.Has(arc.Edge) && v != f.Node {
				stride := d.in.Stride(*d.limit, Arc{To: v, Edge: arc.Edge})
				d.again.Improve(v, Label[int64]{Distance: d.best.To(arc.To).Distance + stride})
			}
		}
	}
	for v := d.again.Next(); v != None; v = d.again.Next() {
		distance := d.again.To(v).Distance
		if d.in.Level[v] == 2 {
			protected++
			d.note(v, distance, f)
		}
		for _, arc := range d.adjacency.At(v) {
			if d.isLost.Has(arc.To) && !d.isCut.Has(arc.Edge) && arc.To != f.Node {
				d.again.Improve(arc.To, Label[int64]{Distance: distance + d.in.Stride(*d.limit, arc)})
			}
		}
	}
	return protected
}
