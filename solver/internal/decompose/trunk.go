package decompose

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// Trunk cuts from a task with ducts or limits the blocks that those rules do not concern. They are
// solved alone, or dropped if no required node lies below them. The other blocks stay together.
var Trunk = engine.Engine{
	Name:       "trunk",
	ExactUnder: routeRules,
	Begin: func(task *engine.Task, meter *engine.Meter) *engine.Search {
		if !task.Instance.HasDuctsOrLimits() {
			return nil
		}
		tree := newBlockTree(task.Instance)
		tree.trunkLevel = 2
		if limitsConnectedNodes(task.Instance) {
			tree.trunkLevel = 1
		}
		task.Replace(meter, func(yield func(graph.Reduction) bool) {
			if trunk := tree.trunk(); len(trunk.Edges) == 0 || yield(trunk.Reduction(routeRules)) {
				tree.reductions(routeRules)(yield)
			}
		})
		return nil
	},
}

// trunk returns the blocks that stay together. A node from which another needed block hangs must be connected.
func (t *blockTree) trunk() graph.Part {
	level := slices.Clone(t.in.Level)
	var edges []int32
	for number, head := range t.blocks.Head {
		if t.below[head] >= t.trunkLevel {
			edges = append(edges, t.blocks.Edges(int32(number))...)
		} else {
			top := t.forest.Nodes[head].Parent
			level[top] = max(level[top], t.below[head])
		}
	}
	slices.Sort(edges)
	trunk := graph.NewCutter(t.in.WithLevels(level)).Part(edges, t.in.Root())
	dropIdleRules(trunk.Instance)
	return trunk
}
