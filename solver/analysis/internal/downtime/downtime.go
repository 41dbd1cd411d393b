// Package downtime finds the share of the time for which each node of a network reaches no hub.
//
// Cuts fall on the edges at random, evenly along their length, and each is repaired on its own. An
// edge's load is the mean number of its cuts that await repair, so it is whole with probability
// exp(-load), and the loads of edges in series add up.
//
// A node counts as down while a bridge, a pair of edges or one duct parts it from the hubs. No edge
// is in two of the bridges and classes of pairs (see pairs.go), so the probability that none of these
// parts it is a product, which is exact at any length. Each factor is held as a hazard, its negative
// logarithm. What is left out needs three edges down in one block with several cycles.
//
// Without ducts the time is linear. They add that of [cuts.Each].
package downtime

import (
	"context"
	"math"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A Network is a graph whose edges can be cut.
type Network struct {
	*graph.Instance
	Present   []int32 // the edges that there are
	Hubs      []int32 // at least one
	Km        []float64
	Estimated []bool    // per edge, whether its length is a guess
	Ducts     [][]int32 // the present edges in each
	DuctKm    float64   // the most that any duct is long, or 0 if that is not known
	LoadPerKm float64
}

// A Node is what cuts mean for one node.
type Node struct {
	Reached bool    // it reaches a hub while nothing is cut
	Down    float64 // the probability that it counts as down
	Margin  float64 // the most that what is left out can add
	InDuct  bool    // the cut of a duct parts it from the hubs, though none of its edges would alone
	// Estimated tells that an edge on some route to a hub has a guessed length.
	Estimated bool
}

// certain is a hazard whose event is as good as sure. Larger ones are cut down to it, which keeps all sums finite.
const certain = 40

// probability is that of an event with the given hazard. Rounding can leave that just below 0.
func probability(hazard float64) float64 { return -math.Expm1(-max(hazard, 0)) }

// A rooted network has its hubs merged into one, and a depth-first tree from there.
type rooted struct {
	Network
	root   int32
	forest graph.Forest
	blocks *graph.Blocks
}

// Of returns the figures of each node. It halts with ctx.
func Of(ctx context.Context, network Network) []Node {
	r := newRooted(network)
	halt.Check(ctx)
	steps := r.hazardSteps()
	halt.Check(ctx)
	ducts := r.sharedDucts()
	ductMetres := r.metresThatPart(ctx, ducts)
	margins, isEstimated := r.blockMargins(ducts), r.estimatedBlocks()

	nodes := make([]Node, len(r.Level))
	hazards := make([]float64, len(r.Level))
	for _, hub := range r.Hubs {
		nodes[hub].Reached = true
	}
	for _, v := range r.forest.Order[1:] {
		parent := r.forest.Nodes[v].Parent
		hazards[v] = hazards[parent] + steps[v]
		node := nodes[parent]
		node.Down = probability(hazards[v] + r.load(float64(ductMetres[v])/1000))
		node.InDuct = ductMetres[v] > 0
		if r.forest.StartsBlock(v) {
			node.Margin = min(1, node.Margin+margins[r.blocks.Home[v]])
			node.Estimated = node.Estimated || isEstimated[r.blocks.Home[v]]
		}
		nodes[v] = node
	}
	return nodes
}

func newRooted(network Network) *rooted {
	r := &rooted{Network: network, root: network.Hubs[0]}
	isHub := graph.SetOf(r.Hubs, len(r.Level))
	merged := func(v int32) int32 {
		if isHub[v] {
			return r.root
		}
		return v
	}
	r.Instance = &graph.Instance{Level: network.Level, Edges: make([]graph.Edge, len(network.Edges))}
	for e, edge := range network.Edges {
		r.Edges[e] = graph.Edge{U: merged(edge.U), V: merged(edge.V)}
	}
	r.Present = graph.Filter(r.Present, func(e int32) bool { return r.Edges[e].U != r.Edges[e].V })
	var adjacency graph.Adjacency
	adjacency.Build(r.Instance, r.Present)
	r.forest.Reset(len(r.Level))
	r.forest.Grow(&adjacency, r.root)
	r.Present = graph.Filter(r.Present, func(e int32) bool { return r.forest.Reached(r.Edges[e].U) })
	r.blocks = graph.FindBlocks(r.Instance, r.Present, &r.forest)
	return r
}

func (r *rooted) load(km float64) float64 {
	if km == 0 { // even if the load per km has overflowed
		return 0
	}
	return min(km*r.LoadPerKm, certain)
}

func (r *rooted) estimatedBlocks() []bool {
	isEstimated := make([]bool, len(r.blocks.Head))
	for block := range isEstimated {
		for _, e := range r.blocks.Edges(int32(block)) {
			isEstimated[block] = isEstimated[block] || r.Estimated[e]
		}
	}
	return isEstimated
}

// blockMargins bounds, for each block, the probability that three of its edges part it, and not by the cut of one
// duct. That takes three cuts, or one of a duct and another. A block with at most one cycle has no such edges.
func (r *rooted) blockMargins(ducts []duct) []float64 {
	ductLoad := make([]float64, len(r.Edges))
	for _, d := range ducts {
		for _, e := range d.edges {
			ductLoad[e] += r.load(float64(d.metres)/1000) / 2 // a duct matters only where it holds two edges
		}
	}
	treeEdges := make([]int, len(r.blocks.Head))
	for _, v := range r.forest.Order[1:] {
		treeEdges[r.blocks.Home[v]]++
	}
	margins := make([]float64, len(r.blocks.Head))
	for block := range margins {
		edges := r.blocks.Edges(int32(block))
		if cycles := len(edges) - treeEdges[block]; cycles < 2 {
			continue
		}
		var all, inDucts float64
		for _, e := range edges {
			all += r.load(r.Km[e])
			inDucts += ductLoad[e]
		}
		margins[block] = all*all*all/6 + min(inDucts, all)*all
	}
	return margins
}
