package analysis_test

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

func worstByEnumeration(s *solver.Scenario, hubs []string, links []int, inHops bool) int {
	worst := -1
	for _, failure := range everyFailure(s, hubs) {
		for id, distance := range distances(s, hubs, links, failure, inHops) {
			if s.Nodes[id[0]-'A'].Require == solver.Protected && !slices.Contains(hubs, id) {
				worst = max(worst, distance)
			}
		}
	}
	return worst
}

func mostHops(worst *analysis.WorstBackup) int {
	if worst.MostHops != nil {
		return worst.MostHops.Hops
	}
	return worst.Hops
}

func metres(km *float64) int { return int(math.Round(1000 * *km)) }

func TestTheWorstBackupEqualsFailingEachInTurn(t *testing.T) {
	seen := map[string]int{}
	proptest.Check(t, 1500, func(t *rapid.T) {
		s := underRules(t, 14, 22)
		links := someOfferedLinks(t, s)
		design := must(analysis.NewDesign(s, links))
		hubs := design.Hubs()
		worst := must(design.WorstBackup(context.Background()))
		want := worstByEnumeration(s, hubs, links, false)
		if worst == nil || worst.Km == nil {
			if worst == nil && want >= 0 && len(s.Hubs) > 0 {
				t.Fatalf("no worst backup, want %d m", want)
			}
			return
		}
		if hops := worstByEnumeration(s, hubs, links, true); metres(worst.Km) != want || mostHops(worst) != hops {
			t.Fatalf("got %+v, want %d m and %d hops", worst, want, hops)
		}
		for _, b := range []*analysis.Backup{&worst.Backup, worst.MostHops} {
			if b != nil {
				requireBackup(t, s, hubs, links, b)
			}
		}
		direct := distances(s, hubs, offeredLinks(s), solver.Failure{}, false)
		if metres(worst.DirectKm) != direct[worst.Site] {
			t.Fatalf("the direct way is %d m, not %v km", direct[worst.Site], *worst.DirectKm)
		}
		for kind, is := range map[string]bool{
			"link": worst.Failure.Link != nil, "site": worst.Failure.Site != "", "duct": worst.Failure.Duct != "",
			"hub": slices.Contains(hubs, worst.Failure.Site), "other hops": worst.MostHops != nil,
		} {
			if is {
				seen[kind]++
			}
		}
	})
	if len(seen) < 5 {
		t.Errorf("saw only %v", seen)
	}
}

func requireBackup(t *rapid.T, s *solver.Scenario, hubs []string, links []int, b *analysis.Backup) {
	requireWalk(t, s, links, analysis.Routes{From: b.Route.Sites[0], To: b.Site}, b.Route)
	isBroken := slices.ContainsFunc(b.Route.Links, func(i int) bool { return breaks(s, b.Failure, i) })
	if isBroken || !slices.Contains(hubs, b.Route.Sites[0]) ||
		metres(b.Km) != distances(s, hubs, links, b.Failure, false)[b.Site] ||
		b.Hops != distances(s, hubs, links, b.Failure, true)[b.Site] {
		t.Fatalf("%+v by %+v is not what its failure leaves", b, b.Route)
	}
}

func TestADesignMeetsALimitEqualToItsWorstBackupAndNoLowerOne(t *testing.T) {
	judged, offers := 0, 0
	proptest.Check(t, 1500, func(t *rapid.T) {
		s := underRules(t, 8, 20)
		links := analysis.WithGiven(s, someOfferedLinks(t, s))
		worst := must(must(analysis.NewDesign(s, links)).WorstBackup(context.Background()))
		if worst == nil || worst.Km == nil || *worst.Km == 0 || must(solver.Check(s, links)) != nil {
			return
		}
		meets := func(hubs []string, links []int, limits solver.Limits) bool {
			limited := *s
			limited.Hubs, limited.Limits = slices.Concat(s.Hubs, hubs), limits
			return must(solver.Check(&limited, links)) == nil
		}
		if offer := worst.Offer; offer != nil {
			offers++
			limits := solver.Limits{BackupKm: &offer.BackupKm}
			if offer.BackupKm >= *worst.Km || !meets(offer.Hubs, offeredLinks(s), limits) {
				t.Fatalf("the offer %+v for %+v is of no use", offer, worst)
			}
		}
		if len(s.Hubs) == 0 {
			return
		}
		judged++
		if !meets(nil, links, solver.Limits{BackupKm: worst.Km, BackupHops: new(mostHops(worst))}) ||
			meets(nil, links, solver.Limits{BackupKm: new(*worst.Km - 0.001)}) ||
			mostHops(worst) > 1 && meets(nil, links, solver.Limits{BackupHops: new(mostHops(worst) - 1)}) {
			t.Fatalf("the solver does not agree with %+v", worst)
		}
	})
	if judged < 100 || offers == 0 {
		t.Errorf("only %d designs were judged, and %d offers made", judged, offers)
	}
}

