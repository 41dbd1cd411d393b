package graph

import "slices"

// Attainable returns the levels of an instance with a hub, lowered where all edges together do not meet them.
func Attainable(whole *Instance) []uint8 {
	in := whole.WithLevels(slices.Clone(whole.Level))
	in.IsHop = slices.Clone(in.IsHop)
	lower := func(level uint8, misses func(v int32) bool) {
		for v := range int32(len(in.Level)) {
			if in.Level[v] > level && misses(v) {
				in.Level[v] = level
			}
			if in.IsHop != nil && in.Level[v] == 0 {
				in.IsHop[v] = false
			}
		}
	}
	var p Inspector
	all := in.AllEdges()
	p.search(in, all)
	lower(0, func(v int32) bool { return !p.forest.Reached(v) })
	if !in.Accepts {
		isExposed, classes := p.exposed(), DuctClasses(in)
		lower(1, func(v int32) bool { return isExposed[v] || classes[v] != classes[in.Hub] })
	}
	for i := range in.Limits {
		limit, level := &in.Limits[i], uint8(0)
		if limit.AfterFailure {
			level = 1
		}
		p.detours.isBeyond = make([]bool, len(in.Level))
		p.Farthest(in, all, limit)
		lower(level, func(v int32) bool { return p.detours.isBeyond[v] })
	}
	return in.Level
}

// exposed marks the nodes that one edge or node parts from the root of the last search.
func (p *Inspector) exposed() []bool {
	isExposed := make([]bool, len(p.in.Level))
	for _, v := range p.forest.Order[1:] {
		parent := p.forest.Nodes[v].Parent
		isExposed[v] = isExposed[parent] || p.forest.BelowBridge(v) || p.in.CanFail(parent) && p.forest.StartsBlock(v)
	}
	return isExposed
}
