package decompose

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A piece with several states is solved once for each, so it must be small: at
// most smallPiece edges, or the block's divided by smallShare.
const smallPiece, smallShare = 80, 8

// replaceRigidPieces solves the states of the small sides of 2-separators, and
// returns the task of the block with gadgets in their place, or nil if there are none.
func (c *core) replaceRigidPieces(wait pause) (task Task, goOn bool) {
	var adjacency graph.Adjacency
	adjacency.Build(c.in, c.in.AllEdges())
	separators, goOn := findSeparators(c.in, &adjacency, wait)
	inner := c.run
	inner.depth++

	var swaps []swap
	taken, isEnd, gone := make([]bool, len(c.in.Level)), make([]bool, len(c.in.Level)), make([]bool, len(c.in.Edges))
	for i, s := range separators[:min(len(separators), mostProbes/len(c.in.Edges))] {
		if taken[s.a] || taken[s.b] {
			continue
		}
		if (i+1)*len(c.in.Edges)%probesPerStep < len(c.in.Edges) && !wait(0) {
			return nil, false
		}
		nodes, edges := s.side(c.in, &adjacency)
		p, alone := c.rigidPiece(s, nodes, edges)
		if p == nil || slices.ContainsFunc(nodes, func(v int32) bool { return taken[v] || isEnd[v] }) {
			continue
		}
		if !inner.solveStates(p, alone, wait) {
			return nil, false
		}
		if g, exact := gadgetFor(p, c.in.NodeDisjoint); exact {
			swaps, isEnd[s.a], isEnd[s.b] = append(swaps, swap{piece: p, gadget: g}), true, true
			mark(taken, nodes)
			mark(gone, edges)
		}
	}
	if len(swaps) == 0 {
		return nil, goOn
	}
	reduced := reduce(c.in, slices.DeleteFunc(c.in.AllEdges(), func(e int32) bool { return gone[e] }), swaps)
	task = reduced.solvedBy(inner.startBlock(reduced.core, reduced.hintInCore(c.search.Design(), len(c.in.Edges))))
	return task, task != nil
}

func mark(set []bool, members []int32) {
	for _, i := range members {
		set[i] = true
	}
}

// rigidPiece returns a side as a piece and as an instance, if replacing it is allowed and worth while.
func (c *core) rigidPiece(s separator, nodes, edges []int32) (*piece, *graph.Instance) {
	var inside demand
	for _, v := range nodes {
		inside = inside.with(c.in.Level[v])
	}
	whole := demandOf(c.in)
	p := whole.newPiece(c.in, s.a, s.b, edges, inside.class())
	if !whole.allows(c.in, s.a, s.b, inside) || len(p.states) > 1 && len(edges) > max(smallPiece, len(c.in.Edges)/smallShare) {
		return nil, nil
	}
	alone, _ := newNumbering(len(c.in.Level)).extract(c.in, edges, c.in.Level, s.a, s.b)
	if isSeriesParallel(ringState[0].apply(alone)) {
		return nil, nil
	}
	return p, alone
}

// solveStates finds each state of a piece from its definition. It is false if the run must end.
func (r *Run) solveStates(p *piece, alone *graph.Instance, wait pause) bool {
	var designs [states][]int32
	p.design = func(s state) []int32 { return designs[s] }
	for _, d := range p.states {
		in := d.apply(alone)
		if !new(graph.Inspector).Valid(in, in.AllEdges()) {
			continue
		}
		task := r.Start(in, nil)
		if task == nil || !finish(task, func() bool { return wait(1) }) {
			return false
		}
		own := slices.DeleteFunc(slices.Clone(task.Design()), func(e int32) bool { return int(e) >= len(p.edges) })
		designs[d.state], p.cost[d.state] = graph.Pick(p.edges, own), task.Cost()
	}
	return wait(0)
}

// finish steps a task for as long as goOn allows, closes it, and reports whether it is done.
func finish(task Task, goOn func() bool) bool {
	defer task.Close()
	for !task.Step() {
		if !goOn() {
			return false
		}
	}
	return true
}
