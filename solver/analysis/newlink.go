package analysis

import (
	"context"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/topology"
)

// linkFixes joins the two sides of the bottleneck, or gives a site that is too far a short cut.
func (d *Design) linkFixes(ctx context.Context, reason *solver.Reason) []Fix {
	halt.Check(ctx)
	a, b := d.network.Site[reason.Sites[0]], d.network.Site[reason.Sites[1]]
	failure := d.failureIn(reason)
	caveat := ""
	if reason.Duct != "" {
		caveat = " It must stay out of that duct."
	}
	if reason.Kind == solver.OverLimit {
		return d.shortCut(b, failure, reason.Limit, caveat)
	}
	why := fmt.Sprintf(" It gives %s and %s two routes all the way.", d.siteName(a), d.siteName(b))
	if len(d.scenario.Hubs) > 0 {
		a = d.ruled().Hub
		why = fmt.Sprintf(" It gives %s two routes all the way to %s.", d.siteName(b), d.hubsOr("the hubs"))
	}
	shortest := d.shortestLink(ctx, d.side(a, failure), d.side(b, failure))
	fixes := []Fix{d.linkFix(ShortestLink, shortest, caveat)}
	halt.Check(ctx)
	if reason.Kind == solver.NoRoute || reason.Kind == solver.SharedDuct {
		return fixes
	}
	sideA := d.side(a, d.firstBottleneck(a, b))
	sideB := d.side(b, d.firstBottleneck(b, a))
	if !slices.Contains(sideA, shortest[0]) || !slices.Contains(sideB, shortest[1]) {
		fixes = append(fixes, d.linkFix(BypassLink, d.shortestLink(ctx, sideA, sideB), why))
	}
	return fixes
}

func (d *Design) failureIn(reason *solver.Reason) graph.Failure {
	switch {
	case len(reason.Links) > 0:
		return graph.EdgeFailure(int32(reason.Links[0]))
	case reason.Site != "":
		return graph.NodeFailure(d.network.Site[reason.Site])
	case reason.Duct != "":
		return graph.DuctFailure(int32(slices.Index(d.ruled().ducts, reason.Duct)))
	}
	return graph.NoFailure
}

// side returns the sites that stay joined to a site, or to the backbone, after a failure.
func (d *Design) side(v int32, failure graph.Failure) []int32 {
	network := d.rooted()
	reached := network.Adjacency.Reach(v, func(arc graph.Arc) bool { return !network.Breaks(failure, arc.Edge) })
	return graph.Filter(reached, func(v int32) bool { return int(v) < len(d.scenario.Nodes) })
}

// firstBottleneck returns the first link or site that all routes from one site to another share.
func (d *Design) firstBottleneck(from, to int32) (first graph.Failure) {
	var forest graph.Forest
	forest.Reset(len(d.ruled().Level))
	forest.Grow(d.rooted().Adjacency, from)
	for v := to; v != from; v = forest.Nodes[v].Parent {
		visit := forest.Nodes[v]
		if d.network.NodeDisjoint && visit.Parent != from && forest.StartsBlock(v) {
			first = graph.NodeFailure(visit.Parent)
		} else if forest.BelowBridge(v) {
			first = graph.EdgeFailure(visit.Edge)
		}
	}
	return first
}

// shortestLink returns the nearest sites of two sides: by real positions, else in
// the drawing, else the first of each. It avoids the pairs that the user has excluded.
func (d *Design) shortestLink(ctx context.Context, a, b []int32) [2]int32 {
	excluded := d.excludedPairs()
	for _, locate := range []topology.Locator{topology.RealPositions(d.scenario), topology.Drawn, anywhere} {
		sitesA, pointsA := locate.Among(d.scenario, a)
		sitesB, pointsB := locate.Among(d.scenario, b)
		allowed := func(i, j int32) bool { return !excluded[[2]int32{sitesA[i], sitesB[j]}] }
		if pair, found := geometry.Closest(ctx, pointsA, pointsB, allowed); found {
			return [2]int32{sitesA[pair[0]], sitesB[pair[1]]}
		}
	}
	return [2]int32{a[0], b[0]}
}

func (d *Design) excludedPairs() map[[2]int32]bool {
	excluded := map[[2]int32]bool{}
	for _, link := range withStatus(d.scenario, solver.Excluded) {
		edge := d.network.Edges[link]
		excluded[[2]int32{edge.U, edge.V}] = true
		excluded[[2]int32{edge.V, edge.U}] = true
	}
	return excluded
}

func anywhere(*solver.Node) (geometry.Vector, bool) { return geometry.Vector{}, true }
