package analysis_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func solve(s *solver.Scenario) *solver.Result {
	return must(solver.Solve(context.Background(), s, solver.Options{}))
}

func someLinks(t *rapid.T, s *solver.Scenario) []int {
	order := proptest.Random(t).Perm(len(s.Links))
	return order[len(order)/4:]
}

// joined grows the hub's part of a network the plain way.
func joined(s *solver.Scenario, hub string, links []int, downSite string, downLinks ...int) map[string]bool {
	reached := map[string]bool{hub: hub != downSite}
	for range s.Nodes {
		for _, i := range links {
			if l := s.Links[i]; (reached[l.Source] || reached[l.Target]) && l.Source != downSite && l.Target != downSite && !slices.Contains(downLinks, i) {
				reached[l.Source], reached[l.Target] = true, true
			}
		}
	}
	return reached
}

func cutOff(s *solver.Scenario, hub string, links []int, level solver.Level, downSite string, downLinks ...int) []string {
	before, after, lost := joined(s, hub, links, ""), joined(s, hub, links, downSite, downLinks...), []string{}
	for _, site := range s.Nodes {
		if site.Require >= level && site.ID != downSite && before[site.ID] && !after[site.ID] {
			lost = append(lost, site.ID)
		}
	}
	return lost
}

func TestTheRankingEqualsFailingEachInTurn(t *testing.T) {
	proptest.Check(t, 500, func(t *rapid.T) {
		s := scenariotest.Random(t, 10, 14)
		links := someLinks(t, s)
		design := must(analysis.NewDesign(s, links))
		ranking := design.SinglePoints()
		if !slices.IsSortedFunc(ranking, func(a, b analysis.SinglePoint) int { return b.Lost - a.Lost }) {
			t.Fatalf("not ranked: %+v", ranking)
		}
		check := func(site string, failed ...int) {
			want, got := cutOff(s, design.Hub(), links, 1, site, failed...), 0
			for _, point := range ranking {
				if point.Site == site && (point.Link == nil || *point.Link == failed[0]) {
					got = point.Lost
				}
			}
			if outage := must(design.Fail(strings.Fields(site), failed)); got != len(want) || !slices.Equal(outage.CutOff, want) {
				t.Fatalf("failing %q %v cuts off %v; the ranking says %d, and Fail %v", site, failed, want, got, outage.CutOff)
			}
		}
		for i := range s.Links {
			check("", i)
		}
		for _, site := range s.Nodes {
			if site.ID != design.Hub() {
				check(site.ID)
			}
		}
	})
}

func TestDuctsAreCutWhole(t *testing.T) {
	proptest.Check(t, 300, func(t *rapid.T) {
		s := scenariotest.Random(t, 8, 14)
		links := someLinks(t, s)
		design := must(analysis.NewDesign(s, links))
		warned := map[string][]string{}
		for _, duct := range must(design.Ducts(context.Background())) {
			warned[duct.Name] = duct.Protected
		}
		for _, name := range []string{"duct 0", "duct 1", "duct 2", "duct 3"} {
			inside := slices.DeleteFunc(slices.Clone(links), func(i int) bool { return !slices.Contains(s.Links[i].Risks, name) })
			if want := cutOff(s, design.Hub(), links, 2, "", inside...); !slices.Equal(warned[name], want) {
				t.Fatalf("%s parts %v, not %v", name, want, warned[name])
			}
		}
	})
}

func TestRoutesAreDisjointAndInTheDesign(t *testing.T) {
	proptest.Check(t, 800, func(t *rapid.T) {
		s := scenariotest.Random(t, 8, 18)
		s.Hub = ""
		result := solve(s)
		if result.Status == solver.Infeasible {
			return
		}
		design := must(analysis.NewDesign(s, result.Design()))
		all := must(design.ProtectedRoutes(context.Background(), 100))
		for i, routes := range all {
			if routes.Backup == nil || km(routes.Backup) < km(routes.Primary) || i > 0 && km(routes.Backup) > km(all[i-1].Backup) {
				t.Fatalf("%+v is out of order, or lacks a backup", routes)
			}
			requireWalk(t, s, result.Design(), routes, routes.Primary)
			requireWalk(t, s, result.Design(), routes, routes.Backup)
			inner := routes.Backup.Sites[1 : len(routes.Backup.Sites)-1]
			if overlap(routes.Primary.Links, routes.Backup.Links) || s.Connectivity == solver.NodeDisjoint && overlap(routes.Primary.Sites, inner) {
				t.Fatalf("%+v and %+v overlap", routes.Primary, routes.Backup)
			}
		}
		if first := must(design.ProtectedRoutes(context.Background(), 1)); len(all) > 0 && km(first[0].Backup) != km(all[0].Backup) {
			t.Fatalf("the longest backup is %+v, not %+v", all[0].Backup, first[0].Backup)
		}
	})
}

func km(route *analysis.Route) float64 {
	if route.Km == nil {
		return 0
	}
	return *route.Km
}

func overlap[T comparable](a, b []T) bool {
	return slices.ContainsFunc(a, func(item T) bool { return slices.Contains(b, item) })
}

func requireWalk(t *rapid.T, s *solver.Scenario, design []int, routes analysis.Routes, route *analysis.Route) {
	for step, i := range route.Links {
		ends := []string{s.Links[i].Source, s.Links[i].Target}
		if !slices.Contains(design, i) || !slices.Contains(ends, route.Sites[step]) || !slices.Contains(ends, route.Sites[step+1]) {
			t.Fatalf("%+v is no walk in %v", route, design)
		}
	}
	if route.Sites[0] != routes.From || route.Sites[route.Hops] != routes.To {
		t.Fatalf("%+v does not join %s and %s", route, routes.From, routes.To)
	}
}

func TestAuditAndComparison(t *testing.T) {
	s := scenariotest.Parse("111 AB:4 BC:6 AC:9 AB:3/excluded")
	best := solve(s)
	for want, links := range map[string][]int{"No route joins": {0}, "no design is cheaper": {0, 1}, "at 3 (30%) above the optimum": {0, 2}} {
		if verdict := must(must(analysis.NewDesign(s, links)).Audit(best)); !strings.Contains(verdict.Message, want) || verdict.Valid != (len(links) == 2) {
			t.Errorf("%v: %+v", links, verdict)
		}
	}
	changed := scenariotest.Parse("111 CA:9/built AB:4 BC:6")
	c := must(analysis.Compare(must(analysis.NewDesign(s, best.Design())), must(analysis.NewDesign(changed, solve(changed).Design()))))
	if c.Change != -6 || len(c.Added) != 1 || !c.Added[0].Built || len(c.Dropped) != 1 || *c.Dropped[0].Link != 2 || c.Design.Built.Hops != 1 {
		t.Errorf("%+v", c)
	}
	if spurs := analysis.Spurs(solve(scenariotest.Parse("2201 AB BC AC CD"))); !slices.Equal(spurs, []int{3}) {
		t.Errorf("spurs %v", spurs)
	}
}
