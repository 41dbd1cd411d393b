package decompose

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// Looking for separators takes quadratic time. It is counted in probes, each of which passes one edge.
const (
	workPerProbe = 20
	mostProbes   = 15_000_000
)

// A separator is two nodes that part a block. Seed lies on one side.
type separator struct {
	a, b, seed int32
	size       int  // of the smaller side, in nodes
	opposite   bool // the smaller side is all but the seed's
}

// findSeparators removes each node in turn, and looks for cut nodes in the rest. It returns the
// smallest sides first. A fork is a node with three edges or more, and only sides with two can be rigid.
func findSeparators(in *graph.Instance, adjacency *graph.Adjacency, spend func(work int)) (found []separator) {
	n := len(in.Level)
	ownForks := make([]int, n) // per node, 1 or 0
	allForks := 0
	for v := range int32(n) {
		if len(adjacency.At(v)) > 2 {
			ownForks[v] = 1
			allForks++
		}
	}
	var forest graph.Forest
	forks, size := make([]int, n), make([]int, n) // per subtree
	probes := 0
	for a := int32(0); int(a) < n && probes < mostProbes; a++ {
		if ownForks[a] == 0 {
			continue
		}
		forest.Reset(n)
		forest.Skip(a)
		forest.Grow(adjacency, (a+1)%int32(n))
		copy(forks, ownForks)
		clear(size)
		for _, v := range slices.Backward(forest.Order[1:]) {
			b := forest.Nodes[v].Parent
			size[v]++
			size[b] += size[v]
			forks[b] += forks[v]
			otherForks := allForks - forks[v] - ownForks[a] - ownForks[b]
			if forest.StartsBlock(v) && a < b && forks[v] >= 2 && otherForks >= 2 {
				rest := n - 2 - size[v]
				s := separator{a: a, b: b, seed: v, size: min(size[v], rest), opposite: rest < size[v]}
				found = append(found, s)
			}
		}
		probes += len(in.Edges)
		spend(workPerProbe * len(in.Edges))
	}
	slices.SortStableFunc(found, func(x, y separator) int { return cmp.Compare(x.size, y.size) })
	return found
}

// side returns the inner nodes and the edges of the separator's smaller side.
func (s separator) side(in *graph.Instance, adjacency *graph.Adjacency) (inner, edges []int32) {
	inside := graph.Filled(nil, len(in.Level), s.opposite)
	for _, v := range adjacency.Reach(s.seed, func(arc graph.Arc) bool { return arc.To != s.a && arc.To != s.b }) {
		inside[v] = !s.opposite
	}
	inside[s.a] = false
	inside[s.b] = false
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
