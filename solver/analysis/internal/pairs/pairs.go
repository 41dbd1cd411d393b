// Package pairs finds the two disjoint paths of least total length from one node to
// every other at once, and how long the longer of each two is.
//
// It follows Suurballe and Tarjan (1984). Nodes leave the shortest-path tree in the
// order of what their pair costs above two shortest paths. Each one splits its piece
// of the tree, and an arc gives a second path as soon as its ends are parted.
package pairs

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// Pairs answers for the paths that start at one node. It is not safe for concurrent use.
type Pairs struct {
	tree    *tree
	pairs   []pair // per node of the tree
	leaves  graph.Marks
	crosses graph.Marks
}

// A pair is two paths to a node: one arrives by the tree, and the other by a second arc.
// They are the paths of an earlier node, led on. Their lengths are kept as detours.
type pair struct {
	found       bool
	crosses     bool  // both paths run through the earlier node
	earlier     int32 // whose removal parted the ends of the arc
	arc         int32
	longer      int64 // up to the last node that both run through
	byTree      int64 // from there on
	bySecondArc int64
}

// From searches some edges of an instance, whose costs are lengths above 0. It halts with ctx.
// If the instance accepts risks, two paths may share the bridges and the nodes that every path passes.
func From(ctx context.Context, in *graph.Instance, edges []int32, start int32) *Pairs {
	t := newTree(ctx, in, edges, start)
	p := &Pairs{tree: t, pairs: make([]pair, len(t.places))}
	pieces := newPieces(t)
	tried := make([]bool, len(t.arcs))
	var extra graph.Paths[int64]
	extra.Reset(len(t.places))
	extra.StartAt(source)
	for v := extra.Next(); v != graph.None; v = extra.Next() {
		halt.Check(ctx)
		way := extra.To(v)
		if v != source {
			p.pairs[v] = p.ledOn(way.From, way.Edge)
		}
		for _, moved := range pieces.remove(v) {
			for _, a := range t.at(moved) {
				from, to := t.arcs[a].from, t.arcs[a].to
				if !tried[a] && pieces.of[from] != pieces.of[to] && !t.holds(a) {
					tried[a] = true
					extra.Improve(to, graph.Label[int64]{Distance: way.Distance + t.detour(a), From: v, Edge: a})
				}
			}
		}
	}
	return p
}

// ledOn returns the pair to the head of an arc. Of the earlier node's paths, the one that
// arrives by the tree turns off before it, to whichever end of the arc is not under it.
func (p *Pairs) ledOn(earlier, a int32) pair {
	next := p.pairs[earlier]
	next.found, next.crosses, next.earlier, next.arc = true, false, earlier, a
	tailUnder, headUnder := p.tree.under(earlier, p.tree.arcs[a].from), p.tree.under(earlier, p.tree.arcs[a].to)
	switch {
	case tailUnder && headUnder:
		next.crosses = true
		next.longer += max(next.byTree, next.bySecondArc)
		next.byTree, next.bySecondArc = 0, 0
	case headUnder:
		next.byTree, next.bySecondArc = next.bySecondArc, next.byTree
	}
	next.bySecondArc += p.tree.detour(a)
	return next
}

func (p *Pairs) hasTwo(node int32) bool {
	return p.pairs[p.tree.entry[node]].found && (p.tree.isOnSpur == nil || !p.tree.isOnSpur[node])
}

// Longer returns the length of the second path of [Pairs.To], or 0 if there is none.
func (p *Pairs) Longer(node int32) int64 {
	v := p.tree.entry[node]
	if v == graph.None || !p.hasTwo(node) {
		return 0
	}
	both := p.pairs[v]
	return p.tree.places[v].distance + both.longer + max(both.byTree, both.bySecondArc)
}

// To returns the edges of two disjoint paths of least total length, the shorter first;
// failing that the shortest path; failing that nothing. Where the paths cross, the first
// takes the shorter way on. The time is that of walking them.
func (p *Pairs) To(node int32) [][]int32 {
	target := p.tree.entry[node]
	p.leaves.Reset(len(p.pairs))
	p.crosses.Reset(len(p.pairs))
	switch {
	case target == graph.None:
		return nil
	case !p.hasTwo(node):
		return [][]int32{p.walk(target, false)}
	}
	p.crosses.Add(target)
	for v := target; v != source; v = p.pairs[v].earlier {
		p.leaves.Add(v)
		if p.pairs[v].crosses {
			p.crosses.Add(p.pairs[v].earlier)
		}
	}
	return [][]int32{p.walk(target, false), p.walk(target, true)}
}

// walk goes back up the tree, but leaves it by the second arc of each node that the pair was led on from.
func (p *Pairs) walk(v int32, longer bool) (edges []int32) {
	for v != source {
		a := p.tree.places[v].arc
		if both := &p.pairs[v]; p.leaves.Has(v) && (!p.crosses.Has(v) || longer == (both.bySecondArc >= both.byTree)) {
			a = both.arc
		}
		if edge := p.tree.arcs[a].edge; edge != graph.None {
			edges = append(edges, edge)
		}
		v = p.tree.arcs[a].from
	}
	slices.Reverse(edges)
	return edges
}
