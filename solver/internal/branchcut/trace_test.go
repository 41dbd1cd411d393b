package branchcut_test

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/branchcut"
	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/enginetest"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/portfolio"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

// A course is all that can be seen of a solve from outside.
type course struct {
	standings  [][2]int64 // the bound and the score after each step
	design     []int32
	statistics engine.Statistics
}

// courseOf takes short steps, so that work which a recorder spent would move them.
func courseOf(t rapid.TB, in *graph.Instance, search branchcut.Limits, keep func(*engine.Record)) (c course) {
	limits := portfolio.DefaultLimits
	limits.Search = search
	scheduler := engine.Scheduler{
		Engines: portfolio.BranchAndCut(limits), Keep: keep, Audit: &engine.Audit{WorkPerStep: 5000},
		Watch: func(task *engine.Task) error {
			c.standings = append(c.standings, [2]int64{task.Bound(), task.Score()})
			return nil
		},
	}
	task, err := scheduler.Solve(in, enginetest.Hint(in))
	if err != nil {
		t.Fatal(err)
	}
	c.design, c.statistics = task.Design(), scheduler.Statistics
	return c
}

// checkRecord counts what it has checked.
func checkRecord(t rapid.TB, in *graph.Instance, limits branchcut.Limits, seen map[any]int) {
	var record *engine.Record
	recorded := courseOf(t, in, limits, func(kept *engine.Record) { record = kept })
	if plain := courseOf(t, in, limits, nil); !reflect.DeepEqual(recorded, plain) {
		t.Fatalf("recording changes the course from %v to %v, in %+v", plain, recorded, in)
	}
	var cuts int64
	for _, event := range record.Events {
		switch e := event.Detail.(type) {
		case *branchcut.Round:
			cuts += int64(e.Cuts)
			if e.Bound > record.Bound {
				t.Fatalf("a round has the bound %d, and the optimum is %d", e.Bound, record.Bound)
			}
			if e.Plainest != nil {
				checkCut(t, in, e, recorded.design)
				seen[e.Plainest.Kind]++
			}
			if e.IsRough {
				seen["rough"]++
			}
		case *branchcut.Branched:
			seen["branch"]++
		}
	}
	if cuts != recorded.statistics.Cuts {
		t.Fatalf("%d cuts are recorded, of %d", cuts, recorded.statistics.Cuts)
	}
}

func checkCut(t rapid.TB, in *graph.Instance, round *branchcut.Round, optimum []int32) {
	cut := round.Plainest
	bought := make([]float64, len(in.Edges))
	for _, share := range round.Shares {
		bought[share.Edge] = share.Value
	}
	weight := 1.0 // of an edge that counts most
	if cut.Kind == branchcut.Connecting || in.Accepts {
		weight = 2
	}
	var carried, ofOptimum float64
	for _, share := range cut.Crossing {
		carried += share.Value
		if share.Value > weight*bought[share.Edge]+1e-6 && bought[share.Edge] < 1 {
			t.Fatalf("%+v carries more than the %v that is bought", share, bought[share.Edge])
		}
		if slices.Contains(optimum, share.Edge) {
			ofOptimum += weight
		}
	}
	if carried >= cut.Needs {
		t.Fatalf("%+v is not violated", cut)
	}
	if in.Worth == nil && ofOptimum < cut.Needs { // a goal's optimum may not serve the node
		t.Fatalf("%+v does not hold for the optimum %v of %+v", cut, optimum, in)
	}
}

func TestARecordIsTrueAndChangesNothing(t *testing.T) {
	seen := map[any]int{}
	proptest.Check(t, 600, func(t *rapid.T) {
		in := proptest.Multigraph(t, 10, 20)
		in = proptest.WithRules(t, in, proptest.SomeRules(t, branchcut.Engine(branchcut.DefaultLimits).ExactUnder))
		if proptest.Searchable(in) {
			checkRecord(t, in, withFewParityCuts(), seen)
		}
	})
	rough := withFewParityCuts()
	rough.FewestRoughColumns = 0
	proptest.Check(t, 100, func(t *rapid.T) {
		if in := proptest.Mesh(proptest.Random(t)); proptest.Searchable(in) {
			checkRecord(t, in, withFewParityCuts(), seen)
			checkRecord(t, in, rough, seen)
		}
	})
	for _, c := range enginetest.BranchingCases() { // as trees, which the ascent alone does not all solve
		for v := range c.Instance.Level {
			c.Instance.Level[v] = uint8(v % 2)
		}
		checkRecord(t, c.Instance, withFewParityCuts(), seen)
	}
	t.Log(seen)
	kinds := []any{branchcut.Protecting, branchcut.Feeding, branchcut.Connecting, branchcut.Barrier, "branch", "rough"}
	for _, kind := range kinds {
		if seen[kind] < 5 {
			t.Errorf("%v occurred %d times", kind, seen[kind])
		}
	}
}
