package decompose

import "github.com/twinpath/twinpath/solver/internal/graph"

// A BlockOutline says what becomes of a block with a cycle that a design passes.
type BlockOutline struct {
	Edges []int32
	// Pieces are the largest series-parallel ones that may be replaced, and Core the
	// other edges. Both are empty if the block is series-parallel.
	Pieces []PieceOutline
	Core   []int32
}

// A PieceOutline is a piece, and the size of the gadget that stands for it.
type PieceOutline struct {
	A, B        int32
	Edges       []int32
	GadgetEdges int
}

// Outline shows the first round of the decomposition of a feasible instance.
func Outline(in *graph.Instance) (blocks []BlockOutline, bridges []int32) {
	if required, _ := in.Demand(); required < 2 {
		return nil, nil
	}
	for b := range neededBlocks(in) {
		if b.Instance == nil {
			bridges = append(bridges, b.edges[0])
			continue
		}
		outline := BlockOutline{Edges: b.edges}
		if !isSeriesParallel(b.Instance) {
			kept, swaps, _ := new(Run).survey(b.Instance, nil).choose(1)
			outline.Core = graph.Pick(b.edges, kept)
			for _, s := range swaps {
				outline.Pieces = append(outline.Pieces,
					PieceOutline{b.nodes[s.a], b.nodes[s.b], graph.Pick(b.edges, s.edges), len(s.gadget.Edges)})
			}
		}
		blocks = append(blocks, outline)
	}
	return blocks, bridges
}
