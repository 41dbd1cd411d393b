package solver_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/generate"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func TestTheStepsShownAreTheSolversOwn(t *testing.T) {
	proptest.Check(t, 1000, func(t *rapid.T) {
		s := scenariotest.Random(t, 8, 11)
		e, err := solver.Explain(context.Background(), s, 100)
		if err != nil {
			t.Fatal(err)
		}
		for _, step := range e.Steps {
			requireCasesAddUp(t, step)
		}
		result := solve(t, s, solver.Options{})
		if !e.SeriesParallel || result.Status == solver.Infeasible {
			return
		}
		var bought []int
		for _, choice := range e.Traceback {
			bought = append(bought, choice.Bought...)
		}
		isGiven := func(link int) bool { return s.Links[link].Status != "" }
		got, want := slices.DeleteFunc(bought, isGiven), slices.DeleteFunc(result.Design(), isGiven)
		if !slices.Equal(slices.Sorted(slices.Values(got)), want) {
			t.Fatalf("the traceback buys %v, and the solver %v", got, want)
		}
	})
}

func requireCasesAddUp(t *rapid.T, step solver.Step) {
	for state, won := range step.Cases {
		if value := step.Merged.Values[state]; (value == nil) != (won == nil) {
			t.Fatalf("state %d has the value %v and the case %v", state, value, won)
		} else if won != nil {
			var parts []float64
			for n, operand := range won.States {
				if operand >= 0 {
					parts = append(parts, *step.Pieces[n].Values[operand])
				}
			}
			if solver.Total(parts...) != *value {
				t.Fatalf("state %d is %v, but its case adds up %v", state, *value, parts)
			}
		}
	}
}

func TestAMeshIsExplainedByItsParts(t *testing.T) {
	s := scenariotest.Parse("222201100 AB AC AD BC BD CE EH HD AF BG GI BI")
	e, err := solver.Explain(t.Context(), s, 100)
	if err != nil || e.SeriesParallel || !slices.Equal(e.Bridges, []int{8}) || len(e.Blocks) != 2 {
		t.Fatalf("%+v, %v", e, err)
	}
	mesh := e.Blocks[slices.IndexFunc(e.Blocks, func(b solver.Block) bool { return b.Meshed })]
	if len(mesh.Core) != 5 || len(mesh.Shrunk) != 1 || len(mesh.Shrunk[0].Links) != 3 || mesh.Shrunk[0].To != 1 {
		t.Errorf("the mesh is %+v", mesh)
	}
}

func TestTheBlocksAreListedIfNoDesignPassesTheMesh(t *testing.T) {
	s := scenariotest.Parse("2221000 AB BC CA CD DE DF DG EF EG FG")
	e, err := solver.Explain(t.Context(), s, 100)
	if err != nil || !e.SeriesParallel || !slices.Equal(e.Bridges, []int{3}) || len(e.Blocks) != 1 {
		t.Fatalf("%+v, %v", e, err)
	}
	if ring := e.Blocks[0]; ring.Meshed || len(ring.Links) != 3 {
		t.Errorf("the ring is %+v", ring)
	}
}

func TestPresolveAccountsForEveryLink(t *testing.T) {
	s, err := generate.Scenario("access", 600, 1)
	if err != nil {
		t.Fatal(err)
	}
	e, err := solver.Explain(context.Background(), s, 100)
	if err != nil || e.Presolve == nil {
		t.Fatalf("no presolve (%v)", err)
	}
	removed, sum := map[string]int{}, 0
	for _, removal := range e.Presolve.Removed {
		removed[removal.Test] = removal.Links
		sum += removal.Links
	}
	if removed["dead ends and bridges"] < len(e.Bridges) || removed["series-parallel pieces"] == 0 {
		t.Errorf("removed %v, with %d bridges", removed, len(e.Bridges))
	}
	if p := e.Presolve; p.Links != len(s.Links) || p.Left != p.Links-sum || !p.Proved {
		t.Errorf("%+v, of %d links", p, len(s.Links))
	}
	if inSolve := solve(t, s, solver.Options{}).Statistics.RemovedLinks; inSolve != sum {
		t.Errorf("a solve removes %d links, and its explanation %d", inSolve, sum)
	}
}

func TestPresolveCountsWhatASolveDoes(t *testing.T) {
	for _, hubs := range []int{0, 4} {
		for _, highest := range []solver.Level{solver.Connected, solver.Protected} {
			s, _ := generate.Scenario("grid", 200, 2)
			for v := range s.Nodes {
				s.Nodes[v].Require = min(s.Nodes[v].Require, highest)
			}
			for hub := range hubs {
				s.Hubs = append(s.Hubs, s.Nodes[50*hub].ID)
			}
			e, err := solver.Explain(context.Background(), s, 100)
			if err != nil {
				t.Fatal(err)
			}
			removed := solve(t, s, solver.Options{}).Statistics.RemovedLinks
			if p := e.Presolve; p.Links != len(s.Links) || !p.Proved || p.Links-p.Left != removed {
				t.Errorf("%d hubs, level %d: %+v, but a solve removes %d of %d",
					hubs, highest, p, removed, len(s.Links))
			}
		}
	}
}

func TestASeriesParallelNetworkHasNoPresolve(t *testing.T) {
	s, _ := generate.Scenario("ladder", 20, 1)
	if e, err := solver.Explain(context.Background(), s, 100); err != nil || e.Presolve != nil {
		t.Errorf("got %+v (%v)", e, err)
	}
}
