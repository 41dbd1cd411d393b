package decompose

import (
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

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
func Outline(in *graph.Instance, spend func(work int)) (blocks []BlockOutline, bridges []int32) {
	if required, _ := in.Demand(); required < 2 {
		return nil, nil
	}
	tree := newBlockTree(in)
	for block := range tree.cyclicBlocks() {
		blocks = append(blocks, outlineOf(block, spend))
	}
	return blocks, tree.bridges()
}

func outlineOf(block graph.Part, spend func(work int)) BlockOutline {
	outline := BlockOutline{Edges: block.WholeEdges}
	if seriesparallel.Fits(block.Instance, spend) {
		return outline
	}
	kept, swaps, _ := newSurvey(block.Instance, nil, spend).choose(1)
	outline.Core = block.Lift(kept)
	for _, s := range swaps {
		outline.Pieces = append(outline.Pieces, PieceOutline{
			A:           block.WholeNodes[s.a],
			B:           block.WholeNodes[s.b],
			Edges:       block.Lift(s.edges),
			GadgetEdges: len(s.gadget.Edges),
		})
	}
	return outline
}
