package seriesparallel

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

func solve(in *graph.Instance) ([]int32, bool) {
	design, optimum := Evaluate(in, Eliminate(in, Options{}), Options{}).Solution()
	return design, optimum < Infinite
}

func TestTablesHoldEveryCase(t *testing.T) {
	if node, edge := len(nodeRules().lines), len(edgeRules().lines); node != 45 || edge != 139 {
		t.Errorf("%d node lines and %d edge lines, want 45 and 139", node, edge)
	}
}

func TestNamedCases(t *testing.T) {
	const none = -1
	for _, c := range []struct {
		name, text string
		node, edge int64
	}{
		{"nothing required", "000 AB BC", 0, 0},
		{"one required node", "020 AB BC", 0, 0},
		{"one link is not two paths", "22 AB", none, none},
		{"parallel links are two paths", "22 AB:3 AB:1 AB:2", 3, 3},
		{"a direct link needs a second path", "220 AB BC AC", 3, 3},
		{"a terminal may have no link", "011 AB:5 AC:5 BC", 1, 1},
		{"a lone level 2 counts as level 1", "21 AB AB", 1, 1},
		{"bow tie", "20002 AB BC AC CD DE CE", none, 6},
		{"required nodes in two components", "1010 AB CD", none, none},
		{"a required node without links", "111 AB", none, none},
		{"a component without demand", "1100 AB:4 CD", 4, 4},
		{"a node whose degree stays 2 is queued once", "222222 AB AC AE BF CF DE DF", 7, 7},
	} {
		for nodeDisjoint, want := range map[bool]int64{true: c.node, false: c.edge} {
			in := proptest.Parse(c.text, nodeDisjoint)
			got := int64(none)
			if design, feasible := solve(in); feasible {
				got = in.Cost(design)
			}
			if got != want {
				t.Errorf("%s, node-disjoint %v: cost %d, want %d", c.name, nodeDisjoint, got, want)
			}
		}
	}
}

func TestOptimumAndTieBreakMatchBruteForce(t *testing.T) {
	proptest.Check(t, 4000, func(t *rapid.T) {
		in := proptest.SeriesParallel(t, 9, 14)
		random := proptest.Random(t)
		// One number orders designs by cost, then by how many edges they choose.
		ranked := &graph.Instance{Level: in.Level, NodeDisjoint: in.NodeDisjoint}
		for e, edge := range in.Edges {
			if edge.Cost == 0 && random.IntN(2) == 0 {
				in.Give(int32(e))
			}
			edge.Cost = 64*edge.Cost + int64(weight(in, int32(e)))
			ranked.Edges = append(ranked.Edges, edge)
		}
		want, possible := proptest.Optimum(ranked)
		design, feasible := solve(in)
		if feasible != possible {
			t.Fatalf("%+v: feasible %v, want %v", in, feasible, possible)
		}
		if feasible && (ranked.Cost(design) != want || !proptest.Valid(in, proptest.SubsetOf(design))) {
			t.Fatalf("%+v: design %v, want a valid one of rank %d", in, design, want)
		}
	})
}

func TestTheTablesOwnOptimumMatchesBruteForce(t *testing.T) {
	proptest.Check(t, 2000, func(t *rapid.T) {
		in := proptest.SeriesParallel(t, 9, 14)
		want, possible := proptest.Optimum(in)
		if !possible {
			want = Infinite
		}
		values := Evaluate(in, Eliminate(in, Options{}), Options{})
		if _, got := values.Solution(); got != want {
			t.Fatalf("%+v: optimum %d, want %d", in, got, want)
		}
	})
}

func TestRecognitionMatchesASearchForK4(t *testing.T) {
	proptest.Check(t, 400, func(t *rapid.T) {
		in := proptest.Multigraph(t, 7, 13)
		if got, want := Eliminate(in, Options{}).Complete, !hasK4Minor(in); got != want {
			t.Fatalf("%+v: series-parallel %v, want %v", in, got, want)
		}
	})
}

// hasK4Minor tries every way to contract edges, and looks for four mutually adjacent nodes.
func hasK4Minor(in *graph.Instance) bool {
	tried := map[[8]int32]bool{}
	var search func(group [8]int32) bool
	search = func(group [8]int32) bool {
		if tried[group] {
			return false
		}
		tried[group] = true
		var next [8]uint8
		for _, edge := range in.Edges {
			low, high := min(group[edge.U], group[edge.V]), max(group[edge.U], group[edge.V])
			if low == high {
				continue
			}
			next[low] |= 1 << high
			next[high] |= 1 << low
			contracted := group
			for v := range contracted {
				if contracted[v] == high {
					contracted[v] = low
				}
			}
			if search(contracted) {
				return true
			}
		}
		for _, one := range in.Edges {
			a, b := group[one.U], group[one.V]
			for c := range next {
				if common := next[a] & next[b]; a != b && common&(1<<c) != 0 && common&next[c] != 0 {
					return true
				}
			}
		}
		return false
	}
	return search([8]int32{0, 1, 2, 3, 4, 5, 6, 7})
}

func TestTheHubsTablesMatchBruteForce(t *testing.T) {
	ringsMet := 0
	proptest.Check(t, 3000, func(t *rapid.T) {
		in := proptest.SeriesParallel(t, 9, 14)
		in.NodeDisjoint, in.HasHub, in.Hub = true, true, proptest.Random(t).Int32N(int32(len(in.Level)))
		in.Level[in.Hub] = 2
		want, possible := proptest.Optimum(in)
		if !possible {
			want = Infinite
		}
		plan := Eliminate(in, Options{})
		if !plan.Complete {
			t.Fatalf("%+v: the plan is not complete", in)
		}
		design, got := Evaluate(in, plan, Options{}).Solution()
		if got != want || possible && (in.Cost(design) != want || !proptest.Valid(in, proptest.SubsetOf(design))) {
			t.Fatalf("%+v: design %v of optimum %d, want %d", in, design, got, want)
		}
		in.HasHub = false
		if possible && !proptest.Valid(in, proptest.SubsetOf(design)) {
			ringsMet++
		}
	})
	if ringsMet < 20 {
		t.Errorf("rings met at the hub in only %d optima", ringsMet)
	}
}
