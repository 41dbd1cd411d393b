package downtime

import (
	"context"

	"github.com/twinpath/twinpath/solver/analysis/internal/cuts"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A duct is a stretch that several edges share. One cut there takes them all.
type duct struct {
	edges  []int32
	metres int64
}

// sharedDucts returns the ducts that hold two edges on cycles. A bridge is left out of its ducts, since
// every cut along it counts already. A duct gets the most that two of its edges can share, which is the
// length of the second longest, but no more than DuctKm and at least a metre.
func (r *rooted) sharedDucts() (ducts []duct) {
	isOnCycle := graph.SetOf(r.Present, len(r.Edges))
	for _, v := range r.forest.Order {
		if r.forest.BelowBridge(v) {
			isOnCycle[r.forest.Nodes[v].Edge] = false
		}
	}
	for _, all := range r.Ducts {
		edges := graph.Filter(all, func(e int32) bool { return isOnCycle[e] })
		var longest, second float64
		for _, e := range edges {
			longest, second = max(longest, r.Km[e]), max(second, min(longest, r.Km[e]))
		}
		if r.DuctKm > 0 {
			second = min(second, r.DuctKm)
		}
		if len(edges) > 1 {
			ducts = append(ducts, duct{edges, max(graph.MetresIn(second), 1)})
		}
	}
	return ducts
}

// metresThatPart sums, for each node, the lengths of the ducts whose cut parts it from the root.
func (r *rooted) metresThatPart(ctx context.Context, ducts []duct) []int64 {
	sets, metres := make([][]int32, len(ducts)), make([]int64, len(ducts))
	for i, d := range ducts {
		sets[i], metres[i] = d.edges, d.metres
	}
	isReached := graph.SetOf(r.forest.Order, len(r.Level))
	network := cuts.Network{Instance: r.Instance, Present: r.Present, Hub: r.root, Counts: isReached}
	return cuts.Sum(ctx, network, sets, metres)
}
