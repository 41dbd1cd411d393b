package proptest

import (
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// Random draws a source of even chance. Rapid's own draws favour small values,
// which would make most graphs trivial.
func Random(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
}

// Multigraph draws any instance of at most the given size, feasible or not.
func Multigraph(t *rapid.T, maxNodes, maxEdges int) *graph.Instance {
	random := Random(t)
	n := 2 + random.IntN(maxNodes-1)
	m := min(maxEdges, n-1+random.IntN(maxEdges))
	edges := make([]graph.Edge, m)
	for e := range edges {
		u := random.IntN(n)
		edges[e] = graph.Edge{U: int32(u), V: int32((u + 1 + random.IntN(n-1)) % n)}
	}
	return Dress(random, n, edges)
}

// SeriesParallel draws an instance without a K4 minor, of any shape: with
// parallel edges, trees, cut nodes and several components.
func SeriesParallel(t *rapid.T, maxNodes, maxEdges int) *graph.Instance {
	random := Random(t)
	n := max(2+random.IntN(maxNodes-1), 2+random.IntN(maxNodes-1))
	twoTree := []graph.Edge{{U: 0, V: 1}}
	for v := int32(2); int(v) < n; v++ {
		base := twoTree[random.IntN(len(twoTree))]
		twoTree = append(twoTree, graph.Edge{U: base.U, V: v}, graph.Edge{U: v, V: base.V})
	}
	var edges []graph.Edge
	dropped, doubled := 0.4*random.Float64(), 0.4*random.Float64()
	for _, edge := range twoTree {
		if random.Float64() >= dropped {
			edges = append(edges, edge)
		}
		if random.Float64() < doubled {
			edges = append(edges, edge)
		}
	}
	in := Dress(random, n, edges)
	in.Edges = in.Edges[:min(len(edges), maxEdges)]
	return in
}

// Mesh draws a ring with chords, large enough to need cuts, pricing and branching.
func Mesh(random *rand.Rand) *graph.Instance {
	n := 10 + random.Int32N(30)
	var edges []graph.Edge
	for v := range n {
		edges = append(edges, graph.Edge{U: v, V: (v + 1) % n})
	}
	for range n/2 + random.Int32N(n<<random.IntN(4)) {
		u := random.Int32N(n)
		edges = append(edges, graph.Edge{U: u, V: (u + 1 + random.Int32N(n-1)) % n})
	}
	return Dress(random, int(n), edges)
}

// Nested grows a K4 by putting paths, parallel edges, pendant cycles and further K4s in place of its edges.
func Nested(random *rand.Rand, changes int) *graph.Instance {
	in := Parse("0000 AB AC AD BC BD CD", false)
	join := func(u, v int32) { in.AddEdge(graph.Edge{U: u, V: v}) }
	for range changes {
		e := len(in.Edges) - 1 - random.IntN(1+random.IntN(len(in.Edges)))
		a, b := in.Edges[e].U, in.Edges[e].V
		switch random.IntN(9) {
		case 0, 1, 2:
			x := in.AddNode(0)
			in.Edges[e].V = x
			join(x, b)
		case 3, 4:
			x := in.AddNode(0)
			join(a, x)
			join(x, b)
		case 5, 6:
			join(a, b)
		case 7:
			x := in.AddNode(0)
			for range 2 - random.IntN(2) {
				join(a, x)
			}
		default:
			x := in.AddNode(0)
			y := in.AddNode(0)
			in.Edges[e] = graph.Edge{U: x, V: y}
			join(a, x)
			join(a, y)
			join(b, x)
			join(b, y)
		}
	}
	return Dress(random, len(in.Level), in.Edges)
}

// Searchable lowers a lone protected node, and reports whether the instance then has a design and needs an edge.
func Searchable(in *graph.Instance) bool {
	in.LowerLoneProtected()
	required, _ := in.Demand()
	return required >= 2 && new(graph.Inspector).Valid(in, in.AllEdges())
}

// Dress shuffles a bare graph and gives it a mode, levels and costs, each of a
// randomly chosen kind.
func Dress(random *rand.Rand, n int, edges []graph.Edge) *graph.Instance {
	in := &graph.Instance{Level: make([]uint8, n), Edges: edges, NodeDisjoint: random.IntN(2) == 0}
	mixes := [][]uint8{{0, 1, 2}, {0, 1, 2}, {0, 0, 2}, {0, 0, 0, 1, 2}, {0, 1}, {1, 1, 2}, {2}}
	mix := mixes[random.IntN(len(mixes))]
	for v := range in.Level {
		in.Level[v] = mix[random.IntN(len(mix))]
	}
	costs := []func() int64{
		func() int64 { return 1 + random.Int64N(20) },
		func() int64 { return 1 + random.Int64N(100) },
		func() int64 { return random.Int64N(3) },
		func() int64 { return 1 },
		func() int64 { return 1 + random.Int64N(1<<random.IntN(38)) },
	}
	cost := costs[random.IntN(len(costs))]
	name := random.Perm(n)
	for e, edge := range edges {
		edges[e] = graph.Edge{U: int32(name[edge.U]), V: int32(name[edge.V]), Cost: cost()}
	}
	random.Shuffle(len(edges), func(a, b int) { edges[a], edges[b] = edges[b], edges[a] })
	return in
}
