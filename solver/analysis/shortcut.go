package analysis

import (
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
	best, shortest, bestRoute := graph.None, int64(0), int64(0)
	for v := range int32(len(links)) {
		km, _ := measure(&links[v])
		metres, route := graph.MetresIn(km), distances.DistanceUpTo(v, limit.Most+1)
		if limit.InHops {
			route++
		} else {
			route += metres
		}
		isBetter := best == graph.None || metres < shortest || metres == shortest && route < bestRoute
		if route <= limit.Most && isBetter && !excluded[[2]int32{v, site}] {
			best, shortest, bestRoute = v, metres, route
		}
	}
	if best == graph.None {
		return nil
	}
	return []Fix{d.linkFix(ShortestLink, [2]int32{best, site}, caveat)}
}
