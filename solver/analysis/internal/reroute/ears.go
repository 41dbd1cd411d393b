package reroute

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// An Ear is a path between two nodes, or a loop at one.
type Ear struct {
	From, To int32
	Edges    []int32
}

// Ears divides the edges that lie on a cycle among ears, each of which shares only its ends with
// earlier ones. Given edges count as there already, and must all be at the hub.
//
// Each edge outside the tree closes a cycle, and its ear is what earlier ears leave of that.
// Cycles that reach higher up the tree come first, and of those the shorter.
func (t *Tree) Ears() []Ear {
	closing := graph.Filter(t.Present, func(e int32) bool { return !t.IsGiven(e) && t.lowerEnd(e) == graph.None })
	tops := t.topsOf(closing)
	length := func(e int32) int64 {
		return t.ways[t.Edges[e].U].Distance + t.Metres[e] + t.ways[t.Edges[e].V].Distance
	}
	slices.SortFunc(closing, func(a, b int32) int {
		return cmp.Or(int(t.first[tops[a]]-t.first[tops[b]]), cmp.Compare(length(a), length(b)), int(a-b))
	})
	taken := make([]bool, len(t.Level)) // the edge to the parent
	climb := func(v, top int32, edges []int32) (int32, []int32) {
		for ; v != top && !taken[v] && !t.IsGiven(t.ways[v].Edge); v = t.ways[v].From {
			taken[v] = true
			edges = append(edges, t.ways[v].Edge)
		}
		return v, edges
	}
	ears := make([]Ear, len(closing))
	for i, e := range closing {
		ear := &ears[i]
		ear.From, ear.Edges = climb(t.Edges[e].U, tops[e], nil)
		slices.Reverse(ear.Edges)
		ear.To, ear.Edges = climb(t.Edges[e].V, tops[e], append(ear.Edges, e))
	}
	return ears
}

// topsOf returns, by edge, the lowest node above both ends of each of the given ones.
// It climbs by the jump pointers of Myers (1983), in logarithmic time.
func (t *Tree) topsOf(edges []int32) []int32 {
	depth, jump := make([]int32, len(t.Level)), make([]int32, len(t.Level))
	for _, v := range t.order {
		parent := t.ways[v].From
		if parent == graph.None {
			jump[v] = v
			continue
		}
		depth[v], jump[v] = depth[parent]+1, parent
		if up := jump[parent]; depth[parent]-depth[up] == depth[up]-depth[jump[up]] {
			jump[v] = jump[up]
		}
	}
	tops := make([]int32, len(t.Edges))
	for _, e := range edges {
		top, other := t.Edges[e].U, t.Edges[e].V
		for !t.under(top, other) {
			if t.under(jump[top], other) {
				top = t.ways[top].From
			} else {
				top = jump[top]
			}
		}
		tops[e] = top
	}
	return tops
}
