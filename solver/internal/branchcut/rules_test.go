package branchcut_test

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/branchcut"
	"github.com/twinpath/twinpath/solver/internal/enginetest"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

const planningRules = graph.NodeFailures | graph.RoutesToHub | graph.AcceptedRisks | graph.DuctFailures |
	graph.RouteLimits

func TestEveryRuleMatchesBruteForce(t *testing.T) {
	audit := byBruteForce()
	proptest.Check(t, 3000, func(t *rapid.T) {
		in := proptest.WithRules(t, proptest.Multigraph(t, 8, 14), proptest.SomeRules(t, planningRules))
		if proptest.Searchable(in) {
			audit.Withhold = proptest.Random(t).IntN(2) == 0
			search(t, in, branchcut.DefaultLimits, audit)
		}
	})
	enginetest.RequireTaken(t, audit, 20, branchcut.AddedBarrier, branchcut.BypassedFailure)
}

// Its own rows must settle every whole solution: deciding edge by edge is only for a simplex that fails.
func TestTheRowsOfTheRulesMissNoFault(t *testing.T) {
	audit := byBruteForce()
	proptest.Check(t, 1500, func(t *rapid.T) {
		in := proptest.WithRules(t, proptest.Multigraph(t, 8, 14), proptest.SomeRules(t, planningRules))
		if proptest.Searchable(in) {
			search(t, in, branchcut.DefaultLimits, audit)
		}
	})
	if times := audit.Taken[branchcut.BranchedBlindly]; times > 0 {
		t.Errorf("%d nodes were split without the relaxation", times)
	}
}

func TestPricingKeepsTheWitnessUnderDuctsAndAcceptedRisks(t *testing.T) {
	audit := byBruteForce()
	limits := branchcut.DefaultLimits
	limits.DenseDegree, limits.CheapestPerNode, limits.CrowdedDegree = 1, 1, 1
	proptest.Check(t, 1000, func(t *rapid.T) {
		rules := proptest.SomeRules(t, planningRules&^graph.RouteLimits)
		if in := proptest.WithRules(t, proptest.Multigraph(t, 7, 15), rules); proptest.Searchable(in) {
			search(t, in, limits, audit)
		}
	})
	enginetest.RequireTaken(t, audit, 10, branchcut.Priced)
}

// wheel returns a rim of mostly protected nodes with a few chords, and dear spokes to a hub.
// Some of the rim hangs beyond a bridge if risks are accepted.
func wheel(random *rand.Rand) *graph.Instance {
	in := &graph.Instance{Level: []uint8{2}, HasHub: true, NodeDisjoint: random.IntN(2) == 0}
	rim := 6 + random.Int32N(3)
	for v := range rim {
		in.AddNode([]uint8{2, 2, 2, 2, 2, 1, 0}[random.IntN(7)])
		in.AddEdge(graph.Edge{U: 1 + v, V: 1 + (v+1)%rim, Cost: 1 + random.Int64N(9)})
		if random.IntN(4) > 0 {
			in.AddEdge(graph.Edge{U: 0, V: 1 + v, Cost: 8 + random.Int64N(20)})
		}
		if random.IntN(3) == 0 {
			in.AddEdge(graph.Edge{U: 1 + v, V: 1 + (v+2)%rim, Cost: 1 + random.Int64N(12)})
		}
	}
	if random.IntN(3) == 0 {
		in.Accepts = true
		in.AddEdge(graph.Edge{U: random.Int32N(rim), V: in.AddNode(2), Cost: 3})
	}
	in.Limits = []graph.Limit{{Most: 2 + random.Int64N(4), InHops: true, AfterFailure: true}}
	in.Metres = make([]int64, len(in.Edges))
	for v, level := range in.Level {
		in.IsHop = append(in.IsHop, v > 0 && level > 0)
	}
	return in
}

func TestRowsForCrowdedSetsKeepTheWitness(t *testing.T) {
	audit := byBruteForce()
	audit.Withhold = true
	proptest.Check(t, 200, func(t *rapid.T) {
		if in := wheel(proptest.Random(t)); proptest.Searchable(in) {
			search(t, in, branchcut.DefaultLimits, audit)
		}
	})
	enginetest.RequireTaken(t, audit, 100, branchcut.AddedCrowdRow)
}
