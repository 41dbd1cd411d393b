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

func TestWithoutAnAnswerTheStepsUnderAGoalServeEveryValueForTheLeast(t *testing.T) {
	shown := 0
	proptest.Check(t, 500, func(t *rapid.T) {
		s := scenariotest.RandomWithMoney(t, 7, 9)
		s.Ducts, s.Limits = "", solver.Limits{}
		e, err := solver.ExplainDesign(context.Background(), s, nil, 100)
		if err != nil {
			t.Fatal(err)
		}
		notes, hasCosts := strings.Join(e.Notes, " "), false
		for v := range s.Nodes {
			hasCosts, s.Nodes[v].Cost = hasCosts || s.Nodes[v].Cost > 0, 0
		}
		if strings.Contains(notes, "cannot choose") != s.Goal.ChoosesSites() ||
			strings.Contains(notes, "costs") != hasCosts {
			t.Fatalf("%s\nhas the notes %q", asJSON(s), notes)
		}
		referee := scenariotest.NewReferee(s)
		if !e.SeriesParallel || !s.Goal.ChoosesSites() || !referee.Valid(referee.Offered) {
			return
		}
		shown++
		s.Goal = solver.Goal{Kind: solver.Coverage, Amount: float64(referee.Outcome(referee.Offered).Value) / 100}
		s.Design = append([]int{}, e.Bridges...)
		for _, choice := range e.Traceback {
			s.Design = append(s.Design, choice.Bought...)
		}
		if got := solve(t, s, solver.Options{}); strings.Contains(strings.Join(got.Notices, ""), "saved") {
			t.Fatalf("%s\nthe steps buy %v: %v", asJSON(s), s.Design, got.Notices)
		}
	})
	if shown < 50 {
		t.Errorf("only %d goals were shown step by step", shown)
	}
}

func TestTheMethodSeriesParallelIsRightOrRefuses(t *testing.T) {
	proptest.Check(t, 1500, func(t *rapid.T) {
		s := scenariotest.RandomWithRules(t, 8, 11)
		if proptest.Random(t).IntN(3) == 0 {
			s = scenariotest.RandomWithMoney(t, 8, 11)
		}
		want := solve(t, s, solver.Options{})
		got, err := solver.Solve(context.Background(), s, solver.Options{Method: solver.SeriesParallel})
		if errors.Is(err, solver.ErrNotSeriesParallel) {
			return
		}
		if err != nil || got.Status != want.Status || got.Reached() != want.Reached() ||
			got.Method != solver.SeriesParallel {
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
	costOfD := func(s *solver.Scenario) { s.Nodes[3].Cost = 2 }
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
		{"a site's cost in a chain", "2220 AB BC CD DA AC:9", costOfD, 6, ""},
		{"a site's cost at a fork", "1110 AD BD CD AB:3 BC:3", costOfD, 0, "cannot choose among sites"},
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
