package analysis

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// needed marks the links that lie on some route from a hub to a site that must be connected.
func (d *Design) needed() []bool {
	isNeeded := make([]bool, len(d.scenario.Links))
	if d.hub == graph.None {
		return isNeeded
	}
	in, edges := d.withHubsAsOne()
	var adjacency graph.Adjacency
	adjacency.Build(in, edges)
	var forest graph.Forest
	forest.Reset(len(in.Level))
	forest.Grow(&adjacency, d.hub)
	leadsOn := make([]bool, len(in.Level)) // the node's subtree holds such a site
	for _, v := range slices.Backward(forest.Order[1:]) {
		if leadsOn[v] || in.Level[v] > 0 {
			leadsOn[v], leadsOn[forest.Nodes[v].Parent] = true, true
		}
	}
	blocks := graph.FindBlocks(in, edges, &forest)
	for block, head := range blocks.Head {
		if leadsOn[head] {
			graph.Include(isNeeded, blocks.Edges(int32(block)))
		}
	}
	return isNeeded
}

// withHubsAsOne moves the ends of links from all hubs to the first, since no route needs to pass a hub.
func (d *Design) withHubsAsOne() (*graph.Instance, []int32) {
	in := d.network.Instance
	in.Edges = slices.Clone(in.Edges)
	for e := range in.Edges {
		for _, end := range [2]*int32{&in.Edges[e].U, &in.Edges[e].V} {
			if d.isHub[*end] {
				*end = d.hub
			}
		}
	}
	return &in, graph.Filter(d.edges, func(e int32) bool { return in.Edges[e].U != in.Edges[e].V })
}

// siteCounts counts the sites that the design joins to a hub. Hubs that the scenario
// names have a line of their own, as their levels mean nothing.
func (d *Design) siteCounts() []SiteCount {
	hubs := SiteCount{Name: "Hubs", Level: solver.Protected, Count: len(d.scenario.Hubs)}
	counts := []SiteCount{
		{Name: "Protected sites", Level: solver.Protected},
		{Name: "Connected sites", Level: solver.Connected},
		{Name: "Optional sites on the way", Level: solver.Optional},
	}
	for v, isServed := range d.served() {
		if isServed && !d.isJunction[v] && (hubs.Count == 0 || !d.isHub[v]) {
			counts[solver.Protected-d.level(int32(v))].Count++
		}
	}
	return slices.DeleteFunc(slices.Insert(counts, 0, hubs), func(c SiteCount) bool { return c.Count == 0 })
}
