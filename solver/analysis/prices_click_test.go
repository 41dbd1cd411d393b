package analysis_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
	"github.com/twinpath/twinpath/solver/plan"
)

// laidTown is a block of streets, cut in two by a lane, with sites that have their drops.
func laidTown(t *rapid.T) *solver.Scenario {
	random := proptest.Random(t)
	s := scenariotest.Town("Ring Road: 1 2 3 4 5 6 1\nLane: 1 4")
	s.KmPerUnit, s.Drops, s.Pricing = 0.001, &solver.Drops{Count: 2, MaxMetres: 500}, &solver.Pricing{PerKm: 1000}
	s.Pricing.DropPerKm = new([]float64{100, 1000}[random.IntN(2)])
	for v, at := range [][2]float64{{50, 0}, {100, 0}, {100, 100}, {50, 100}, {0, 100}, {0, 0}} {
		s.Nodes[v].Plane = &solver.Point{X: at[0], Y: at[1]}
	}
	for i := range s.Links {
		s.Links[i].Length, s.Links[i].CostFrom = nil, solver.CostByLength
	}
	plan.RepriceLinks(s, s.Links)
	ids := []string{"A", "B", "C"}
	for _, id := range ids {
		at := &solver.Point{X: 140*random.Float64() - 20, Y: 140*random.Float64() - 20}
		s.Nodes = append(s.Nodes, solver.Node{ID: id, Require: solver.Level(random.IntN(3)), Plane: at})
	}
	s.Hubs = ids[:random.IntN(2)]
	if random.IntN(3) == 0 {
		s.Unavoidable = solver.AcceptRisks
	}
	if random.IntN(3) == 0 {
		s.Ducts, s.MinSeparationMetres = solver.AvoidDucts, 5
	}
	return must(plan.Lay(context.Background(), s, ids)).Apply(s)
}

func anyScenario(t *rapid.T) *solver.Scenario {
	switch proptest.Random(t).IntN(5) {
	case 0:
		return scenariotest.Random(t, 6, 11)
	case 1:
		return scenariotest.RandomWithRules(t, 6, 11)
	case 2:
		return laidTown(t)
	}
	return scenariotest.RandomWithMoney(t, 6, 11)
}

// A click is an edit with the figure that was promised for it: the change, or for a grade the total.
type click struct {
	name     string
	promised analysis.Figure
	after    *solver.Result
	isTotal  bool
}

// afterEdit does as the editor does: it edits, lays the drops of the sites whose level changed, and solves.
func afterEdit(s *solver.Scenario, edit func(*solver.Scenario)) *solver.Result {
	edited := changed(s, edit)
	if s.Drops == nil {
		return solve(edited)
	}
	var sites []string
	for v, site := range edited.Nodes {
		if site.Require != s.Nodes[v].Require {
			sites = append(sites, site.ID)
		}
	}
	return solve(must(plan.Lay(context.Background(), edited, sites)).Apply(edited))
}

func clicksOnSites(s *solver.Scenario, pricer *analysis.Pricer) (clicks []click) {
	for price, err := range pricer.Sites(context.Background()) {
		v := slices.IndexFunc(s.Nodes, func(site solver.Node) bool { return site.ID == must(price, err).Site })
		c := click{name: fmt.Sprintf("raise %+v", price), promised: price.Figure}
		if price.To < s.Nodes[v].Require {
			c.name = fmt.Sprintf("lower %+v", price)
			if saved := price.Amount; saved != nil {
				c.promised.Amount = &analysis.Range{Low: -saved.High, High: -saved.Low}
			}
		}
		c.after = afterEdit(s, func(s *solver.Scenario) { s.Nodes[v].Require = price.To })
		clicks = append(clicks, c)
	}
	return clicks
}

