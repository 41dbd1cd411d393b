package analysis_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
	"github.com/twinpath/twinpath/solver/plan"
)

func TestAStreetThatIsOnlyCutForADropIsNoChange(t *testing.T) {
	before := scenariotest.Town("Ring Road: 1 2\nQuay: 2 3 4\ndrops: A 1, B 2, C 4")
	after := scenariotest.Town("Ring Road: 1 9 2\nMill Lane: 2 5 6\ndrops: A 1, B 2, D 9, E 6")
	after.Links[0].Length, after.Links[1].Length = new(0.04), new(0.06)
	describe := func(changes []analysis.Change) (lines []string) {
		for _, change := range changes {
			lines = append(lines, fmt.Sprintf("%s: %v", change.Name, change.Cost))
		}
		return lines
	}
	changes := must(analysis.Compare(whole(before), whole(after))).Sections
	requireLines(t, describe(changes.Added), "Mill Lane, from Ring Road to E: 200", "Drop to D: 10", "Drop to E: 10")
	requireLines(t, describe(changes.Dropped), "Quay, from Ring Road to C: 200", "Drop to C: 10")
}

func TestReasonsAndFixesNameNoJunctionByItsID(t *testing.T) {
	const rings = "Ring Road: A! 1 2 A!\nQuay: B! 3 4 B!\n"
	for town, want := range map[string][]string{
		rings + "Mill Lane: 2 3": {
			"Every route from A to B runs along Mill Lane, from Ring Road to Quay.",
			"Add a link from A to the junction of Quay and Mill Lane, at an estimated cost of 100 EUR.",
		},
		"Ring Road: A! 1 2 A!\nQuay: B! 2 4 B!": {
			"Every route from A to B passes through the junction of Ring Road and Quay.",
			"Add a link from A to the junction on Quay near B, at an estimated cost of 100 EUR.",
		},
		"Quay: 1 2\ndrops: A 1, B 3": {
			"No route joins A and B.",
			"Add a link from A to the junction at B, at an estimated cost of 10 EUR.",
		},
	} {
		reason, fixes, err := analysis.Fixes(scenariotest.Town(town))
		if err != nil {
			t.Fatal(err)
		}
		shortest := slices.IndexFunc(fixes, func(fix analysis.Fix) bool { return fix.Kind == analysis.ShortestLink })
		requireLines(t, []string{reason.Message, fixes[shortest].Message}, want...)
	}
}

// block is a street around a square of 100 m, with a site 10 m outside two opposite sides.
func block(drops int) *solver.Scenario {
	s := scenariotest.Town("Ring Road: 1 2 3 4 5 6 1\ndrops: A 1, B 4")
	s.KmPerUnit, s.Drops.Count = 0.001, drops
	for v, at := range [][2]float64{{50, 0}, {100, 0}, {100, 100}, {50, 100}, {0, 100}, {0, 0}, {50, -10}, {50, 110}} {
		s.Nodes[v].Plane = &solver.Point{X: at[0], Y: at[1]}
	}
	for i, metres := range []float64{50, 100, 50, 50, 100, 50, 10, 10} {
		s.Links[i].Length, s.Links[i].Cost = nil, &metres
	}
	return s
}

func TestThePriceOfProtectionIncludesSecondDrops(t *testing.T) {
	protecting := func(s *solver.Scenario) analysis.SitePrice {
		s.Hubs = []string{"A"}
		return pricesOf(t, must(plan.Lay(t.Context(), s, s.Hubs)).Apply(s), "B")[0]
	}
	if price := protecting(block(1)); !price.SingleDrop || price.Amount != nil {
		t.Errorf("with one drop the price is %+v", price)
	}
	// Each site gets a drop of 18.03 m to a point 15 m on, and the trench between its two drops is spared.
	const ring, hubProtected = 400 - 2*15 + 2*(10+18.03), 200 - 15 + 18.03 + 10
	if price := protecting(block(2)); price.Amount == nil || math.Abs(price.Amount.Low-(ring-hubProtected)) > 0.1 {
		t.Errorf("with two drops the price is %s, not %v", price.Text(""), ring-hubProtected)
	}
}

func TestAGlanceGivesNewKmAndSites(t *testing.T) {
	s := scenariotest.Town(village)
	if glance := analysis.GlanceAt(s, solve(s)); glance.Sites != 7 || *glance.NewKm != 0.77 {
		t.Errorf("%d sites and %v km", glance.Sites, *glance.NewKm)
	}
	s = block(1)
	if glance := analysis.GlanceAt(s, solve(s)); *glance.NewKm != 0.22 {
		t.Errorf("%v km by the positions", *glance.NewKm)
	}
	s = scenariotest.Parse("11 AB")
	if glance := analysis.GlanceAt(s, solve(s)); glance != (analysis.Glance{}) {
		t.Errorf("without streets or lengths: %+v", glance)
	}
}

func TestTwoJunctionsOfOneNameAreNamedTogether(t *testing.T) {
	s, _, err := solver.ParseScenario([]byte(`{"nodes":[{"id":"Mill","require":1},
		{"id":"j1","require":0,"kind":"junction"},{"id":"j2","require":0,"kind":"junction"}],
		"links":[{"source":"Mill","target":"j1","cost":1},{"source":"j1","target":"j2","cost":1}]}`))
	if err != nil {
		t.Fatal(err)
	}
	if names, _ := s.Names(); names.Link(1) != "two junctions near Mill" {
		t.Errorf("got %q", names.Link(1))
	}
}
