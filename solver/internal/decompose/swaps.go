package decompose

import "github.com/twinpath/twinpath/solver/internal/graph"

// A Swap is a piece and the gadget that stands for it. Its ends and edges are those of the block.
type Swap struct {
	A, B  int32
	Edges []int32
	// Through is the piece's cheapest way to join its ends, if it has one.
	Through []int32
	// States are those that some design meets, the hardest first.
	States []StateCost

	// Gadget has the ends as its first two nodes. In the core, its edges are numbered from FirstEdge on.
	Gadget    *graph.Instance
	FirstEdge int32
	Offset    int64
}

// A StateCost is the least that a piece costs in a state, which has its name in docs/algorithm.md.
type StateCost struct {
	State string
	Cost  int64
}

var stateNames = [states]string{
	double: "double", servesA: "servesA", servesB: "servesB", through: "through", fromA: "fromA", fromB: "fromB",
	ringAtA: "ringAtA", ringAtB: "ringAtB", fromBoth: "fromBoth",
}

// SwapsOf returns the pieces that a reduction has replaced by gadgets.
func SwapsOf(origin graph.Origin) (swaps []Swap) {
	c, isCore := origin.(*core)
	if !isCore {
		return nil
	}
	for _, s := range c.swaps {
		shown := Swap{
			A: s.a, B: s.b, Edges: s.edges, Gadget: s.gadget.Instance, FirstEdge: s.first, Offset: s.gadget.offset,
		}
		if s.cost[through] < infinite {
			shown.Through = s.design(through)
		}
		for _, d := range s.states {
			if cost := s.cost[d.state]; cost < infinite {
				shown.States = append(shown.States, StateCost{State: stateNames[d.state], Cost: cost})
			}
		}
		swaps = append(swaps, shown)
	}
	return swaps
}

// IsCore reports whether a reduction has looked for pieces.
func IsCore(origin graph.Origin) bool {
	_, isCore := origin.(*core)
	return isCore
}
