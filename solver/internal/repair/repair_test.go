package repair

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

// feasible draws a feasible instance with ducts or limits, and any other rules.
func feasible(t *rapid.T, plain *graph.Instance) *graph.Instance {
	rules := rapid.SampledFrom([]graph.Rules{graph.DuctFailures, graph.RouteLimits, graph.DuctFailures | graph.RouteLimits}).Draw(t, "rules")
	for _, rule := range []graph.Rules{graph.NodeFailures, graph.RoutesToHub, graph.AcceptedRisks} {
		if rapid.Bool().Draw(t, "has rule") {
			rules |= rule
		}
	}
	in := proptest.WithRules(t, plain, rules|graph.EdgeFailures)
	if required, _ := in.Demand(); required < 2 || !new(graph.Inspector).Valid(in, in.AllEdges()) {
		t.Skip()
	}
	return in
}

func anyFeasible(t *rapid.T) *graph.Instance {
	if rapid.Bool().Draw(t, "is small") {
		return feasible(t, proptest.Multigraph(t, 8, 14))
	}
	return feasible(t, proptest.Mesh(proptest.Random(t)))
}

// solve runs the engine alone, until it has taken so many steps or has a design at the given cost.
func solve(t rapid.TB, in *graph.Instance, hint []int32, steps int, goal int64) *engine.Task {
	t.Helper()
	done := false
	scheduler := engine.Scheduler{Engines: []engine.Engine{Engine}, Stop: func() bool { return done }}
	scheduler.Watch = func(task *engine.Task) error {
		steps--
		done = steps <= 0 || task.Cost() <= goal
		return nil
	}
	task, err := scheduler.Solve(in, hint)
	if err != nil {
		t.Fatal(err)
	}
	return task
}

func TestTheTesterAgreesWithTheInspector(t *testing.T) {
	proptest.Check(t, 2000, func(t *rapid.T) {
		in, random := anyFeasible(t), proptest.Random(t)
		n := newNetwork(in, func(int) {})
		d := newDesign(in, &n.all)
		tester := newTester(n, d)
		d.become(in.AllEdges())
		var inspector graph.Inspector
		for _, e := range random.Perm(len(in.Edges)) {
			d.remove(int32(e))
			want := inspector.Valid(in, d.edges(nil))
			if got := tester.passes(); got != want {
				t.Fatalf("passes is %v for %v, with the miss %+v, in %+v", got, d.edges(nil), tester.miss, in)
			}
			if want {
				d.commit()
			}
			d.undoTo(0)
		}
	})
}

func TestSmallOptimaAreFoundInMilliseconds(t *testing.T) {
	proptest.Check(t, 500, func(t *rapid.T) {
		in := feasible(t, proptest.Multigraph(t, 8, 12))
		optimum, _ := proptest.Optimum(in)
		if task := solve(t, in, nil, 20, optimum); task.Cost() != optimum {
			t.Fatalf("cost %d, want %d, in %+v", task.Cost(), optimum, in)
		}
	})
}
