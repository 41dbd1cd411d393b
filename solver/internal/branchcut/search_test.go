package branchcut

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

func searchable(in *graph.Instance) bool {
	in.LowerLoneProtected()
	required, _ := in.Demand()
	return required >= 2 && new(graph.Inspector).Valid(in, in.AllEdges())
}

// finish holds every step to what it promises, if the optimum is known.
func finish(t *rapid.T, in *graph.Instance, optimum int64) int64 {
	s := New(in, nil, nil)
	defer s.Close()
	for done := false; !done; {
		done = s.Step()
		if optimum >= 0 && (s.Bound() > optimum || done && s.Cost() != optimum) {
			t.Fatalf("%+v: cost %d and bound %d, but the optimum is %d", in, s.Cost(), s.Bound(), optimum)
		}
		if in.Cost(s.Design()) != s.Cost() || !new(graph.Inspector).Valid(in, s.Design()) {
			t.Fatalf("%+v: the design %v is not valid at cost %d", in, s.Design(), s.Cost())
		}
	}
	return s.Cost()
}

func TestOptimumMatchesBruteForce(t *testing.T) {
	proptest.Check(t, 1500, func(t *rapid.T) {
		if in := proptest.Multigraph(t, 9, 18); searchable(in) {
			optimum, _ := proptest.Optimum(in)
			finish(t, in, optimum)
		}
	})
}

func TestOptimumMatchesThePapersAlgorithm(t *testing.T) {
	proptest.Check(t, 600, func(t *rapid.T) {
		if in := proptest.SeriesParallel(t, 40, 200); searchable(in) {
			var none seriesparallel.Options
			design, _ := seriesparallel.Evaluate(in, seriesparallel.Eliminate(in, none), none).Design()
			finish(t, in, in.Cost(design))
		}
	})
}

// mesh is large enough to need cuts, pricing and branching.
func mesh(random *rand.Rand) *graph.Instance {
	n := 10 + random.Int32N(30)
	var edges []graph.Edge
	for v := range n {
		edges = append(edges, graph.Edge{U: v, V: (v + 1) % n})
	}
	for range n/2 + random.Int32N(n<<random.IntN(4)) {
		u := random.Int32N(n)
		edges = append(edges, graph.Edge{U: u, V: (u + 1 + random.Int32N(n-1)) % n})
	}
	return proptest.Dress(random, int(n), edges)
}

func TestOptimumSurvivesRenamingAndScaling(t *testing.T) {
	proptest.Check(t, 150, func(t *rapid.T) {
		random := proptest.Random(t)
		in := mesh(random)
		if !searchable(in) {
			return
		}
		other, name := in.Restrict(in.AllEdges()), random.Perm(len(in.Level))
		other.Level = slices.Clone(in.Level)
		for v, level := range in.Level {
			other.Level[name[v]] = level
		}
		for e, edge := range in.Edges {
			other.Edges[len(in.Edges)-1-e] = graph.Edge{U: int32(name[edge.V]), V: int32(name[edge.U]), Cost: 7 * edge.Cost}
		}
		finish(t, other, 7*finish(t, in, -1))
	})
}

// Doubles cannot tell such costs apart, so the proof must come from integers.
func TestCostsAtTheLimitOfPrecision(t *testing.T) {
	proptest.Check(t, 300, func(t *rapid.T) {
		in, random := proptest.Multigraph(t, 8, 15), proptest.Random(t)
		for e := range in.Edges {
			in.Edges[e].Cost = random.Int64N(3)<<48 + random.Int64N(4)
		}
		if searchable(in) {
			optimum, _ := proptest.Optimum(in)
			finish(t, in, optimum)
		}
	})
}
