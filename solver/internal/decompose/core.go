package decompose

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A swap is a piece and the gadget that stands for it.
type swap struct {
	*piece
	gadget *gadget
	first  int32 // the gadget's first edge in the core
}

// A core is a block with some pieces swapped for gadgets. The edges and nodes that it keeps come first.
type core struct {
	graph.Part
	swaps []swap
}

func newCore(cutter *graph.Cutter, kept []int32, swaps []swap) *core {
	ends := make([]int32, 0, 2*len(swaps))
	for _, s := range swaps {
		ends = append(ends, s.a, s.b)
	}
	c := &core{Part: cutter.Part(kept, ends...), swaps: swaps}
	for i := range swaps {
		s := &swaps[i]
		s.first = int32(len(c.Edges))
		inCore := []int32{endA: cutter.Number(s.a), endB: cutter.Number(s.b)}
		for _, level := range s.gadget.Level[len(inCore):] {
			inCore = append(inCore, c.AddNode(level))
		}
		for _, edge := range s.gadget.Edges {
			c.AddEdge(graph.Edge{U: inCore[edge.U], V: inCore[edge.V], Cost: edge.Cost})
		}
	}
	return c
}

func (c *core) reduction() graph.Reduction {
	reduction := graph.Reduction{
		Instance: c.Instance, Lift: c.expand, Lower: c.hintFrom, ExactUnder: gadgetRules | graph.SiteCosts, Origin: c,
	}
	for _, s := range c.swaps {
		reduction.Offset += s.gadget.offset
	}
	return reduction
}

// hintFrom takes a gadget whole if any edge of its piece is chosen.
func (c *core) hintFrom(chosen []bool) []int32 {
	hint := c.Lower(chosen)
	for _, s := range c.swaps {
		if slices.ContainsFunc(s.edges, func(e int32) bool { return chosen[e] }) {
			for e := range int32(len(s.gadget.Edges)) {
				hint = append(hint, s.first+e)
			}
		}
	}
	return hint
}

// expand gives each piece its own design for the best state that its gadget is in.
func (c *core) expand(design []int32) []int32 {
	lifted := c.Lift(design)
	chosen := graph.SetOf(design, len(c.Edges))
	var inspector graph.Inspector
	var own []int32
	for _, s := range c.swaps {
		own = own[:0]
		for e := range int32(len(s.gadget.Edges)) {
			if chosen[s.first+e] {
				own = append(own, e)
			}
		}
		for _, d := range s.states {
			if s.cost[d.state] < infinite && d.isMetBy(s.gadget.Instance, own, &inspector) {
				lifted = append(lifted, s.design(d.state)...)
				break
			}
		}
	}
	return lifted
}
