package analysis

import (
	"testing"

	"github.com/twinpath/twinpath/solver"
)

// A search under a limit can beat a hurried one without. The editor shows that design under "No limit".
func TestTheCheapestPointClaimsOnlyWhatHoldsWithoutALimit(t *testing.T) {
	curveSoFar := tracer{least: 3, front: front{
		steps:  []step{{3, &solver.Result{Cost: 150}}, {6, &solver.Result{Cost: 100}}},
		probes: []probe{{limit: noLimit, bound: 80}, {limit: 6, bound: 100}, {limit: 3, bound: 150}},
	}}
	points := curveSoFar.curve().Points
	if cheapest := points[0]; cheapest.Bound != 80 || cheapest.Result.Status != solver.Feasible {
		t.Errorf("the cheapest point is %s, with the bound %v", cheapest.Result.Status, cheapest.Bound)
	}
	if tightest := points[1]; tightest.Bound != 150 || tightest.Result.Status != solver.Optimal {
		t.Errorf("the tightest point is %s, with the bound %v", tightest.Result.Status, tightest.Bound)
	}
}
