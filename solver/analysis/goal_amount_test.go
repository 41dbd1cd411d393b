package analysis_test

import (
	"math"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
)

func TestAGoalsAmountIsJudgedAsTheSolverJudgesIt(t *testing.T) {
	for goal, isMet := range map[solver.Goal]bool{
		{Kind: solver.Budget, Amount: math.Nextafter(0.3, 0)}:   true,
		{Kind: solver.Coverage, Amount: math.Nextafter(0.3, 1)}: true,
		{Kind: solver.Budget, Amount: 0.2999999}:                false,
		{Kind: solver.Coverage, Amount: 0.3000001}:              false,
	} {
		s := star([2]float64{0.3, 0.3})
		s.Goal, s.Nodes[1].Require = goal, solver.Connected
		if result := must(solver.Solve(t.Context(), s, solver.Options{})); result.HasDesign() != isMet {
			t.Errorf("%v: the solve is %s", goal, result.Status)
		}
		if verdict := must(must(analysis.NewDesign(s, []int{0})).Audit(nil)); verdict.Valid != isMet {
			t.Errorf("%v: the audit says %q", goal, verdict.Message)
		}
		if reason, _, err := analysis.Fixes(s); err != nil || (reason == nil) != isMet {
			t.Errorf("%v: the fixes are for %v, with the error %v", goal, reason, err)
		}
	}
}
