package analysis

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// shortCut returns the shortest new link from a site that brings it within a limit after a failure, if any does.
func (d *Design) shortCut(site int32, failure graph.Failure, kind solver.LimitKind, caveat string) []Fix {
	limits := limitsOf(d.scenario)
	limit := limits[slices.IndexFunc(limits, func(l graph.Limit) bool { return kindOf(l) == kind })]
	distances := d.withMetres().Search(graph.None, failure, limit.InHops)
	links := make([]solver.Link, len(d.scenario.Nodes))
	for v := range links {
		links[v] = solver.Link{Source: d.id(site), Target: d.id(int32(v))}
	}
	measure, excluded := d.scenario.Ruler(links), d.excludedPairs()
	best, bestRank := graph.None, []int64{math.MaxInt64}
	for v := range int32(len(links)) {
		km, estimated := measure(&links[v])
		metres, route := graph.MetresIn(km), distances.DistanceUpTo(v, limit.Most+1)
		if limit.InHops {
			route++
		} else {
			route += metres
		}
		rank := []int64{0, metres, route}
		if estimated { // a site without a position may be anywhere
			rank[0] = 1
		}
		if route <= limit.Most && slices.Compare(rank, bestRank) < 0 && !excluded[[2]int32{v, site}] {
			best, bestRank = v, rank
		}
	}
	if best == graph.None {
		return nil
	}
	return []Fix{d.linkFix(ShortestLink, [2]int32{best, site}, caveat)}
}
