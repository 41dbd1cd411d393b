package reroute

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// turns is how often one route of a pair is kept and the other sought anew.
const turns = 4

// Shared returns the failures that break both of two routes from a node to another, in the order of the second.
func (n Network) Shared(from, to int32, first, second []int32) (shared []graph.Failure) {
	exposed := n.exposures(from, to, first)
	for _, e := range second {
		from = n.Edges[e].Other(from)
		for _, f := range n.failuresOn(graph.Arc{To: from, Edge: e}, to) {
			if exposed[f] {
				shared = append(shared, f)
				delete(exposed, f)
			}
		}
	}
	return shared
}

// failuresOn lists what breaks a step of a route that ends at the given node.
func (n Network) failuresOn(arc graph.Arc, end int32) (failures []graph.Failure) {
	if !n.IsGiven(arc.Edge) {
		failures = append(failures, graph.EdgeFailure(arc.Edge))
	}
	for _, duct := range n.DuctsOf(arc.Edge) {
		failures = append(failures, graph.DuctFailure(duct))
	}
	if arc.To != end && n.CanFail(arc.To) {
		failures = append(failures, graph.NodeFailure(arc.To))
	}
	return failures
}

func (n Network) exposures(from, to int32, route []int32) map[graph.Failure]bool {
	exposed := map[graph.Failure]bool{}
	for _, e := range route {
		from = n.Edges[e].Other(from)
		for _, f := range n.failuresOn(graph.Arc{To: from, Edge: e}, to) {
			exposed[f] = true
		}
	}
	return exposed
}

// Untangle returns two routes that share fewer ducts than the given two, and no more edges or nodes, or
// else those. Costs are lengths, and the shorter route comes first. It halts with ctx.
//
// Finding two routes without a common duct is NP-hard, and a design can survive every duct
// without having two. So this only takes a few turns at steering one route clear of the other.
func (n Network) Untangle(ctx context.Context, from, to int32, pair [][]int32) [][]int32 {
	count := func(a, b []int32) (ducts, others int) {
		for _, f := range n.Shared(from, to, a, b) {
			if f.Duct != graph.None {
				ducts++
			} else {
				others++
			}
		}
		return ducts, others
	}
	fewest, allowed := count(pair[0], pair[1])
	for _, kept := range pair {
		for turn := 0; turn < turns && fewest > 0; turn++ {
			halt.Check(ctx)
			other := n.clearOf(from, to, kept)
			if ducts, others := count(kept, other); ducts < fewest && others <= allowed {
				pair, fewest = [][]int32{kept, other}, ducts
			}
			kept = other
		}
	}
	if n.Cost(pair[0]) > n.Cost(pair[1]) {
		slices.Reverse(pair)
	}
	return pair
}

// clearOf returns the shortest of the routes that meet least of what can break the given one.
func (n Network) clearOf(from, to int32, route []int32) []int32 {
	exposed, penalty := n.exposures(from, to, route), float64(n.Cost(n.Present))
	var paths graph.Paths[float64]
	paths.Reset(len(n.Level))
	paths.StartAt(from)
	for v := paths.Next(); v != to; v = paths.Next() {
		for _, arc := range n.Adjacency.At(v) {
			distance := paths.To(v).Distance + float64(n.Edges[arc.Edge].Cost)
			for _, f := range n.failuresOn(arc, to) {
				if exposed[f] {
					distance += penalty
				}
			}
			paths.Improve(arc.To, graph.Label[float64]{Distance: distance, From: v, Edge: arc.Edge})
		}
	}
	return edgesTo(&paths, to)
}