func TestALongBackupIsToldAndALimitOffered(t *testing.T) {
	s := withHubs("", "222222 AB:10 BC:100 CD:100 DE:100 EF:100 FA:20 AC:105 AE:110 AD:120")
	worst := must(must(analysis.NewDesign(s, []int{0, 1, 2, 3, 4, 5})).WorstBackup(context.Background()))
	requireLines(t, []string{worst.Figures, worst.Cause, worst.Warning},
		"420 km, 5 hops, 2.1 ms",
		"B, after the cut of A–B",
		"B is 10 km from A, but its backup route is 420 km: 42 times the direct way.")
	if offer := worst.Offer; offer.BackupKm != 250 || !slices.Equal(offer.Hubs, []string{"A"}) {
		t.Errorf("the offer is %+v", offer)
	}
	s.Links = s.Links[:6]
	worst = must(whole(s).WorstBackup(context.Background()))
	if worst.Offer != nil || !strings.HasSuffix(worst.Warning, "the worst backup would be at least 420 km.") {
		t.Errorf("with no other links: %+v", worst)
	}
	s.Hubs, s.Limits.BackupKm = []string{"A"}, new(500.0)
	worst = must(whole(s).WorstBackup(context.Background()))
	if worst.Warning != "" {
		t.Errorf("within the planner's own limit: %+v", worst)
	}
}

func TestABackupAsShortAsTheRouteBlamesNoFailure(t *testing.T) {
	s := withHubs("A", "1121 AB:10 BC:10 CD:10 DA:10")
	worst := must(whole(s).WorstBackup(context.Background()))
	requireLines(t, []string{worst.Cause}, "C, whose route no failure lengthens")
}

func TestAnOverviewSaysWhenItGaveUp(t *testing.T) {
	const sites = 6000
	s := &solver.Scenario{Ducts: solver.AvoidDucts}
	for v := range sites {
		s.Nodes = append(s.Nodes, solver.Node{ID: strconv.Itoa(v), Require: solver.Protected})
		s.Links = append(s.Links, solver.Link{Source: strconv.Itoa(v), Target: strconv.Itoa((v + 1) % sites)})
	}
	if o := must(whole(s).Overview(context.Background())); o.TooMeshed || o.WorstBackup.Hops != sites-1 {
		t.Fatalf("a long ring: %+v", o.WorstBackup)
	}
	s.Links[sites/2-1].Target, s.Links[sites/2].Source = "0", "0"
	s.Nodes[sites/2].Require = solver.Optional
	for i := range s.Links {
		s.Links[i].Risks = []string{strconv.Itoa(i % (sites / 2))}
	}
	if o := must(whole(s).Overview(context.Background())); !o.TooMeshed || o.WorstBackup != nil || len(o.Rings) != 2 {
		t.Errorf("two rings in the same ducts: %+v", o.WorstBackup)
	}
}

func TestTheWarningMarksAnEstimatedLength(t *testing.T) {
	s := withHubs("A", "0200 AB:10 BC:100 CD:100 DA:100")
	s.Links[2].Length = nil
	requireLines(t, []string{must(whole(s).WorstBackup(t.Context())).Warning},
		"B is 10 km from A, but its backup route is about 300 km: 30 times the direct way. "+
			"Even with every link, the worst backup would be at least 300 km.")
}
