package decompose

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// A BlockOutline says what becomes of a block with a cycle that a design passes.
// Its edges and nodes are those of the block's own instance.
type BlockOutline struct {
	*graph.Instance
	// Lift and WholeNode lead back to the instance that was outlined.
	Lift      func(edges []int32) []int32
	WholeNode func(v int32) int32
	// Pieces are the largest series-parallel ones that may be replaced, and Core the
	// other edges. Both are empty if the block is series-parallel.
	Pieces []PieceOutline
	Core   []int32
}

// IsMeshed reports whether the block is not series-parallel.
func (b *BlockOutline) IsMeshed() bool { return len(b.Core)+len(b.Pieces) > 0 }

// A PieceOutline is a piece, and the size of the gadget that stands for it.
type PieceOutline struct {
	A, B        int32
	Edges       []int32
	GadgetEdges int
}

// Outline shows the first round of the decomposition of a feasible instance without ducts or limits.
func Outline(in *graph.Instance, spend func(work int)) (blocks []BlockOutline, bridges []int32) {
	if required, _ := in.Demand(); required < 2 {
		return nil, nil
	}
	for _, sector := range sectorsOrWhole(in) {
		tree := newBlockTree(sector.Instance)
		bridges = append(bridges, sector.Lift(tree.bridges())...)
		for block := range tree.cyclicBlocks() {
			outline := outlineOf(block.Instance, spend)
			outline.Lift = func(edges []int32) []int32 { return sector.Lift(block.Lift(edges)) }
			outline.WholeNode = func(v int32) int32 { return sector.WholeNode(block.WholeNode(v)) }
			blocks = append(blocks, outline)
		}
	}
	return blocks, bridges
}

func sectorsOrWhole(in *graph.Instance) []graph.Part {
	if s := findSectors(in); s != nil {
		return slices.Collect(s.parts(func(engine.Path) {}))
	}
	return []graph.Part{in.Part(in.AllEdges())}
}

func outlineOf(block *graph.Instance, spend func(work int)) BlockOutline {
	outline := BlockOutline{Instance: block}
	if seriesparallel.Fits(block, spend) {
		return outline
	}
	kept, swaps, _ := newSurvey(block, nil, spend).choose(1)
	outline.Core = kept
	for _, s := range swaps {
		piece := PieceOutline{A: s.a, B: s.b, Edges: s.edges, GadgetEdges: len(s.gadget.Edges)}
		outline.Pieces = append(outline.Pieces, piece)
	}
	return outline
}
