package analysis_test

import (
	"context"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func TestAnAuditRoundsCostsAsTheSolveDoes(t *testing.T) {
	path := func(first, second, shortcut float64) *solver.Scenario {
		s := scenariotest.Parse("111 AB BC AC")
		s.Links[0].Cost, s.Links[1].Cost, s.Links[2].Cost = &first, &second, &shortcut
		return s
	}
	// A link of 1e10 leaves room for five decimals, though no good design has it.
	budgeted := star([2]float64{1.000004, 1}, [2]float64{2.000004, 1}, [2]float64{1e10, 1})
	budgeted.Goal = solver.Goal{Kind: solver.Budget, Amount: 3}
	for name, s := range map[string]*solver.Scenario{
		"rounded down":    path(1.000004, 2.000004, 1e10),
		"rounded up":      path(1.000006, 2.000006, 1e10),
		"a large sum":     path(4e9, 0.000009, 4.1e9),
		"within a budget": budgeted,
	} {
		best := solve(s)
		verdict := must(must(analysis.NewDesign(s, best.Design())).Audit(best))
		if !verdict.Optimal || verdict.Cost != best.Cost {
			t.Errorf("%s: the optimum of %v costs %v: %s", name, best.Cost, verdict.Cost, verdict.Message)
		}
	}
}

func TestAnAuditCountsExactlyTheDesignsOwnLinks(t *testing.T) {
	s := scenariotest.Parse("11 AB:1 AA:2 AB:8/required")
	for want, links := range map[float64][]int{1: {0}, 3: {0, 1}, 9: {0, 2}} {
		if verdict := must(must(analysis.NewDesign(s, links)).Audit(nil)); verdict.Cost != want {
			t.Errorf("%v costs %v, want %v", links, verdict.Cost, want)
		}
	}
}

func TestACurveWhoseHighestValuesAlmostTie(t *testing.T) {
	s := star([2]float64{1, 1e9}, [2]float64{0.000001, 0.000001})
	s.Nodes[1].Require = solver.Connected
	hurried := 0
	searcher := func(ctx context.Context, due analysis.Search, _ []analysis.Search) (*solver.Result, error) {
		result, err := due.Solve(ctx)
		if due.Scenario.Goal.Amount > 1e9 && hurried == 0 {
			result.Status, result.Bound = solver.Feasible, 1
			hurried++
		}
		return result, err
	}
	stages, last := valueStages(s, analysis.CurveOptions{Searcher: searcher})
	if hurried == 0 || len(last.Points) != 2 || !last.IsComplete {
		t.Errorf("got %q after %d hurried searches", stages, hurried)
	}
}

func TestACurveSkipsNoWholeValue(t *testing.T) {
	s := star([2]float64{1, 2e15}, [2]float64{1, 1}, [2]float64{2, 2})
	s.Nodes[1].Require = solver.Connected
	if stages, last := valueStages(s, analysis.CurveOptions{}); len(last.Points) != 4 || !last.IsComplete {
		t.Errorf("got %q, and complete is %v", stages, last.IsComplete)
	}
}
