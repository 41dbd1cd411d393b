package graph

// findByTrials tries every failure in turn.
func (p *Inspector) findByTrials(in *Instance, edges []int32) (WeakSpot, bool) {
	var all Adjacency
	all.Build(in, in.AllEdges())
	failures := []Failure{NoFailure}
	for _, e := range edges {
		failures = append(failures, EdgeFailure(e))
	}
	for v := range int32(len(in.Level)) {
		if in.CanFail(v) && len(p.adjacency.At(v)) > 0 {
			failures = append(failures, NodeFailure(v))
		}
	}
	for _, e := range edges {
		for _, duct := range in.DuctsOf(e) {
			failures = append(failures, DuctFailure(duct))
		}
	}
	for _, f := range failures {
		usable := func(arc Arc) bool { return !in.Breaks(f, arc.Edge) }
		done := make([]bool, len(in.Level))
		for a := range int32(len(in.Level)) {
			if in.Level[a] < 2 || a == f.Node || done[a] || in.HasHub && a != in.Hub {
				continue
			}
			joined := SetOf(p.adjacency.Reach(a, usable), len(in.Level))
			could := SetOf(all.Reach(a, usable), len(in.Level))
			for b := range int32(len(in.Level)) {
				if in.Level[b] == 2 && b != f.Node && !joined[b] && (could[b] || !in.Accepts) {
					return WeakSpot{A: a, B: b, Failure: f}, true
				}
				done[b] = done[b] || joined[b]
			}
		}
	}
	var paths Paths[int64]
	for i, limit := range in.Limits {
		for _, f := range failures {
			if f != NoFailure && !limit.AfterFailure {
				break
			}
			paths.Reset(len(in.Level))
			paths.StartAt(in.Hub)
			for v := paths.Next(); v != None; v = paths.Next() {
				distance := paths.To(v).Distance
				if distance > limit.Most && limit.HoldsAt(in.Level[v]) {
					return WeakSpot{A: in.Hub, B: v, Failure: f, Limit: &in.Limits[i], Distance: distance}, true
				}
				for _, arc := range p.adjacency.At(v) {
					if !in.Breaks(f, arc.Edge) {
						paths.Improve(arc.To, Label[int64]{Distance: distance + in.Stride(limit, arc)})
					}
				}
			}
		}
	}
	return WeakSpot{}, false
}
