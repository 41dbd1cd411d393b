package analysis_test

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
	"github.com/twinpath/twinpath/solver/internal/words"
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
			l := s.Links[i]
			isDown := l.Source == downSite || l.Target == downSite || slices.Contains(downLinks, i)
			if !isDown && (reached[l.Source] || reached[l.Target]) {
				reached[l.Source] = true
				reached[l.Target] = true
			}
		}
	}
	return reached
}

func cutOff(s *solver.Scenario, hub string, links []int, least solver.Level, downSite string, down ...int) []string {
	before := joined(s, hub, links, "")
	after := joined(s, hub, links, downSite, down...)
	lost := []string{}
	for _, site := range s.Nodes {
		if site.Require >= least && site.ID != downSite && before[site.ID] && !after[site.ID] {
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
			want := cutOff(s, design.Hub(), links, 1, site, failed...)
			got := 0
			for _, point := range ranking {
				if point.Site == site && (point.Link == nil || *point.Link == failed[0]) {
					got = point.Lost
				}
			}
			outage := must(design.Fail(strings.Fields(site), failed))
			if got != len(want) || !slices.Equal(outage.CutOff, want) {
				t.Fatalf("failing %q %v cuts off %v; the ranking says %d, and Fail %v",
					site, failed, want, got, outage.CutOff)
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
	shortened := 0
	proptest.Check(t, 400, func(t *rapid.T) {
		s := scenariotest.Random(t, 26, 40)
		random := proptest.Random(t)
		ducts := 1 + random.IntN(20)
		for i := range s.Links {
			for at := range s.Links[i].Risks {
				s.Links[i].Risks[at] = strconv.Itoa(random.IntN(ducts))
			}
		}
		links := someLinks(t, s)
		design := must(analysis.NewDesign(s, links))
		want := ductsCutInTurn(s, design.Hub(), links, ducts)
		if got := must(design.Ducts(context.Background())); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
		for i := range want {
			if len(want[i].Protected) > words.Listed {
				want[i].Protected = want[i].Protected[:words.Listed]
				shortened++
			}
		}
		if got := must(design.BriefWeaknesses(context.Background())).Ducts; !reflect.DeepEqual(got, want) {
			t.Fatalf("in brief: got %+v, want %+v", got, want)
		}
	})
	if shortened == 0 {
		t.Error("no duct cut off many sites")
	}
}

func ductsCutInTurn(s *solver.Scenario, hub string, links []int, ducts int) []analysis.Duct {
	all := []analysis.Duct{}
	for number := range ducts {
		name := strconv.Itoa(number)
		isOutside := func(i int) bool { return !slices.Contains(s.Links[i].Risks, name) }
		inside := slices.DeleteFunc(slices.Sorted(slices.Values(links)), isOutside)
		if lost := cutOff(s, hub, links, 2, "", inside...); len(lost) > 0 {
			message := fmt.Sprintf("Cutting the duct “%s” parts %s from %s: %s.",
				name, words.Count(len(lost), "protected site"), hub, words.List(lost))
			all = append(all, analysis.Duct{Name: name, Links: inside, Protected: lost, Message: message})
		}
	}
	slices.SortFunc(all, func(a, b analysis.Duct) int {
		return cmp.Or(len(b.Protected)-len(a.Protected), strings.Compare(a.Name, b.Name))
	})
	return all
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
			if routes.Backup == nil {
				t.Fatalf("%+v lacks a backup", routes)
			}
			if km(routes.Backup) < km(routes.Primary) || i > 0 && km(routes.Backup) > km(all[i-1].Backup) {
				t.Fatalf("%+v is out of order", routes)
			}
			requireWalk(t, s, result.Design(), routes, routes.Primary)
			requireWalk(t, s, result.Design(), routes, routes.Backup)
			inner := routes.Backup.Sites[1 : len(routes.Backup.Sites)-1]
			shareSite := s.Connectivity == solver.NodeDisjoint && overlap(routes.Primary.Sites, inner)
			if shareSite || overlap(routes.Primary.Links, routes.Backup.Links) {
				t.Fatalf("%+v and %+v overlap", routes.Primary, routes.Backup)
			}
		}
		first := must(design.ProtectedRoutes(context.Background(), 1))
		if len(all) > 0 && km(first[0].Backup) != km(all[0].Backup) {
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
		joinsStep := slices.Contains(ends, route.Sites[step]) && slices.Contains(ends, route.Sites[step+1])
		if !joinsStep || !slices.Contains(design, i) {
			t.Fatalf("%+v is no walk in %v", route, design)
		}
	}
	if route.Sites[0] != routes.From || route.Sites[route.Hops] != routes.To {
		t.Fatalf("%+v does not join %s and %s", route, routes.From, routes.To)
	}
}

func TestAudit(t *testing.T) {
	s := scenariotest.Parse("111 AB:4 BC:6 AC:9 AB:3/excluded")
	for want, links := range map[string][]int{
		"No route joins":               {0},
		"no design is cheaper":         {0, 1},
		"at 3 (30%) above the optimum": {0, 2},
	} {
		design := must(analysis.NewDesign(s, links))
		verdict := must(design.Audit(solve(s)))
		if !strings.Contains(verdict.Message, want) || verdict.Valid != (len(links) == 2) {
			t.Errorf("%v: %+v", links, verdict)
		}
	}
}

func TestCompare(t *testing.T) {
	designOf := func(text string) *analysis.Design {
		s := scenariotest.Parse(text)
		return must(analysis.NewDesign(s, solve(s).Design()))
	}
	c := must(analysis.Compare(designOf("111 AB:4 BC:6 AC:9 AB:3/excluded"), designOf("111 CA:9/built AB:4 BC:6")))
	if c.Change != -6 || c.Design.Built.Hops != 1 {
		t.Errorf("the change is %v, and %d links are built", c.Change, c.Design.Built.Hops)
	}
	if len(c.Added) != 1 || !c.Added[0].Built {
		t.Errorf("added %+v", c.Added)
	}
	if len(c.Dropped) != 1 || *c.Dropped[0].Link != 2 {
		t.Errorf("dropped %+v", c.Dropped)
	}
}

func TestSpurs(t *testing.T) {
	if spurs := analysis.Spurs(solve(scenariotest.Parse("2201 AB BC AC CD"))); !slices.Equal(spurs, []int{3}) {
		t.Errorf("spurs %v", spurs)
	}
}
