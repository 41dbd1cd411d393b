package primal

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A trimmer works on the ring part alone, where only protected nodes are required.
type trimmer struct {
	rings     graph.Instance
	adjacency graph.Adjacency
	forest    graph.Forest
	inspector graph.Inspector
	kept      []bool // per edge
	degree    []int32
}

// A chain is a path whose inner nodes have no other edges.
type chain struct {
	edges  []int32
	needed bool // it passes a protected node
}

// Trim returns what the protected nodes need of some edges that serve them all.
// It drops whole chains, those that weigh most above what they serve first.
func (b *Builder) Trim(root int32, edges []int32, weight Weight) []int32 {
	t := &b.trimmer
	edges = t.load(b.in, root, edges)
	type candidate struct {
		edge int32
		gain float64
	}
	var candidates []candidate
	b.chosen = graph.Filled(b.chosen, len(b.in.Edges), false)
	for _, e := range edges {
		if b.chosen[e] {
			continue
		}
		c := t.chainOf(e)
		for _, member := range c.edges {
			b.chosen[member] = true
		}
		if !c.needed {
			candidates = append(candidates, candidate{e, b.gain(c, weight)})
		}
	}
	slices.SortStableFunc(candidates, func(x, y candidate) int { return cmp.Compare(y.gain, x.gain) })
	var rest []int32
	for _, c := range candidates {
		if !t.kept[c.edge] {
			continue
		}
		whole := t.chainOf(c.edge)
		if whole.needed {
			continue
		}
		t.keep(whole.edges, false)
		rest = slices.DeleteFunc(append(rest[:0], edges...), func(e int32) bool { return !t.kept[e] })
		if b.spend(8*len(b.in.Level) + 40*len(rest)); t.inspector.Valid(&t.rings, rest) {
			edges, rest = rest, edges
		} else {
			t.keep(whole.edges, true)
		}
	}
	return t.load(b.in, root, edges)
}

// gain is what dropping a chain saves: its heaviest stretch between required nodes.
func (b *Builder) gain(c chain, weight Weight) (most float64) {
	stretch := 0.0
	for i, e := range c.edges {
		if i > 0 && b.in.Level[sharedEnd(b.in.Edges[c.edges[i-1]], b.in.Edges[e])] > 0 {
			stretch = 0
		}
		stretch += weight(e)
		most = max(most, stretch)
	}
	return most
}

func sharedEnd(a, b graph.Edge) int32 {
	if a.U == b.U || a.U == b.V {
		return a.U
	}
	return a.V
}

// load keeps the edges that the root reaches without crossing a bridge, and returns them.
func (t *trimmer) load(in *graph.Instance, root int32, edges []int32) []int32 {
	t.adjacency.Build(in, edges)
	t.forest.Reset(len(in.Level))
	t.forest.Grow(&t.adjacency, root)
	for _, v := range t.forest.Order[1:] {
		if t.forest.BelowBridge(v) || !t.forest.Reached(t.forest.Nodes[v].Parent) {
			t.forest.Nodes[v].Rank = graph.None
		}
	}
	edges = slices.DeleteFunc(slices.Clone(edges), func(e int32) bool {
		return !t.forest.Reached(in.Edges[e].U) || !t.forest.Reached(in.Edges[e].V)
	})
	t.kept, t.degree = graph.Filled(t.kept, len(in.Edges), false), graph.Filled(t.degree, len(in.Level), 0)
	t.keep(edges, true)
	return edges
}

func (t *trimmer) keep(edges []int32, kept bool) {
	change := int32(-1)
	if kept {
		change = 1
	}
	for _, e := range edges {
		t.kept[e] = kept
		t.degree[t.rings.Edges[e].U] += change
		t.degree[t.rings.Edges[e].V] += change
	}
}

// chainOf returns the chain through an edge, in order. It stops at protected nodes.
func (t *trimmer) chainOf(first int32) chain {
	c := chain{edges: []int32{first}}
	for _, v := range [2]int32{t.rings.Edges[first].U, t.rings.Edges[first].V} {
		slices.Reverse(c.edges)
		for e := first; t.degree[v] == 2; {
			if t.rings.Level[v] == 2 {
				c.needed = true
				break
			}
			arcs := t.adjacency.At(v)
			onward := arcs[slices.IndexFunc(arcs, func(arc graph.Arc) bool { return t.kept[arc.Edge] && arc.Edge != e })]
			if e, v = onward.Edge, onward.To; e == first {
				return c
			}
			c.edges = append(c.edges, e)
		}
	}
	return c
}
