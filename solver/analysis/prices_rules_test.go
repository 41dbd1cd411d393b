package analysis_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/plan"
)

func TestEachPriceUnderRulesEqualsAFreshSolve(t *testing.T) {
	reasons := map[solver.ReasonKind]int{}
	proptest.Check(t, 150, func(t *rapid.T) {
		s := ringWithChords(t)
		if rapid.Bool().Draw(t, "one protected site or none") {
			for v := range s.Nodes {
				s.Nodes[v].Require = min(s.Nodes[v].Require, solver.Connected)
			}
		}
		pricer := must(analysis.NewPricer(context.Background(), s, solver.Options{}))
		base := solve(s)
		requireFigure(t, "the base", pricer.Base(), base, base.Cost)
		priced := map[string]bool{}
		for price, err := range pricer.Sites(context.Background()) {
			if err != nil || slices.Contains(s.Hubs, price.Site) {
				t.Fatalf("got %+v, %v", price, err)
			}
			priced[price.Site] = true
			fresh := solve(changed(s, func(s *solver.Scenario) { s.Nodes[price.Site[0]-'A'].Require = price.To }))
			want := solver.Total(max(fresh.Cost, base.Cost), -min(fresh.Cost, base.Cost))
			requireFigure(t, price, price.Figure, fresh, want)
			if price.Impossible != nil {
				reasons[price.Impossible.Kind]++
			}
		}
		if base.Status != solver.Infeasible && len(priced) != len(s.Nodes)-len(s.Hubs) {
			t.Fatalf("only %v are priced", priced)
		}
	})
	if reasons[solver.SharedDuct] == 0 || reasons[solver.OverLimit] == 0 {
		t.Errorf("saw only %v", reasons)
	}
}

func pricesOf(t *testing.T, s *solver.Scenario, sites ...string) (prices []analysis.SitePrice) {
	for price, err := range must(analysis.NewPricer(t.Context(), s, solver.Options{})).Sites(t.Context(), sites...) {
		prices = append(prices, must(price, err))
	}
	return prices
}

func TestAPriceSaysThatARiskRemains(t *testing.T) {
	s := withHubs("A", "0111 AB:1 BC:1 CA:5 CD:1")
	s.Unavoidable = solver.AcceptRisks
	var lines []string
	for _, price := range pricesOf(t, s, "C", "D") {
		if price.To == solver.Protected {
			lines = append(lines, fmt.Sprint(price.Site, " ", price.Text(""), " ", price.AtRisk))
		}
	}
	requireLines(t, lines, "C 5 false", "D 5 true")
}

func TestAPriceKeepsTheFoundDuctsWhereTheyAreAvoided(t *testing.T) {
	// Two streets run 2 m apart from A to B, and a third goes round.
	s := withHubs("A", "01 AB:100 AB:100 AB:500")
	s.KmPerUnit, s.MinSeparationMetres, s.Drops = 0.001, 10, &solver.Drops{Count: 2, MaxMetres: 50}
	s.Nodes[0].Plane, s.Nodes[1].Plane = &solver.Point{}, &solver.Point{X: 100}
	for i, y := range []float64{1, -1, 200} {
		s.Links[i].Kind, s.Links[i].Route = solver.Street, [][]float64{{0, 0}, {0, y}, {100, y}, {100, 0}}
	}
	s = must(plan.Lay(t.Context(), s, nil)).Apply(s)
	var lines []string
	for _, s.Ducts = range []solver.DuctRule{solver.WarnOfDucts, solver.AvoidDucts} {
		for _, price := range pricesOf(t, s, "B") {
			lines = append(lines, fmt.Sprint(s.Ducts, " ", price.To, " ", price.Text("")))
		}
	}
	requireLines(t, lines, "warn protected 100", "warn optional 100", "avoid protected 500", "avoid optional 100")
}

func TestCompareTellsTheRulesAndTheBackups(t *testing.T) {
	before, after := withHubs("", wheel), withHubs("A", wheel)
	after.Ducts, after.Limits = solver.AvoidDucts, solver.Limits{BackupKm: new(300.0), BackupHops: new(4)}
	baseline := must(analysis.NewDesign(before, []int{0, 1, 2, 3, 4, 5}))
	c := must(analysis.Compare(baseline, must(analysis.NewDesign(after, []int{0, 1, 3, 4, 5, 6, 8}))))
	var lines []string
	for _, change := range c.Rules {
		lines = append(lines, change.Rule+": "+change.Baseline+" > "+change.Design)
	}
	for _, size := range []analysis.BackupSize{c.WorstBackup.Baseline, c.WorstBackup.Design, c.WorstBackup.Change} {
		lines = append(lines, fmt.Sprint(*size.Km, size.Hops))
	}
	requireLines(t, lines,
		"Hubs: none > A", "Shared ducts: warned of > avoided", "Backup limit: none > 300 km and 4 hops",
		"420 5", "320 3", "-100 -2")
	if same := must(analysis.Compare(baseline, baseline)); same.Rules != nil {
		t.Errorf("against itself: %+v", same.Rules)
	}
}
