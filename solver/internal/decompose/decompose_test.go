package decompose

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/branchcut"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

func solvable(in *graph.Instance) bool {
	in.LowerLoneProtected()
	required, _ := in.Demand()
	return required >= 2 && new(graph.Inspector).Valid(in, in.AllEdges())
}

func requireOptimum(t rapid.TB, in *graph.Instance, run Run, optimum int64) {
	task := run.Start(in, nil)
	defer task.Close()
	for done := false; ; done = task.Step() {
		design := task.Design()
		if cost := in.Cost(design); task.Bound() > optimum || cost > task.Cost() || done && (cost != optimum || task.Bound() != optimum) {
			t.Fatalf("%+v: cost %d (said to be %d) and bound %d, but the optimum is %d", in, cost, task.Cost(), task.Bound(), optimum)
		}
		if len(slices.Compact(slices.Sorted(slices.Values(design)))) < len(design) || !new(graph.Inspector).Valid(in, design) {
			t.Fatalf("%+v: the design %v is not valid", in, design)
		}
		if done {
			return
		}
	}
}

func TestOptimumMatchesBruteForce(t *testing.T) {
	proptest.Check(t, 1000, func(t *rapid.T) {
		if in := proptest.Multigraph(t, 11, 18); solvable(in) {
			optimum, _ := proptest.Optimum(in)
			requireOptimum(t, in, Run{eager: true}, optimum)
		}
	})
}

// nested grows a K4 by putting paths, parallel edges, pendant cycles and further K4s in place of its edges.
func nested(random *rand.Rand, changes int) *graph.Instance {
	edges, n := proptest.Parse("0000 AB AC AD BC BD CD", false).Edges, int32(4)
	for range changes {
		e := len(edges) - 1 - random.IntN(1+random.IntN(len(edges)))
		a, b := edges[e].U, edges[e].V
		switch random.IntN(9) {
		case 0, 1, 2:
			edges[e].V, edges, n = n, append(edges, graph.Edge{U: n, V: b}), n+1
		case 3, 4:
			edges, n = append(edges, graph.Edge{U: a, V: n}, graph.Edge{U: n, V: b}), n+1
		case 5, 6:
			edges = append(edges, edges[e])
		case 7:
			edges, n = append(edges, []graph.Edge{{U: a, V: n}, {U: a, V: n}}[random.IntN(2):]...), n+1
		default:
			edges[e] = graph.Edge{U: n, V: n + 1}
			edges = append(edges, []graph.Edge{{U: a, V: n}, {U: a, V: n + 1}, {U: b, V: n}, {U: b, V: n + 1}}...)
			n += 2
		}
	}
	return proptest.Dress(random, int(n), edges)
}

func searched(in *graph.Instance) int64 {
	search := branchcut.New(in, nil, nil)
	finish(search, func() bool { return true })
	return search.Cost()
}

func TestPiecesKeepTheOptimum(t *testing.T) {
	proptest.Check(t, 2500, func(t *rapid.T) {
		random := proptest.Random(t)
		if in := nested(random, random.IntN(30)); solvable(in) {
			requireOptimum(t, in, Run{eager: random.IntN(3) > 0}, searched(in))
		}
	})
}

func TestStatesFromThePaperMatchTheirDefinitions(t *testing.T) {
	proptest.Check(t, 600, func(t *rapid.T) {
		random := proptest.Random(t)
		in := nested(random, random.IntN(12))
		if !solvable(in) {
			return
		}
		for b := range neededBlocks(in) {
			if b.Instance != nil && !isSeriesParallel(b.Instance) {
				requireDefinedStates(t, new(Run).survey(b.Instance, nil))
			}
		}
	})
}

func requireDefinedStates(t *rapid.T, s *survey) {
	for _, left := range s.plan.Left {
		edges, _ := s.plan.Contents(left.Ref)
		p := s.piece(left, edges)
		alone, _ := newNumbering(len(s.in.Level)).extract(s.in, edges, s.in.Level, p.a, p.b)
		for _, d := range p.states {
			want, feasible := proptest.Optimum(d.apply(alone))
			if got := p.cost[d.state]; feasible != (got < infinite) || feasible && (got != want || s.in.Cost(p.design(d.state)) != want) {
				t.Fatalf("%+v: state %+v costs %d, want %d (feasible %v)", alone, d, got, want, feasible)
			}
		}
	}
}

func TestRigidSidesAreSplitOff(t *testing.T) {
	// Three K4s in a ring, each without the edge between its two ends.
	const necklace = "222110122 AD AE DE BD:2 BE BF BG:3 FG CF CG CH CI:2 HI AH AI"
	for _, nodeDisjoint := range []bool{true, false} {
		in := proptest.Parse(necklace, nodeDisjoint)
		c := &core{run: Run{eager: true}, in: in, search: branchcut.New(in, nil, nil)}
		task, _ := c.replaceRigidPieces(func(int) bool { return true })
		c.Close()
		if optimum, _ := proptest.Optimum(in); task == nil || !finish(task, func() bool { return true }) || task.Cost() != optimum {
			t.Errorf("node-disjoint %v: split into %+v, want the cost %d", nodeDisjoint, task, optimum)
		}
	}
}

// Grötschel, Monma and Stoer take the side of a 2-separator that holds no protected
// node to be a forest in the design. Raghavan shows that both paths may run through
// it. Here C and D part A and B from the ring C-E-D-F, which the optimum takes whole.
func TestCounterexampleToGroetschelMonmaAndStoer(t *testing.T) {
	for _, chord := range []string{"", " EF:5"} { // with the chord, the side is rigid
		in := proptest.Parse("22001000 AC AG CG BD BH DH CE ED DF FC AB:10 GH:10"+chord, false)
		if optimum, _ := proptest.Optimum(in); optimum != 10 {
			t.Fatalf("brute force gives %d, want 10", optimum)
		}
		requireOptimum(t, in, Run{eager: true}, 10)
	}
}

func TestPolishingImprovesAFirstDesign(t *testing.T) {
	const side = 14
	random := rand.New(rand.NewPCG(1, 1))
	in := &graph.Instance{Level: make([]uint8, side*side), NodeDisjoint: true}
	for v := range int32(side * side) {
		in.Level[v] = uint8(random.IntN(3))
		for _, w := range []int32{v + 1, v + side} {
			if w < side*side && (w == v+side || w%side > 0) {
				in.Edges = append(in.Edges, graph.Edge{U: v, V: w, Cost: 1 + random.Int64N(100)})
			}
		}
	}
	c := &core{in: in, search: branchcut.New(in, nil, nil)}
	defer c.Close()
	first, turns := c.Cost(), 0
	c.polish(func(int) bool { turns++; return turns < 60 })
	if optimum := searched(in); 2*(c.Cost()-optimum) >= first-optimum {
		t.Errorf("polished from %d to %d, which is not half way to %d", first, c.Cost(), optimum)
	}
}
