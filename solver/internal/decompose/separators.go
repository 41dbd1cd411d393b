package decompose

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// Looking for separators takes quadratic time. These bound it, counted in edges passed.
const (
	probesPerStep = 50_000
	mostProbes    = 300 * probesPerStep
)

// A separator is two nodes that part a block. Seed lies on one side.
type separator struct {
	a, b, seed int32
	size       int  // of the smaller side, in nodes
	opposite   bool // the smaller side is all but the seed's
}

// findSeparators removes each node in turn, and looks for cut nodes in the rest.
// Only sides with two forks or more can be rigid.
func findSeparators(in *graph.Instance, adjacency *graph.Adjacency, wait pause) (found []separator, goOn bool) {
	n := len(in.Level)
	isFork, allForks := make([]int, n), 0
	for v := range int32(n) {
		if len(adjacency.At(v)) > 2 {
			isFork[v], allForks = 1, allForks+1
		}
	}
	var forest graph.Forest
	forks, size := make([]int, n), make([]int, n)
	for a, probes := int32(0), 0; int(a) < n && probes < mostProbes; a++ {
		if isFork[a] == 0 {
			continue
		}
		forest.Reset(n)
		forest.Skip(a)
		forest.Grow(adjacency, (a+1)%int32(n))
		copy(forks, isFork)
		clear(size)
		for _, v := range slices.Backward(forest.Order[1:]) {
			b := forest.Nodes[v].Parent
			size[v]++
			size[b], forks[b] = size[b]+size[v], forks[b]+forks[v]
			if rest := n - 2 - size[v]; forest.StartsBlock(v) && a < b && forks[v] >= 2 && allForks-forks[v]-1-isFork[b] >= 2 {
				found = append(found, separator{a, b, v, min(size[v], rest), rest < size[v]})
			}
		}
		if probes += len(in.Edges); probes%probesPerStep < len(in.Edges) && !wait(0) {
			return nil, false
		}
	}
	slices.SortStableFunc(found, func(x, y separator) int { return cmp.Compare(x.size, y.size) })
	return found, true
}

// side returns the inner nodes and the edges of the separator's smaller side.
func (s separator) side(in *graph.Instance, adjacency *graph.Adjacency) (inner, edges []int32) {
	inside := graph.Filled(nil, len(in.Level), s.opposite)
	for _, v := range adjacency.Reach(s.seed, func(arc graph.Arc) bool { return arc.To != s.a && arc.To != s.b }) {
		inside[v] = !s.opposite
	}
	inside[s.a], inside[s.b] = false, false
	for v := range inside {
		if inside[v] {
			inner = append(inner, int32(v))
		}
	}
	for e, edge := range in.Edges {
		if inside[edge.U] || inside[edge.V] {
			edges = append(edges, int32(e))
		}
	}
	return inner, edges
}
