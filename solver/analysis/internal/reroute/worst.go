package reroute

import (
	"context"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A Case is a node, a failure, and the length of the best route that this leaves it.
type Case struct {
	Node    int32 // graph.None if there is no case
	Failure graph.Failure
	Length  int64
}

// Worst returns the longest of the best routes to some nodes that the hub reaches, after any one failure or none.
// A node that a failure cuts off has no route. It gives up after so many steps, and halts with ctx.
func (n Network) Worst(ctx context.Context, nodes []int32, inHops bool, steps int) (worst Case, done bool) {
	halt.Check(ctx)
	if len(nodes) == 0 {
		return Case{Node: graph.None, Failure: graph.NoFailure, Length: -1}, true
	}
	const protected = 2
	levels := make([]uint8, len(n.Level))
	levels[n.Hub] = protected
	for _, v := range nodes {
		levels[v] = protected
	}
	limit := &graph.Limit{InHops: inHops, AfterFailure: true}
	inspector := graph.Inspector{Poll: func() { halt.Check(ctx) }}
	spot, done := inspector.FarthestWithin(n.WithLevels(levels), n.Present, limit, steps)
	if spot.Distance == 0 { // then the spot is the hub's own
		spot.B = nodes[0]
	}
	return Case{Node: spot.B, Failure: spot.Failure, Length: spot.Distance}, done
}
