package decompose

import (
	"iter"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A block is a part of an instance, as an instance of its own.
type block struct {
	*graph.Instance         // nil for a bridge
	edges           []int32 // of the whole
	nodes           []int32
}

// neededBlocks yields the blocks that a design passes. A node of a block stands
// for all that lies behind it, and so takes the highest level there.
func neededBlocks(in *graph.Instance) iter.Seq[block] {
	return func(yield func(block) bool) {
		var adjacency graph.Adjacency
		var forest graph.Forest
		all, root := in.AllEdges(), in.Root()
		adjacency.Build(in, all)
		forest.Reset(len(in.Level))
		forest.Grow(&adjacency, root)
		blocks := graph.FindBlocks(in, all, &forest)
		behind, below := slices.Clone(in.Level), slices.Clone(in.Level)
		for _, v := range slices.Backward(forest.Order[1:]) {
			parent := forest.Nodes[v].Parent
			if below[parent] = max(below[parent], below[v]); forest.StartsBlock(v) {
				behind[parent] = max(behind[parent], below[v])
			}
		}
		numbering := newNumbering(len(in.Level))
		for number, head := range blocks.Head {
			b := block{edges: blocks.Edges(int32(number))}
			if below[head] == 0 {
				continue
			}
			if len(b.edges) > 1 {
				b.Instance, b.nodes = numbering.extract(in, b.edges, behind, forest.Nodes[head].Parent)
				b.Level[0] = below[head] // the root lies behind the top, and has the highest level of all
			}
			if !yield(b) {
				return
			}
		}
	}
}

// A numbering gives the nodes of a part new numbers, in time that depends on the part alone.
type numbering struct {
	marks  graph.Marks
	number []int32
}

func newNumbering(nodes int) *numbering { return &numbering{number: make([]int32, nodes)} }

// extract returns the instance of some edges, and its nodes. The given nodes come first.
func (n *numbering) extract(in *graph.Instance, edges []int32, level []uint8, first ...int32) (*graph.Instance, []int32) {
	part := &graph.Instance{Edges: make([]graph.Edge, len(edges)), NodeDisjoint: in.NodeDisjoint}
	nodes := make([]int32, 0, min(len(edges)+1, len(level)))
	n.marks.Reset(len(n.number))
	numberOf := func(v int32) int32 {
		if !n.marks.Has(v) {
			n.marks.Add(v)
			n.number[v], nodes = int32(len(nodes)), append(nodes, v)
		}
		return n.number[v]
	}
	for _, v := range first {
		numberOf(v)
	}
	for i, e := range edges {
		part.Edges[i] = graph.Edge{U: numberOf(in.Edges[e].U), V: numberOf(in.Edges[e].V), Cost: in.Edges[e].Cost}
	}
	part.Level = make([]uint8, len(nodes))
	for i, v := range nodes {
		part.Level[i] = level[v]
	}
	return part, nodes
}

// A sum is the blocks of an instance. Those that need a search take turns.
type sum struct {
	solved
	parts []part
	open  []Task
}

type part struct {
	Task
	edges []int32
}

func (r *Run) startBlocks(in *graph.Instance, hint []int32) Task {
	s, hinted := &sum{}, make([]bool, len(in.Edges))
	for _, e := range hint {
		hinted[e] = true
	}
	for b := range neededBlocks(in) {
		if b.Instance == nil {
			s.design = append(s.design, b.edges[0])
			continue
		}
		var ownHint []int32
		for i, e := range b.edges {
			if hinted[e] {
				ownHint = append(ownHint, int32(i))
			}
		}
		switch task := r.startBlock(b.Instance, ownHint).(type) {
		case nil:
			s.Close()
			return nil
		case solved:
			s.design = append(s.design, graph.Pick(b.edges, task.design)...)
		default:
			s.parts, s.open = append(s.parts, part{task, b.edges}), append(s.open, task)
		}
	}
	if s.cost = in.Cost(s.design); len(s.parts) == 0 {
		return s.solved
	}
	return s
}

func (s *sum) Step() bool {
	if len(s.open) > 0 {
		next := s.open[0]
		if s.open = s.open[1:]; next.Step() {
			next.Close()
		} else {
			s.open = append(s.open, next)
		}
	}
	return len(s.open) == 0
}

func (s *sum) Design() []int32 {
	design := slices.Clone(s.design)
	for _, p := range s.parts {
		design = append(design, graph.Pick(p.edges, p.Design())...)
	}
	return design
}

func (s *sum) Cost() int64 { return s.total(Task.Cost) }

func (s *sum) Bound() int64 { return s.total(Task.Bound) }

func (s *sum) total(of func(Task) int64) int64 {
	total := s.cost
	for _, p := range s.parts {
		total += of(p.Task)
	}
	return total
}

func (s *sum) Close() {
	for _, task := range s.open {
		task.Close()
	}
}
