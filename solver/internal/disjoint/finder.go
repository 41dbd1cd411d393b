package disjoint

import (
	"math"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// Unreachable is the length of a path that does not exist.
const Unreachable int64 = math.MaxInt64 / 4

// A Finder answers questions about the paths that start at one node.
type Finder struct {
	in     *graph.Instance
	edges  []int32
	source int32

	adjacency graph.Adjacency
	search    Search[int64]
	tree      *pathTree // made when it is first needed
}

// From prepares the search over some edges of an instance, whose costs are lengths above 0.
func From(in *graph.Instance, edges []int32, source int32) *Finder {
	f := &Finder{in: in, edges: edges, source: source}
	f.adjacency.Build(in, edges)
	return f
}

// Distance returns the length of the shortest path to v, or Unreachable.
func (f *Finder) Distance(v int32) int64 { return f.shortestPaths().distance(v) }

// Totals returns the total length of [Finder.Pair] for every target at once, and
// Unreachable where there is no pair.
func (f *Finder) Totals() []int64 { return f.shortestPaths().totals() }

func (f *Finder) shortestPaths() *pathTree {
	if f.tree == nil {
		f.tree = newPathTree(f.in, f.edges, f.source)
	}
	return f.tree
}

// Pair returns the edges of two disjoint paths of least total length, the shorter
// first; failing that the shortest path; failing that nothing. It takes O(m log n).
func (f *Finder) Pair(target int32) [][]int32 {
	query := Query[int64]{
		Edges:        &f.adjacency,
		Length:       func(e int32) int64 { return f.in.Edges[e].Cost },
		Start:        f.source,
		IsEnd:        graph.SetOf([]int32{target}, len(f.in.Level)),
		NodeDisjoint: f.in.NodeDisjoint,
	}
	if pair, found := f.search.Pair(query); found {
		return f.tellApart(pair, query)
	}
	if path, found := f.search.Path(query); found {
		return [][]int32{path}
	}
	return nil
}

// tellApart takes the shortest path first, since two paths that meet at a node can be told apart in several ways.
func (f *Finder) tellApart(pair []int32, query Query[int64]) [][]int32 {
	query.Edges = new(graph.Adjacency)
	query.Edges.Build(f.in, pair)
	shorter, _ := f.search.Path(query)
	taken := graph.SetOf(shorter, len(f.in.Edges))
	query.Edges.Build(f.in, graph.Filter(pair, func(e int32) bool { return !taken[e] }))
	longer, _ := f.search.Path(query)
	return [][]int32{shorter, longer}
}
