package analysis_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
)

func TestAnAuditGoesByTheGoal(t *testing.T) {
	const met = "Every requirement is met"
	all, spur := []int{0, 1, 2, 3, 4, 5}, []int{0, 1}
	for _, c := range []struct {
		goal  solver.Goal
		links []int
		want  string
	}{
		{solver.Goal{Kind: solver.Budget, Amount: 50}, all, "The design costs 97, which is 47 over the budget."},
		{solver.Goal{Kind: solver.Budget, Amount: 50}, spur, met + ", but the budget can serve 35 more people."},
		{
			solver.Goal{Kind: solver.Coverage, Amount: 1510}, spur,
			"The design serves 1,500 people, and the goal is 1,510.",
		},
		{solver.Goal{Kind: solver.Coverage, Amount: 1100}, spur, met + ", at 12 (85.7%) above the optimum."},
		// The best adds the ring, which gains 35 and costs 19.
		{solver.Goal{Kind: solver.Profit}, spur, met + ", with 16 less profit than the best design."},
	} {
		s := county()
		s.Goal = c.goal
		wantText(t, must(must(analysis.NewDesign(s, c.links)).Audit(solve(s))).Message, c.want)
	}
	s := county()
	verdict := must(must(analysis.NewDesign(s, spur)).Audit(&solver.Result{Status: solver.Unknown}))
	wantText(t, verdict.Message, met+".")
}

func TestPricesUnderAGoalLetItChooseAnew(t *testing.T) {
	pricer := must(analysis.NewPricer(context.Background(), county(), solver.Options{}))
	if !strings.Contains(pricer.Caveat(), "anew") {
		t.Errorf("the caveat is %q", pricer.Caveat())
	}
	// To reach F, the budget must give up D and E.
	s := county()
	s.Goal.Amount = 80
	var lines []string
	for _, price := range pricesOf(t, s, "F") {
		lines = append(lines, fmt.Sprint(price.To, " ", price.Text(""), " ", price.ValueChange))
	}
	requireLines(t, lines, "protected impossible 0", "connected 33 -5")

	s = county()
	s.Nodes[5].Require = solver.Connected
	pricer = must(analysis.NewPricer(context.Background(), s, solver.Options{}))
	if pricer.Base().Impossible == nil || pricer.Count() > 0 {
		t.Errorf("over the budget, the base is %s, with %d prices", pricer.Base().Text(""), pricer.Count())
	}
}

func TestForcingALinkInPaysForItsEnds(t *testing.T) {
	s := withHubs("A", "010 AB:10 BC:3")
	s.Nodes[2].Cost = 7
	price := must(analysis.PriceLink(context.Background(), s, 1, solver.Options{}))
	wantText(t, price.In.Text("")+", "+price.Out.Text("")+", "+price.Flip.Text(""), "10, 0, 0")

	price = must(analysis.PriceLink(context.Background(), county(), 5, solver.Options{}))
	wantText(t, string(price.In.Impossible.Kind), string(solver.OverBudget))
}

func TestTheCostOfBackupsUnderAGoalIsForTheChosenSites(t *testing.T) {
	var last *analysis.BackupCurve
	for curve, err := range analysis.Tradeoff(context.Background(), county(), analysis.TradeoffOptions{}) {
		last = must(curve, err)
	}
	if len(last.Points) != 1 || last.Points[0].Cost != 45 || last.Points[0].Worst != 10 || len(last.Notices) != 1 {
		t.Errorf("got %+v", last)
	}
}

func TestTodaysNetworkNeedsNoCostsAndHoldsNoRequiredLink(t *testing.T) {
	s := county()
	s.Links[0].Status, s.Links[1].Status, s.Links[5].Cost = solver.Built, solver.Required, nil
	spend := must(must(analysis.NewDesign(s, analysis.Built(s))).Spend())
	if spend.Cost != 4 || *spend.Value != 1100 {
		t.Errorf("got %+v, with a value of %g", spend, *spend.Value)
	}
}
