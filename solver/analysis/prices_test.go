package analysis_test

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/generate"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func changed(s *solver.Scenario, change func(*solver.Scenario)) *solver.Scenario {
	c := *s
	c.Nodes = slices.Clone(s.Nodes)
	c.Links = slices.Clone(s.Links)
	change(&c)
	return &c
}

func requireFigure(t *rapid.T, what any, got analysis.Figure, fresh *solver.Result, want float64) {
	impossible := fresh.Status == solver.Infeasible
	exact := analysis.Range{Low: want, High: want}
	if impossible != (got.Impossible != nil) || !impossible && *got.Amount != exact {
		t.Fatalf("%+v is %s, but a fresh solve is %s and gives %v", what, got.Text(""), fresh.Status, want)
	}
}

func TestAnUnprovedPriceIsARange(t *testing.T) {
	s := must(generate.Scenario("geometric", 300, 1))
	pricer := must(analysis.NewPricer(t.Context(), s, solver.Options{TimeLimit: time.Nanosecond}))
	if base := pricer.Base(); base.Amount.Proved() {
		t.Errorf("%s is given as exact", base.Text(""))
	}
}

func TestEachFixRemovesItsBottleneck(t *testing.T) {
	proptest.Check(t, 1000, func(t *rapid.T) {
		s := scenariotest.Random(t, 9, 11)
		reason, fixes, err := analysis.Fixes(s)
		if err != nil || (len(fixes) > 0) != (solve(s).Status == solver.Infeasible) {
			t.Fatalf("%d fixes, %v", len(fixes), err)
		}
		for _, fix := range fixes {
			fixed := changed(s, fix.Apply)
			feasible := solve(fixed).Status != solver.Infeasible
			if feasible != fix.Feasible || fix.Link == nil && !feasible {
				t.Fatalf("%+v: feasible %v", fix, feasible)
			}
			var usable []int
			for i, link := range fixed.Links {
				if link.Status != solver.Excluded {
					usable = append(usable, i)
				}
			}
			reached := joined(fixed, reason.Sites[0], usable, reason.Site, reason.Links...)
			if fix.Link != nil && !reached[reason.Sites[1]] {
				t.Fatalf("%q remains after %q", reason.Message, fix.Message)
			}
		}
	})
}
