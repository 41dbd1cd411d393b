package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func describeRings(s *solver.Scenario) (lines []string) {
	for _, ring := range whole(s).Rings() {
		sites := strings.Join(ring.Sites, " ")
		lines = append(lines, fmt.Sprintf("%d %s: %s (%s)", ring.Tier, ring.Name, sites, ring.Figures))
	}
	return lines
}

func TestRingsStartAtTheHubs(t *testing.T) {
	const links = " AC:1 CD:1 DB:1 AE:2 EF:2 FA:2 CG:5 GD:5 GH:1 HI:1 IJ:1 JH:1"
	want := []string{
		"0 A–B via C: A C D B (4 sites, 3 km)",
		"0 A ring via E: A E F (3 sites, 6 km)",
		"1 C–D via G: C G D (3 sites, 10 km)",
		"1 H ring via I: H I J (3 sites, 3 km)",
	}
	requireLines(t, describeRings(withHubs("A B", "2222222222"+links)), want...)
	want[1] = "0 A ring via E: A E F K (4 sites, 24 km)"
	edited := strings.Replace(links, "FA:2", "FK:19 KA:1", 1)
	requireLines(t, describeRings(withHubs("A B", "22222222222"+edited)), want...)
}

func TestARingInATownListsTheSitesOnItsDrops(t *testing.T) {
	town := scenariotest.Town("Ring Road: Exchange! 1 2 3 Exchange!\nQuay: 2 4\ndrops: C1 1, C2 3, C3 4")
	rings := describeRings(town)
	if len(rings) != 1 || !strings.HasPrefix(rings[0], "0 Exchange ring via C1: Exchange C1 C2 (3 sites") {
		t.Errorf("got %q", rings)
	}
}

func TestEachLinkIsOnOneRingOrASpur(t *testing.T) {
	arcs := 0
	proptest.Check(t, 800, func(t *rapid.T) {
		s := underRules(t, 14, 22)
		links := slices.DeleteFunc(someLinks(t, s), func(i int) bool { return s.Links[i].Source == s.Links[i].Target })
		result := new(solver.Result)
		for _, i := range links {
			link := s.Links[i]
			result.Links = append(result.Links, solver.ChosenLink{Index: i, Source: link.Source, Target: link.Target})
		}
		design := must(analysis.NewDesign(s, links))
		told := analysis.SpursFrom(s.Hubs, result)
		names := map[string]bool{}
		for _, ring := range design.Rings() {
			sites := slices.Clone(ring.Sites)
			if len(sites) == len(ring.Links) {
				sites = append(sites, sites[0])
			} else if ring.Tier == 0 {
				arcs++
			}
			route := &analysis.Route{Sites: sites, Links: ring.Links, Span: analysis.Span{Hops: len(ring.Links)}}
			requireWalk(t, s, links, analysis.Routes{From: sites[0], To: sites[len(sites)-1]}, route)
			endsAtHubs := isAmong([]string{sites[0], sites[len(sites)-1]}, design.Hubs())
			if names[ring.Name] || endsAtHubs != (ring.Tier == 0) {
				t.Fatalf("%+v has another's name, or the wrong tier", ring)
			}
			names[ring.Name] = true
			told = append(told, ring.Links...)
		}
		if !slices.Equal(slices.Sorted(slices.Values(told)), slices.Sorted(slices.Values(links))) {
			t.Fatalf("spurs and rings hold %v, and the design %v", told, links)
		}
	})
	if arcs == 0 {
		t.Error("no arc ran from hub to hub")
	}
}
