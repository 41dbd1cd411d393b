package analysis_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/generate"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
	"github.com/twinpath/twinpath/solver/plan"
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

func TestEachPriceEqualsAFreshSolve(t *testing.T) {
	proptest.Check(t, 300, func(t *rapid.T) {
		original := scenariotest.Random(t, 7, 14)
		pricer := must(analysis.NewPricer(context.Background(), original, solver.Options{}))
		s := changed(original, func(s *solver.Scenario) { s.Nodes[plan.Hub(s)].Require = solver.Protected })
		base := solve(s)
		for price, err := range pricer.Sites(context.Background()) {
			if err != nil {
				t.Fatal(err)
			}
			fresh := solve(changed(s, func(s *solver.Scenario) { s.Nodes[price.Site[0]-'A'].Require = price.To }))
			want := solver.Total(max(fresh.Cost, base.Cost), -min(fresh.Cost, base.Cost))
			requireFigure(t, price, price.Figure, fresh, want)
		}
		tiers := must(pricer.Tiers(context.Background()))
		for mode, got := range map[solver.Connectivity]analysis.Figure{
			solver.NodeDisjoint: tiers.SiteFailures,
			solver.EdgeDisjoint: tiers.LinkCuts,
		} {
			fresh := solve(changed(s, func(s *solver.Scenario) { s.Connectivity = mode }))
			requireFigure(t, mode, got, fresh, fresh.Cost)
		}
	})
}

func TestForcingALinkEqualsAFreshSolve(t *testing.T) {
	proptest.Check(t, 600, func(t *rapid.T) {
		s := scenariotest.Random(t, 7, 14)
		base := solve(s)
		price := must(analysis.PriceLink(context.Background(), s, 0, solver.Options{}))
		if base.Status == solver.Infeasible || s.Links[0].Status == solver.Built {
			return
		}
		for status, got := range map[solver.LinkStatus]*analysis.Figure{
			solver.Required: price.In,
			solver.Excluded: price.Out,
		} {
			fresh := solve(changed(s, func(s *solver.Scenario) { s.Links[0].Status = status }))
			requireFigure(t, status, *got, fresh, solver.Total(fresh.Cost, -base.Cost))
		}
	})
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
