package solver_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func TestTheStepsShownUnderRulesBuyAnOptimum(t *testing.T) {
	severalBlocks := 0
	proptest.Check(t, 1500, func(t *rapid.T) {
		s := scenariotest.RandomWithRules(t, 8, 11)
		e, err := solver.Explain(context.Background(), s, 100)
		if err != nil {
			t.Fatal(err)
		}
		for n, step := range e.Steps {
			requireCasesAddUp(t, step)
			if *step.Merged.Step != n {
				t.Fatalf("step %d is numbered %d", n, *step.Merged.Step)
			}
		}
		s.Ducts, s.Limits = "", solver.Limits{}
		want := solve(t, s, solver.Options{})
		if !e.SeriesParallel || want.Status == solver.Infeasible {
			return
		}
		s.Design = append([]int{}, e.Bridges...)
		for n, choice := range e.Traceback {
			s.Design = append(s.Design, choice.Bought...)
			if choice.Last && n > 0 {
				severalBlocks++
			}
		}
		isAboutIt := func(notice string) bool { return strings.Contains(notice, "saved") }
		if got := solve(t, s, solver.Options{}); slices.ContainsFunc(got.Notices, isAboutIt) {
			t.Fatalf("the steps buy %v: %v", s.Design, got.Notices)
		}
	})
	if severalBlocks < 10 {
		t.Errorf("only %d tracebacks went on to another block", severalBlocks)
	}
}

func TestTheMethodSeriesParallelIsRightOrRefuses(t *testing.T) {
	proptest.Check(t, 1000, func(t *rapid.T) {
		s := scenariotest.RandomWithRules(t, 8, 11)
		want := solve(t, s, solver.Options{})
		got, err := solver.Solve(context.Background(), s, solver.Options{Method: solver.SeriesParallel})
		if errors.Is(err, solver.ErrNotSeriesParallel) {
			return
		}
		if err != nil || got.Status != want.Status || got.Cost != want.Cost || got.Method != solver.SeriesParallel {
			t.Fatalf("got %+v and %v, want %+v", got, err, want)
		}
	})
}

func TestWhereTheRulesReachThePapersAlgorithm(t *testing.T) {
	const ring = "222222 AB BC CD DE EF FA"
	hubs := func(ids ...string) func(*solver.Scenario) { return func(s *solver.Scenario) { s.Hubs = ids } }
	accept := func(s *solver.Scenario) { s.Unavoidable = solver.AcceptRisks }
	backupHops := func(most int) func(*solver.Scenario) {
		return func(s *solver.Scenario) { s.Hubs, s.Limits.BackupHops = []string{"A"}, &most }
	}
	for _, c := range []struct {
		name, network string
		change        func(*solver.Scenario)
		cost          float64
		refusal       string
	}{
		{"rings meet at a hub", "02222 AB BC CA AD DE EA CD:9", hubs("A"), 6, ""},
		{"three hubs on a ring", ring, hubs("A", "C", "E"), 6, ""},
		{"three hubs around a site", "0002 AD:1 BD:2 CD:3", hubs("A", "B", "C"), 3, ""},
		{"a ring beyond a bridge", "22222 AB BC CD DE EC", accept, 5, ""},
		{"a limit that the optimum meets", "02222 AB BC CA AD DE EA CD:9", backupHops(2), 6, ""},
		{"a limit that it misses", "0222 AB BC CD DA AC:5", backupHops(2), 0, "cannot plan for ducts or limits"},
		{"hubs that close a mesh", "002222 AC AD CD CE DF EF EB FB", hubs("A", "B"), 0, "with its hubs joined"},
	} {
		s := scenariotest.Parse(c.network)
		c.change(s)
		got, err := solver.Solve(t.Context(), s, solver.Options{Method: solver.SeriesParallel})
		auto := solve(t, s, solver.Options{})
		switch {
		case c.refusal != "":
			if err == nil || !strings.Contains(err.Error(), c.refusal) || auto.Method != solver.BranchAndCut {
				t.Errorf("%s: the error is %v, and auto used %s", c.name, err, auto.Method)
			}
		case err != nil || got.Cost != c.cost:
			t.Errorf("%s: got %+v and %v", c.name, got, err)
		case auto.Method != solver.SeriesParallel || auto.Statistics.RemovedLinks != len(s.Links):
			t.Errorf("%s: auto used %s, with %+v", c.name, auto.Method, auto.Statistics)
		}
	}
}
