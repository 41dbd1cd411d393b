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

// A reduction is a block with some pieces swapped for gadgets. As a task, it solves
// the core that results, and answers in terms of the block.
type reduction struct {
	Task
	core   *graph.Instance
	kept   []int32 // the block's edges that are the core's first
	nodes  []int32 // the block's nodes that are the core's first
	swaps  []swap
	offset int64
}

func reduce(in *graph.Instance, kept []int32, swaps []swap) *reduction {
	r := &reduction{kept: kept, swaps: swaps}
	ends := make([]int32, 0, 2*len(swaps))
	for _, s := range swaps {
		ends = append(ends, s.a, s.b)
	}
	numbering := newNumbering(len(in.Level))
	r.core, r.nodes = numbering.extract(in, kept, in.Level, ends...)
	for i := range swaps {
		s := &swaps[i]
		s.first, r.offset = int32(len(r.core.Edges)), r.offset+s.gadget.offset
		inCore := []int32{numbering.number[s.a], numbering.number[s.b]}
		for _, level := range s.gadget.Level[2:] {
			inCore, r.core.Level = append(inCore, int32(len(r.core.Level))), append(r.core.Level, level)
		}
		for _, edge := range s.gadget.Edges {
			r.core.Edges = append(r.core.Edges, graph.Edge{U: inCore[edge.U], V: inCore[edge.V], Cost: edge.Cost})
		}
	}
	return r
}

// hintInCore takes a gadget whole if the hint uses its piece at all.
func (r *reduction) hintInCore(hint []int32, edges int) []int32 {
	if hint == nil {
		return nil
	}
	hinted := make([]bool, edges)
	for _, e := range hint {
		hinted[e] = true
	}
	inCore := graph.Positions(r.kept, hint, edges)
	for _, s := range r.swaps {
		if slices.ContainsFunc(s.edges, func(e int32) bool { return hinted[e] }) {
			for e := range int32(len(s.gadget.Edges)) {
				inCore = append(inCore, s.first+e)
			}
		}
	}
	return inCore
}

// solvedBy sets the core's task, and returns the block's.
func (r *reduction) solvedBy(task Task) Task {
	r.Task = task
	switch task.(type) {
	case nil:
		return nil
	case solved:
		return solved{r.Design(), r.Cost()}
	}
	return r
}

func (r *reduction) Cost() int64 { return r.Task.Cost() + r.offset }

func (r *reduction) Bound() int64 { return max(r.Task.Bound()+r.offset, 0) }

// Design gives each piece its own design for the best state that its gadget is in.
func (r *reduction) Design() (design []int32) {
	chosen := make([]bool, len(r.core.Edges))
	for _, e := range r.Task.Design() {
		if chosen[e] = true; int(e) < len(r.kept) {
			design = append(design, r.kept[e])
		}
	}
	var inspector graph.Inspector
	for _, s := range r.swaps {
		var own []int32
		for e := range int32(len(s.gadget.Edges)) {
			if chosen[s.first+e] {
				own = append(own, e)
			}
		}
		free := []int32{int32(len(s.gadget.Edges)), int32(len(s.gadget.Edges)) + 1}
		for _, d := range s.states {
			if s.cost[d.state] < infinite && inspector.Valid(d.apply(&s.gadget.Instance), append(own, free[:d.freeEdges]...)) {
				design = append(design, s.design(d.state)...)
				break
			}
		}
	}
	return design
}
