package analysis_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

func describeRoutes(routes analysis.Routes) []string {
	var lines []string
	for _, route := range []*analysis.Route{routes.Primary, routes.Backup} {
		if route != nil {
			lines = append(lines, strings.Join(route.Sites, ""))
		}
	}
	for _, limit := range routes.Limits {
		by := strings.Join(limit.By.Route.Sites, "")
		lines = append(lines, fmt.Sprintf("%s: %s, by %s, %v", limit.Title, limit.Message, by, limit.Met))
	}
	return append(lines, routes.Notes...)
}

func routesTo(s *solver.Scenario, site string) []string {
	return describeRoutes(must(whole(s).RoutesTo(context.Background(), site)))
}

func inDuct(s *solver.Scenario, name string, links ...int) {
	for _, i := range links {
		s.Links[i].Risks = append(s.Links[i].Risks, name)
	}
}

func TestRoutesStartAtTwoHubsWhereHubsCanFail(t *testing.T) {
	requireLines(t, routesTo(withHubs("A B", "002 AC:1 AC:2 BC:9"), "C"), "AC", "BC")
	requireLines(t, routesTo(withHubs("A B", "002 edge AC:1 AC:2 BC:9"), "C"), "AC", "AC")
}

func TestRoutesBetweenSitesMayMeetAtALoneHub(t *testing.T) {
	s := withHubs("A", "22222 AB:1 BC:2 CA:1 AD:1 DE:2 EA:1")
	requireLines(t, describeRoutes(must(whole(s).Routes("B", "D")))[:2], "BAD", "BCAED")
	s.Hubs = nil
	requireLines(t, describeRoutes(must(whole(s).Routes("B", "D"))), "BAD")
}

func TestRoutesShareOnlyWhatAcceptedRisksForceOnThem(t *testing.T) {
	s := withHubs("A", "002222 AB:1 BC:1 CA:5 CD:1 AE:1 DF:1 DF:2")
	requireLines(t, routesTo(s, "F"), "ABCDF")
	s.Unavoidable = solver.AcceptRisks
	requireLines(t, routesTo(s, "F"), "ABCDF", "ACDF", "Both routes use C–D, as the design has no other way.")
	requireLines(t, routesTo(s, "E"), "AE")
}

func TestRoutesKeepOutOfEachOthersDucts(t *testing.T) {
	s := withHubs("A", "0200 AB:1 AC:1 CB:1 AD:5 DB:5")
	inDuct(s, "bridge", 0, 1)
	requireLines(t, routesTo(s, "B"), "AB", "ACB",
		"Both routes run in the duct “bridge”. After a cut there, a third route takes over.")
	s.Ducts = solver.AvoidDucts
	requireLines(t, routesTo(s, "B"), "AB", "ADB")
	inDuct(s, "bridge", 3)
	requireLines(t, routesTo(s, "B"), "AB", "ACB",
		"Both routes run in the duct “bridge”, and one cut there leaves no route.")
}

func TestEachLimitShowsTheRouteThatItIsJudgedBy(t *testing.T) {
	s := withHubs("A", "0211 AB:10 AC:1 CD:1 DB:1")
	s.Limits = solver.Limits{Km: new(3.0), Hops: new(1), BackupKm: new(9.999), BackupHops: new(3)}
	requireLines(t, routesTo(s, "B"), "ACDB", "AB",
		"Route of at most 3 km: 3 km, with nothing failed, by ACDB, true",
		"Route of at most 1 hop: 1 hop, with nothing failed, by AB, true",
		"Backup of at most 9.999 km: 10 km, after the cut of A–C, by AB, false",
		"Backup of at most 3 hops: 3 hops, after the cut of A–B, by ACDB, true")
	if lines := routesTo(s, "C"); len(lines) != 4 {
		t.Errorf("limits on backups do not hold for a connected site, but got %q", lines)
	}
}

// The loss of hub A leaves BCE, and that of C leaves ADE. But the backup of ACE must do without both.
func TestABackupBeyondALimitThatIsMetSaysWhy(t *testing.T) {
	s := withHubs("A B", "00002 AC:1 CE:1 BC:20 AD:20 DE:1 BD:30")
	s.Limits.BackupKm = new(21.0)
	requireLines(t, routesTo(s, "E"), "ACE", "BDE",
		"Backup of at most 21 km: 21 km, after the loss of A, by BCE, true",
		"This backup avoids the whole primary at once, which takes more than 21 km. "+
			"That breaks no limit: each single failure leaves a shorter route.")
	for _, most := range []float64{20, 31} { // missed, and met by the backup too
		s.Limits.BackupKm = &most
		if lines := routesTo(s, "E"); len(lines) != 3 {
			t.Errorf("within %v km: %q", most, lines)
		}
	}
}

// Whatever breaks both routes of a site in a valid design is a duct that a note names, or cannot be helped.
func TestTheRoutesOfAValidDesignFailApart(t *testing.T) {
	pairs, forced := 0, 0
	proptest.Check(t, 1000, func(t *rapid.T) {
		s := underRules(t, 9, 18)
		links := analysis.WithGiven(s, someOfferedLinks(t, s))
		if len(s.Hubs) == 0 || must(solver.Check(s, links)) != nil {
			return
		}
		for _, routes := range must(must(analysis.NewDesign(s, links)).ProtectedRoutes(context.Background(), 100)) {
			both := []*analysis.Route{routes.Primary}
			if routes.Backup != nil {
				both = append(both, routes.Backup)
				pairs++
			}
			for _, route := range both {
				requireWalk(t, s, links, analysis.Routes{From: route.Sites[0], To: routes.To}, route)
				if !slices.Contains(s.Hubs, route.Sites[0]) {
					t.Fatalf("%+v starts at no hub", route)
				}
			}
			forced += requireApart(t, s, routes, both)
		}
	})
	if pairs < 100 || forced < 10 {
		t.Errorf("only %d pairs, which shared %d accepted risks", pairs, forced)
	}
}

// requireApart returns how many accepted risks two routes share.
func requireApart(t *rapid.T, s *solver.Scenario, routes analysis.Routes, both []*analysis.Route) (forced int) {
	for _, f := range everyFailure(s, s.Hubs) {
		isSpared := func(route *analysis.Route) bool {
			return !slices.ContainsFunc(route.Links, func(i int) bool { return breaks(s, f, i) })
		}
		if f.Site == routes.To || slices.ContainsFunc(both, isSpared) {
			continue
		}
		_, couldSurvive := distances(s, s.Hubs, offeredLinks(s), f, false)[routes.To]
		if couldSurvive && (f.Duct == "" || !strings.Contains(strings.Join(routes.Notes, ""), f.Duct)) {
			t.Fatalf("%+v breaks all of %q", f, describeRoutes(routes))
		}
		if !couldSurvive && routes.Backup != nil {
			forced++
		}
	}
	return forced
}
