package solver_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

// k4WithTail has a path of optional sites in place of the link C–D, and the spur A–G.
const k4WithTail = "1111001 AB AC AD BC BD CE EF FD AG"

func TestAResultSaysWhatDidTheWork(t *testing.T) {
	for _, c := range []struct {
		text          string
		asked, method solver.Method
		engines       string
		removedLinks  int
	}{
		{"111 AB BC AC", solver.Auto, solver.SeriesParallel, "series-parallel", 3},
		{"101 AB", solver.Auto, solver.SeriesParallel, "series-parallel", 1},
		{"111 AB BC AC", solver.BranchAndCut, solver.BranchAndCut, "branch-and-cut", 0},
		{"10001 AB AC AD BC BD CD", solver.Auto, solver.BranchAndCut, "feasibility", 6},
		{"10001 AB AC AD BC BD CD AE AE", solver.Auto, solver.SeriesParallel, "series-parallel blocks", 8},
		{"1111 AB AC AD BC BD CD", solver.Auto, solver.BranchAndCut, "branch-and-cut", 0},
		{k4WithTail, solver.Auto, solver.BranchAndCut, "blocks gadgets branch-and-cut", 3},
	} {
		result := solve(t, scenariotest.Parse(c.text), solver.Options{Method: c.asked})
		got := result.Statistics
		if result.Method != c.method || !slices.Equal(got.Engines, strings.Fields(c.engines)) ||
			got.RemovedLinks != c.removedLinks {
			t.Errorf("%s: %s with %+v", c.text, result.Method, got)
		}
	}
}

func TestASearchIsCountedTheSameEveryTime(t *testing.T) {
	s := generated(t, "grid", 100, 2)
	for i := range s.Nodes {
		s.Nodes[i].Require = solver.Protected
	}
	first, second := solve(t, s, solver.Options{}).Statistics, solve(t, s, solver.Options{}).Statistics
	if first.Nodes == 0 || first.Cuts == 0 || first.Pivots == 0 {
		t.Errorf("counted %+v", first)
	}
	if first.Nodes != second.Nodes || first.Cuts != second.Cuts || first.Pivots != second.Pivots {
		t.Errorf("counted %+v, and then %+v", first, second)
	}
}

func TestAResultsJSONHasTheNameAndTheStatistics(t *testing.T) {
	s := scenariotest.Parse("11 AB")
	s.Name = "Valley"
	text, err := json.Marshal(solve(t, s, solver.Options{}))
	const want = `"name":"Valley","statistics":{"engines":["series-parallel"],` +
		`"nodes":0,"cuts":0,"pivots":0,"removedLinks":1,` +
		`"provedBy":["series-parallel"]}}`
	if err != nil || !strings.HasSuffix(string(text), want) {
		t.Errorf("got %s, error %v", text, err)
	}
}
