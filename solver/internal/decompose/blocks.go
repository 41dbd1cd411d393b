package decompose

import (
	"iter"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// blockRules are those under which a design's blocks are independent of each other.
const blockRules = graph.EdgeFailures | graph.NodeFailures

// Blocks replaces a task by its blocks, and buys the bridges that it needs.
var Blocks = engine.Engine{
	Name:       "blocks",
	ExactUnder: blockRules,
	Begin: func(task *engine.Task, meter *engine.Meter) *engine.Search {
		task.Replace(meter, blockReductions(task.Instance))
		return nil
	},
}

func blockReductions(in *graph.Instance) iter.Seq[graph.Reduction] {
	return func(yield func(graph.Reduction) bool) {
		tree := newBlockTree(in)
		if !yield(in.Buying(tree.bridges(), blockRules)) {
			return
		}
		for block := range tree.cyclicBlocks() {
			if !yield(block.Reduction(blockRules)) {
				return
			}
		}
	}
}

// A blockTree holds the blocks of an instance, hung from a node of the highest level.
// A design passes a block if a required node lies below the block's top.
type blockTree struct {
	in     *graph.Instance
	forest graph.Forest
	blocks *graph.Blocks
	// Per node, the highest level in its subtree, and in the blocks that hang from it. Both count the node.
	below, behind []uint8
}

func newBlockTree(in *graph.Instance) *blockTree {
	t := &blockTree{in: in, below: slices.Clone(in.Level), behind: slices.Clone(in.Level)}
	var adjacency graph.Adjacency
	all := in.AllEdges()
	adjacency.Build(in, all)
	t.forest.Reset(len(in.Level))
	t.forest.Grow(&adjacency, in.Root())
	t.blocks = graph.FindBlocks(in, all, &t.forest)
	for _, v := range slices.Backward(t.forest.Order[1:]) {
		parent := t.forest.Nodes[v].Parent
		t.below[parent] = max(t.below[parent], t.below[v])
		if t.forest.StartsBlock(v) {
			t.behind[parent] = max(t.behind[parent], t.below[v])
		}
	}
	return t
}

// bridges returns those that every design needs.
func (t *blockTree) bridges() (bridges []int32) {
	for number, head := range t.blocks.Head {
		if edges := t.blocks.Edges(int32(number)); t.below[head] > 0 && len(edges) == 1 {
			bridges = append(bridges, edges[0])
		}
	}
	return bridges
}

// cyclicBlocks yields the other blocks that a design passes. A node of a block
// stands for all that lies behind it, and so takes the highest level there.
func (t *blockTree) cyclicBlocks() iter.Seq[graph.Part] {
	return func(yield func(graph.Part) bool) {
		cutter := graph.NewCutter(t.in.WithLevels(t.behind))
		for number, head := range t.blocks.Head {
			edges := t.blocks.Edges(int32(number))
			if t.below[head] == 0 || len(edges) == 1 {
				continue
			}
			top := t.forest.Nodes[head].Parent
			block := cutter.Part(edges, top)
			block.Level[0] = t.below[head] // the root lies behind the top, and has the highest level of all
			if !yield(block) {
				return
			}
		}
	}
}
