package decompose

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

func smallNested(t *rapid.T) *graph.Instance {
	random := proptest.Random(t)
	return proptest.Nested(random, random.IntN(12))
}

func smallNestedWithHub(t *rapid.T) *graph.Instance {
	return proptest.WithRules(t, smallNested(t), graph.NodeFailures|graph.RoutesToHub)
}

// eachPiece visits the series-parallel pieces of an instance's meshed blocks.
func eachPiece(in *graph.Instance, visit func(*survey, *piece)) {
	if !proptest.Searchable(in) {
		return
	}
	for block := range newBlockTree(in).cyclicBlocks() {
		if seriesparallel.Fits(block.Instance, nil) {
			continue
		}
		s := newSurvey(block.Instance, nil, nil)
		for _, left := range s.plan.Left {
			edges, _ := s.plan.Contents(left.Ref)
			visit(s, s.piece(left, edges))
		}
	}
}

// costByDefinition returns what a state of a piece by itself costs, by brute force.
func costByDefinition(alone *graph.Instance, d definition) int64 {
	if cost, feasible := proptest.Optimum(d.apply(alone)); feasible {
		return cost
	}
	return infinite
}

func TestStatesFromThePaperMatchTheirDefinitions(t *testing.T) {
	for _, draw := range []func(*rapid.T) *graph.Instance{smallNested, smallNestedWithHub} {
		checkStates(t, draw)
	}
}

func checkStates(t *testing.T, draw func(*rapid.T) *graph.Instance) {
	proptest.Check(t, 600, func(t *rapid.T) {
		eachPiece(draw(t), func(s *survey, p *piece) {
			alone := s.cutter.Piece(p.edges, p.a, p.b).Instance
			for _, d := range p.states {
				want := costByDefinition(alone, d)
				if p.cost[d.state] != want || want < infinite && s.in.Cost(p.design(d.state)) != want {
					t.Fatalf("%+v: state %+v costs %d, want %d", alone, d, p.cost[d.state], want)
				}
			}
		})
	})
}

func TestAGadgetsStatesCostWhatItsPiecesDo(t *testing.T) {
	type kind struct{ class, innerNodes, edges int }
	seen, seenAtHub := map[kind]bool{}, map[kind]bool{}
	check := func(t rapid.TB, in *graph.Instance) {
		eachPiece(in, func(s *survey, p *piece) {
			g, exact := gadgetFor(p, s.cutter)
			if !exact {
				if p.class < 2 {
					t.Fatalf("%+v: double + fromBoth < 2 through, which no series-parallel piece was known to have", p)
				}
				return
			}
			if found := (kind{int(p.class), len(g.Level) - 2, len(g.Edges)}); g.HasHub {
				seenAtHub[found] = true
			} else {
				seen[found] = true
			}
			for _, d := range p.states {
				got := costByDefinition(g.Instance, d)
				if got < infinite {
					got += g.offset
				}
				if got != p.cost[d.state] {
					t.Fatalf("the gadget %+v of %+v costs %d in the state %+v", g.Instance, p, got, d)
				}
			}
		})
	}
	proptest.Check(t, 3000, func(t *rapid.T) { check(t, smallNested(t)) })
	check(t, proptest.Parse("002022 AC AD BC BD CD AE AE:2 EF:9 FB FB:3", false)) // chance seldom makes two loops
	for name, kind := range map[string]kind{
		"edge": {0, 0, 1}, "two edges": {0, 0, 2}, "path": {1, 2, 3}, "path and edge": {1, 2, 4},
		"access ring": {2, 1, 2}, "two loops": {2, 2, 5}, "one arm": {2, 2, 4}, "two arms": {2, 4, 8},
	} {
		if !seen[kind] {
			t.Errorf("no gadget was of the kind %q", name)
		}
	}
	proptest.Check(t, 1500, func(t *rapid.T) { check(t, smallNestedWithHub(t)) })
	for name, kind := range map[string]kind{
		"path": {1, 1, 2}, "path and edge": {1, 1, 3}, "one path": {2, 0, 1}, "two paths": {2, 0, 2},
		"access ring": {2, 1, 2}, "one arm": {2, 2, 4},
	} {
		if !seenAtHub[kind] {
			t.Errorf("no gadget at a hub was of the kind %q", name)
		}
	}
}
