package decompose

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// eachPiece visits the series-parallel pieces of a random instance's meshed blocks.
func eachPiece(t *rapid.T, visit func(*survey, *piece)) {
	random := proptest.Random(t)
	in := proptest.Nested(random, random.IntN(12))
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
	proptest.Check(t, 600, func(t *rapid.T) {
		eachPiece(t, func(s *survey, p *piece) {
			alone := s.cutter.Part(p.edges, p.a, p.b).Instance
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
	bySize := map[[2]int]int{} // class and edges
	proptest.Check(t, 3000, func(t *rapid.T) {
		eachPiece(t, func(s *survey, p *piece) {
			g, exact := gadgetFor(p, s.cutter)
			if !exact {
				if p.class < 2 {
					t.Fatalf("%+v: double + fromBoth < 2 through, which docs/algorithm.md says was never seen", p)
				}
				return
			}
			bySize[[2]int{int(p.class), len(g.Edges)}]++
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
	})
	for name, kind := range map[string][2]int{
		"edge": {0, 1}, "two edges": {0, 2}, "path": {1, 3}, "path and edge": {1, 4},
		"access ring": {2, 2}, "one arm": {2, 4}, "two arms": {2, 8},
	} {
		if bySize[kind] == 0 {
			t.Errorf("no gadget was of the kind %q", name)
		}
	}
}