func clicksOnALink(s *solver.Scenario, pricer *analysis.Pricer, link int) []click {
	price := must(pricer.Link(context.Background(), link))
	with := func(status solver.LinkStatus) *solver.Result {
		return afterEdit(s, func(s *solver.Scenario) { s.Links[link].Status = status })
	}
	clicks := []click{{name: fmt.Sprint("exclude ", link), promised: *price.Out, after: with(solver.Excluded)}}
	if s.Links[link].Status == solver.Built {
		return clicks
	}
	return append(clicks, click{name: fmt.Sprint("require ", link), promised: *price.In, after: with(solver.Required)})
}

func clicksOnGrades(s *solver.Scenario, pricer *analysis.Pricer) []click {
	tiers := must(pricer.Tiers(context.Background()))
	connectOnly := func(s *solver.Scenario) {
		for v := range s.Nodes {
			s.Nodes[v].Require = min(s.Nodes[v].Require, solver.Connected)
		}
	}
	in := func(mode solver.Connectivity) *solver.Result {
		return afterEdit(s, func(s *solver.Scenario) { s.Connectivity = mode })
	}
	return []click{
		{"connect only", tiers.ConnectOnly, afterEdit(s, connectOnly), true},
		{"link cuts", tiers.LinkCuts, in(solver.EdgeDisjoint), true},
		{"site failures", tiers.SiteFailures, in(solver.NodeDisjoint), true},
	}
}

func allClicks(t *rapid.T, s *solver.Scenario, pricer *analysis.Pricer) []click {
	link := proptest.Random(t).IntN(len(s.Links))
	return slices.Concat(clicksOnSites(s, pricer), clicksOnALink(s, pricer, link), clicksOnGrades(s, pricer))
}

// outcome returns the promised range of what the goal measures, and what the click really does to that.
func (c click) outcome(before *solver.Result) (promised *analysis.Range, actual float64) {
	promised, actual = c.promised.Amount, c.after.Reached()
	if before.GoalBound != nil {
		promised = c.promised.Gain
	}
	if !c.isTotal {
		actual = solver.Total(actual, -before.Reached())
	}
	return promised, actual
}

func TestEveryPriceIsWhatItsEditDoes(t *testing.T) {
	seen := map[string]int{}
	proptest.Check(t, 600, func(t *rapid.T) {
		s := anyScenario(t)
		before := solve(s)
		if !before.HasDesign() || len(s.Links) == 0 {
			return
		}
		for _, c := range allClicks(t, s, must(analysis.NewPricer(context.Background(), s, solver.Options{}))) {
			kind, _, _ := strings.Cut(c.name, " ")
			if (c.promised.Impossible != nil) == c.after.HasDesign() {
				t.Fatalf("%s is %s, but the edit is %s", c.name, c.promised.Text(""), c.after.Status)
			}
			if !c.after.HasDesign() {
				seen["impossible"]++
				continue
			}
			promised, actual := c.outcome(before)
			if *promised != (analysis.Range{Low: actual, High: actual}) {
				t.Fatalf("%s promises %v, but the edit gives %v", c.name, *promised, actual)
			}
			// Designs of one profit can differ in cost.
			if cost := solver.Total(c.after.Cost, -before.Cost); !c.isTotal && s.Goal.Kind != solver.Profit {
				requireFigure(t, c.name, c.promised, c.after, cost)
			}
			if actual != 0 {
				seen[fmt.Sprint(kind, " for the goal ", before.Goal)]++
				seen[fmt.Sprint(kind, " with hubs ", len(s.Hubs) > 0)]++
				saves := actual < 0 && before.GoalBound == nil
				seen[fmt.Sprint(kind, " with drops ", s.Drops != nil, " saves ", saves)]++
			}
		}
	})
	for _, want := range []string{
		"impossible", "raise with hubs false", "lower with hubs false", "raise with hubs true",
		"raise for the goal budget", "lower for the goal profit", "exclude for the goal coverage",
		"raise with drops true saves true", "exclude with drops false saves true",
	} {
		if seen[want] == 0 {
			t.Errorf("no case of %q among %v", want, seen)
		}
	}
}

