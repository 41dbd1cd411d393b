package downtime

import (
	"math"
	"slices"
)

// Two edges that are no bridges part a graph just if they lie on the same cycles. So the edges fall
// into classes, of which any two part it. A class is like a ring with the root on it: a node is lost
// while an edge is down on each of its two sides. All edges of a class but at most one lie on one path
// down the depth-first tree, and that one leads back up.

// A class holds loads: of all its edges, and of those on the tree's path so far.
type class struct{ all, above float64 }

// hazard is that of the nodes just below the edges so far.
func (c class) hazard() float64 {
	return min(-math.Log1p(-probability(c.above)*probability(c.all-c.above)), certain)
}

// hazardSteps returns by how much each node's hazard from bridges and pairs exceeds that of its parent.
func (r *rooted) hazardSteps() []float64 {
	cycles, backEdges := r.cycleLabels()
	classes := map[uint64]class{}
	for _, v := range r.forest.Order[1:] {
		classes[cycles[v]] = class{all: classes[cycles[v]].all + r.loadAbove(v)}
	}
	for _, e := range backEdges {
		classes[label(e)] = class{all: classes[label(e)].all + r.load(r.Km[e])}
	}
	steps := make([]float64, len(r.Level))
	for _, v := range r.forest.Order[1:] {
		if r.forest.BelowBridge(v) {
			steps[v] = r.loadAbove(v)
			continue
		}
		before := classes[cycles[v]]
		after := class{before.all, before.above + r.loadAbove(v)}
		classes[cycles[v]] = after
		steps[v] = after.hazard() - before.hazard()
	}
	return steps
}

func (r *rooted) loadAbove(v int32) float64 { return r.load(r.Km[r.forest.Nodes[v].Edge]) }

// cycleLabels gives each node the exclusive or of the labels of the back edges whose cycles hold the edge to its
// parent. Two different sets of cycles get the same with a chance of 1 in 2⁶⁴.
func (r *rooted) cycleLabels() (cycles []uint64, backEdges []int32) {
	cycles = make([]uint64, len(r.Level))
	for _, e := range r.Present {
		if u, v := r.Edges[e].U, r.Edges[e].V; r.forest.Nodes[u].Edge != e && r.forest.Nodes[v].Edge != e {
			backEdges = append(backEdges, e)
			cycles[u] ^= label(e)
			cycles[v] ^= label(e)
		}
	}
	for _, v := range slices.Backward(r.forest.Order[1:]) {
		cycles[r.forest.Nodes[v].Parent] ^= cycles[v]
	}
	return cycles, backEdges
}

// label scatters an edge's number over 64 bits, as the generator SplitMix64 does.
func label(e int32) uint64 {
	x := (uint64(e) + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
