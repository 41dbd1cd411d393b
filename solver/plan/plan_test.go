package plan_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
	"github.com/twinpath/twinpath/solver/plan"
)

// surveyed has A, B and C on a plane, and D only in the drawing.
func surveyed() *solver.Scenario {
	return &solver.Scenario{
		KmPerUnit: 2,
		Nodes: []solver.Node{
			{ID: "A", Plane: &solver.Point{}},
			{ID: "B", Plane: &solver.Point{X: 3, Y: 4}},
			{ID: "C", Plane: &solver.Point{X: 3}},
			{ID: "D", Draw: &solver.Drawing{X: 900, Y: 900}},
		},
		Links: []solver.Link{
			{Source: "A", Target: "B"},
			{Source: "A", Target: "B", Route: [][]float64{{0, 0}, {3, 0}, {3, 4}}},
			{Source: "A", Target: "C", Length: new(7.0)},
			{Source: "C", Target: "D"},
		},
	}
}

func costs(s *solver.Scenario) (all []float64) {
	for _, link := range s.Links {
		all = append(all, *link.Cost)
	}
	return all
}

func TestLengths(t *testing.T) {
	want := []plan.Length{{Km: 10}, {Km: 14}, {Km: 7}, {Km: 10, Estimated: true}}
	if got := plan.Lengths(surveyed()); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCostsFollowLengthButTypedOnesStay(t *testing.T) {
	s := surveyed()
	s.Links[2].Cost = new(99.0)
	notices := plan.PriceMissing(s, 1.001)
	if got, want := costs(s), []float64{10.01, 14.01, 99, 10.01}; !slices.Equal(got, want) {
		t.Errorf("priced at %v, want %v", got, want)
	}
	if len(notices) != 2 || s.Links[3].CostFrom != solver.CostEstimated {
		t.Errorf("the estimate is not announced and marked: %q, %q", notices, s.Links[3].CostFrom)
	}
	s.Pricing = &solver.Pricing{PerKm: 2, Detour: 1.5}
	plan.Reprice(s)
	if got, want := costs(s), []float64{30, 28, 99, 30}; !slices.Equal(got, want) {
		t.Errorf("repriced at %v, want %v: a route takes no detour", got, want)
	}
}

func TestCostsUnderOneKeepThreeDigits(t *testing.T) {
	for km, want := range map[float64]float64{
		1234.5678: 1234.57, 1.006: 1.01, 0.99951: 1, 0.98765: 0.988, 0.1: 0.1, 0.012345: 0.0123,
		0.003: 0.003, 0.00012345: 0.000123, 0.0000126: 0.000013, 0.0000004: 0, 0: 0,
	} {
		s := surveyed()
		s.Links = []solver.Link{{Source: "A", Target: "B", Length: &km}}
		plan.PriceMissing(s, 1)
		if got := *s.Links[0].Cost; got != want {
			t.Errorf("%v km cost %v, want %v", km, got, want)
		}
	}
}

func TestShortLinksAreNotFree(t *testing.T) {
	s := scenariotest.Parse("1100 AB AC CD DB")
	for i, km := range []float64{0.007, 0.003, 0.003, 0.003} {
		s.Links[i].Cost, s.Links[i].Length = nil, &km
	}
	plan.PriceMissing(s, 1)
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil || result.Cost != 0.007 || !slices.Equal(result.Design(), []int{0}) {
		t.Errorf("got %+v, %v; want the direct link", result, err)
	}
}

func TestASecondPriceLeavesTheFirstAlone(t *testing.T) {
	s := surveyed()
	s.Links = s.Links[:1]
	plan.PriceMissing(s, 2)
	s.Links = append(s.Links, solver.Link{Source: "A", Target: "C"})
	plan.PriceMissing(s, 5)
	plan.Reprice(s)
	if got, want := costs(s), []float64{20, 30}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSuggestSkipsJoinedPairsAndUnplacedSites(t *testing.T) {
	s := surveyed()
	s.Pricing = &solver.Pricing{PerKm: 1}
	links, err := plan.Suggest(s, false)
	if err != nil || len(links) != 1 {
		t.Fatalf("got %+v, %v; want one link", links, err)
	}
	if link := links[0]; link.Source+link.Target != "BC" || *link.Cost != 8 || !link.Suggested {
		t.Errorf("got %+v; want BC, suggested at 8", link)
	}
	if notice := plan.Unplaced(s); !strings.HasSuffix(notice, ": D.") {
		t.Errorf("the notice %q does not name D", notice)
	}
	links, err = plan.Suggest(s, true)
	if err != nil || len(links) != 3 {
		t.Errorf("all pairs: got %d links, %v; want AD, BC and BD", len(links), err)
	}
}

func TestSuggestRefuses(t *testing.T) {
	if _, err := plan.Suggest(scenariotest.Parse("111"), false); err == nil {
		t.Error("neighbours were found without positions")
	}
	if _, err := plan.Suggest(aroundDateLine(1001), true); err == nil {
		t.Error("all pairs of 1,001 sites were made")
	}
}

func aroundDateLine(n int) *solver.Scenario {
	random := rand.New(rand.NewPCG(1, 2))
	s := &solver.Scenario{Pricing: &solver.Pricing{PerKm: 1}}
	for i := range n {
		at := solver.LonLat{Lon: math.Remainder(179+2*random.Float64(), 360), Lat: -17 + random.Float64()}
		s.Nodes = append(s.Nodes, solver.Node{ID: strconv.Itoa(i), Geo: &at})
	}
	return s
}

func TestSuggestedLinksProtectEverySiteAcrossTheDateLine(t *testing.T) {
	s := aroundDateLine(300)
	links, err := plan.Suggest(s, false)
	if err != nil {
		t.Fatal(err)
	}
	s.Links = links
	notice := plan.RequireMax(s)
	if notice != "All 300 sites can be protected." {
		t.Error(notice)
	}
	if longest := slices.Max(costs(s)); longest > 250 || len(s.Links) > 5*len(s.Nodes) {
		t.Errorf("%d links, the longest of %v km", len(s.Links), longest)
	}
}

func TestRequireMax(t *testing.T) {
	for name, c := range map[string]struct{ scenario, want string }{
		"a tie goes to the first": {"00000 CD DE EC AB BC CA", "22211"},
		"link cuts only":          {"00000 edge CD DE EC AB BC CA", "22222"},
		"the larger block":        {"000000 AB AB BC CD DE EC", "112220"},
		"a bridge is no ring":     {"22222 AB CD DE", "00111"},
		"parallel links are":      {"000 AB BC BC", "122"},
		"excluded links":          {"000 AB BC CA/excluded", "111"},
		"a self-loop":             {"00 AA AB", "11"},
	} {
		s := scenariotest.Parse(c.scenario)
		plan.RequireMax(s)
		var got []byte
		for _, site := range s.Nodes {
			got = append(got, byte('0'+site.Require))
		}
		if string(got) != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestRequireMaxLeavesJunctionsOptional(t *testing.T) {
	for _, c := range []struct{ scenario, junctions, want, notice string }{
		{"0000000 AB BC CD DA DE EF FG GE", "BCD", "1000222", "Protected 3 of 4 sites; 1 site can only be connected."},
		{"00000 AB BC CA AD BE", "ABC", "00011", "as no two lie on one ring; 2 sites can"},
		{"000000 AB BC CD EF", "ABC", "000011", "1 site cannot be reached"},
		{"0100 AB BC CD DA", "BC", "2202", "All 3 sites"}, // B was given a level
		{"000 AB BC CA", "ABC", "222", "All 3 sites"},
	} {
		s := scenariotest.Parse(c.scenario)
		for v := range s.Nodes {
			s.Nodes[v].Junction = strings.Contains(c.junctions, s.Nodes[v].ID)
		}
		notice := plan.RequireMax(s)
		got := ""
		for _, site := range s.Nodes {
			got += strconv.Itoa(int(site.Require))
		}
		if got != c.want || !strings.Contains(notice, c.notice) {
			t.Errorf("%s: got %s, want %s. %s", c.scenario, got, c.want, notice)
		}
	}
}

func TestSuggestJoinsNoTwoJunctions(t *testing.T) {
	s := aroundDateLine(1200)
	for v := range s.Nodes {
		s.Nodes[v].Junction = v >= 20
	}
	for _, allPairs := range []bool{false, true} {
		links, err := plan.Suggest(s, allPairs)
		byJunctions := map[int]int{}
		for _, link := range links {
			source, _ := strconv.Atoi(link.Source)
			target, _ := strconv.Atoi(link.Target)
			byJunctions[min(source/20, 1)+min(target/20, 1)]++
		}
		if err != nil || byJunctions[0] < 20 || byJunctions[1] == 0 || byJunctions[1] > 5*20 || byJunctions[2] > 0 {
			t.Errorf("links by their number of junctions: %v, %v", byJunctions, err)
		}
	}
}

func TestHub(t *testing.T) {
	s := scenariotest.Parse("1220")
	for hub, want := range map[string]int{"": 1, "D": 3, "gone": 1} {
		s.Hub = hub
		if plan.Hub(s) != want {
			t.Errorf("hub %q: got site %d, want %d", hub, plan.Hub(s), want)
		}
	}
	if got := plan.Hub(new(solver.Scenario)); got != -1 {
		t.Errorf("no site: got %d", got)
	}
}

func BenchmarkSuggest(b *testing.B) {
	for _, n := range []int{1000, 100_000} {
		s := aroundDateLine(n)
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			for b.Loop() {
				if _, err := plan.Suggest(s, false); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
