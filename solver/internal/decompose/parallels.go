package decompose

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// mostRivals keeps the time linear where very many edges join the same two nodes.
const mostRivals = 16

// undominatedEdges leaves out each edge that has two parallel ones which are as good in every way.
// If a design lacks one of those it can take that instead, and if it has both, no failure spares the third alone.
func undominatedEdges(in *graph.Instance) []int32 {
	var adjacency graph.Adjacency
	adjacency.Build(in, in.AllEdges())
	isDropped := make([]bool, len(in.Edges))
	rivals := make([][]int32, len(in.Level)) // per neighbour of u, the kept edges to it
	for u := range int32(len(in.Level)) {
		for _, arc := range adjacency.At(u) {
			rivals[arc.To] = rivals[arc.To][:0]
		}
		for _, arc := range adjacency.At(u) {
			if u < arc.To && len(rivals[arc.To]) < mostRivals {
				rivals[arc.To] = dropDominated(in, append(rivals[arc.To], arc.Edge), isDropped)
			}
		}
	}
	return graph.Filter(in.AllEdges(), func(e int32) bool { return !isDropped[e] })
}

// dropDominated marks some of the edges between two nodes, and returns the others.
func dropDominated(in *graph.Instance, parallel []int32, isDropped []bool) []int32 {
	for _, e := range slices.Backward(parallel) {
		better := 0
		for _, rival := range parallel {
			if rival != e && !isDropped[rival] && isAsGood(in, rival, e) {
				better++
			}
		}
		isDropped[e] = better >= 2 || better == 1 && !needsSecondEdge(in, in.Edges[e])
	}
	return slices.DeleteFunc(parallel, func(e int32) bool { return isDropped[e] })
}

func isAsGood(in *graph.Instance, rival, e int32) bool {
	isOnlyRivals := func(duct int32) bool { return !slices.Contains(in.DuctsOf(e), duct) }
	return in.Edges[rival].Cost <= in.Edges[e].Cost && (in.IsGiven(rival) || !in.IsGiven(e)) &&
		(in.Metres == nil || in.Metres[rival] <= in.Metres[e]) && !slices.ContainsFunc(in.DuctsOf(rival), isOnlyRivals)
}

// needsSecondEdge is false if no node is protected, or if each must survive the loss of an end,
// which is worse than a cut.
func needsSecondEdge(in *graph.Instance, edge graph.Edge) bool {
	if in.HasHub && in.Level[in.Hub] < 2 {
		return false
	}
	isCovered := in.CanFail(edge.U) && in.CanFail(edge.V) && (in.HasHub || min(in.Level[edge.U], in.Level[edge.V]) < 2)
	return in.Accepts || !isCovered
}