// stoppedEarly returns the result of a search that has a dearer design than the best, and a lower bound.
func stoppedEarly(t *rapid.T, s *solver.Scenario, best *solver.Result) *solver.Result {
	random, stopped := proptest.Random(t), *best
	stopped.Status = solver.Feasible
	if best.GoalBound != nil {
		stopped.GoalBound = new(solver.Total(*best.GoalBound, float64(random.IntN(4))))
		return &stopped
	}
	stopped.Bound = max(0, solver.Total(best.Cost, -float64(random.IntN(4))))
	if extra := random.IntN(len(s.Links)); s.Links[extra].Status != solver.Excluded {
		design := analysis.WithGiven(s, append(best.Design(), extra))
		stopped.Cost, stopped.Links = must(solver.Appraise(s, design)).Cost, nil
		for _, link := range design {
			stopped.Links = append(stopped.Links, solver.ChosenLink{Index: link})
		}
	}
	return &stopped
}

func TestOnAStoppedSearchEveryPriceLiesInItsRange(t *testing.T) {
	ranges := 0
	proptest.Check(t, 400, func(t *rapid.T) {
		s := anyScenario(t)
		before := solve(s)
		if !before.HasDesign() || len(s.Links) == 0 {
			return
		}
		stopped, options := stoppedEarly(t, s, before), solver.Options{}
		gap := solver.Total(stopped.Cost, -stopped.Bound)
		if stopped.GoalBound != nil {
			gap = solver.Total(*stopped.GoalBound, -stopped.Reached())
		}
		if rapid.Bool().Draw(t, "the other searches are stopped too") {
			options.TimeLimit = time.Nanosecond
		}
		for _, c := range allClicks(t, s, must(analysis.NewPricerFrom(s, stopped, options))) {
			if c.promised.Impossible != nil && c.after.HasDesign() {
				t.Fatalf("%s is not impossible", c.name)
			}
			promised, actual := c.outcome(before)
			if promised == nil || !c.after.HasDesign() {
				continue
			}
			if actual < promised.Low || actual > promised.High {
				t.Fatalf("%s promises %v, but the edit gives %v", c.name, *promised, actual)
			}
			if options.TimeLimit == 0 && solver.Total(promised.High, -promised.Low) > gap {
				t.Fatalf("%s promises %v, which is wider than the gap of %v", c.name, *promised, gap)
			}
			if !promised.Proved() {
				ranges++
			}
		}
	})
	if ranges == 0 {
		t.Error("no price was a range")
	}
}

func TestALinkIsBoughtJustBelowItsFlipPrice(t *testing.T) {
	flips := map[solver.GoalKind]int{}
	proptest.Check(t, 600, func(t *rapid.T) {
		s := scenariotest.RandomWithMoney(t, 6, 11)
		s.Unavoidable, s.Links[0].Status = "", solver.Candidate
		flip := must(analysis.PriceLink(context.Background(), s, 0, solver.Options{})).Flip.Amount
		if flip == nil || flip.Low == 0 {
			return
		}
		flips[s.Goal.Kind]++
		for _, by := range []float64{-0.01, 0.01} {
			best := solve(changed(s, func(s *solver.Scenario) { s.Links[0].Cost = new(solver.Total(flip.Low, by)) }))
			if isBought := slices.Contains(best.Design(), 0); isBought != (by < 0) {
				t.Fatalf("at %v from its flip price of %v, bought: %v", by, flip.Low, isBought)
			}
		}
	})
	if flips[""] == 0 || flips[solver.Profit] == 0 || flips[solver.Coverage] == 0 {
		t.Errorf("saw only %v", flips)
	}
}

func TestASiteThatWouldBeProtectedAloneSaysSo(t *testing.T) {
	var lines []string
	for _, levels := range []string{"111", "121"} {
		price := pricesOf(t, withHubs("", levels+" AB:1 BC:1 CA:5"), "A")[0]
		lines = append(lines, fmt.Sprint(price.To, " ", price.Text(""), " ", price.Alone))
	}
	requireLines(t, lines, "protected 0 true", "protected 5 false")
}
