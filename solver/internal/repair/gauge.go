package repair

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

const (
	// far is the distance of a node without a route, and the length of a broken edge. A few of it can be added up.
	far int64 = 1 << 60
	// unlimited is the limit that every route meets.
	unlimited = far - 1
)

// A gauge measures routes in one unit, and holds the limits in that unit.
type gauge struct {
	// A route grows by along for each of its edges, and by into for each node after the root.
	along, into []int64
	whole       []int64 // along, with nothing broken
	// least is each node's distance if every edge is bought.
	least []int64

	intact [3]int64 // per level, the limit while nothing has failed
	backup int64
	// triesFailures is set where there is a backup limit, or else in one gauge, which then only asks for a route.
	triesFailures bool
	// passed holds the failures that the design has survived since it last lost an edge.
	passed graph.Marks
}

// newGauges returns one gauge for each unit that has a limit, or else one that counts edges.
// That keeps the tree of best routes shallow.
func newGauges(n *network) (gauges []gauge) {
	for _, inHops := range []bool{true, false} {
		if slices.ContainsFunc(n.in.Limits, func(l graph.Limit) bool { return l.InHops == inHops }) {
			g := newGauge(n.in)
			g.takeLimits(n, inHops)
			gauges = append(gauges, g)
		}
	}
	if gauges == nil {
		g := newGauge(n.in)
		g.along, g.whole = graph.Filled(g.along, len(g.along), 1), graph.Filled(g.whole, len(g.whole), 1)
		gauges = append(gauges, g)
	}
	if !gauges[len(gauges)-1].triesFailures {
		gauges[0].triesFailures = true
	}
	return gauges
}

func newGauge(in *graph.Instance) gauge {
	return gauge{
		along:  make([]int64, len(in.Edges)),
		whole:  make([]int64, len(in.Edges)),
		into:   make([]int64, len(in.Level)),
		least:  make([]int64, len(in.Level)),
		intact: [3]int64{far, unlimited, unlimited},
		backup: unlimited,
	}
}

func (g *gauge) takeLimits(n *network, inHops bool) {
	for _, limit := range n.in.Limits {
		if limit.InHops != inHops {
			continue
		}
		for level := range g.intact {
			if limit.HoldsAt(uint8(level)) {
				g.intact[level] = min(g.intact[level], limit.Most)
			}
		}
		if limit.AfterFailure {
			g.backup, g.triesFailures = min(g.backup, limit.Most), true
		}
	}
	if inHops {
		for v, isHop := range n.in.IsHop {
			if isHop {
				g.into[v] = 1
			}
		}
	} else {
		copy(g.along, n.in.Metres)
		copy(g.whole, n.in.Metres)
	}
	g.findLeast(n)
}

func (g *gauge) findLeast(n *network) {
	var paths graph.Paths[int64]
	paths.Reset(len(g.least))
	paths.StartAt(n.root)
	for v := paths.Next(); v != graph.None; v = paths.Next() {
		g.least[v] = paths.To(v).Distance
		for _, arc := range n.all.At(v) {
			paths.Improve(arc.To, graph.Label[int64]{Distance: g.least[v] + g.stride(arc)})
		}
	}
}

// stride is what an arc that leads away from the root adds to a route.
func (g *gauge) stride(arc graph.Arc) int64 { return g.along[arc.Edge] + g.into[arc.To] }

func (g *gauge) cut(edges []int32) {
	for _, e := range edges {
		g.along[e] = far
	}
}

func (g *gauge) restore(edges []int32) {
	for _, e := range edges {
		g.along[e] = g.whole[e]
	}
}
