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

// lossOf returns the sites that a failure cuts off from every hub, and what the rules make of that.
func lossOf(s *solver.Scenario, links []int, f solver.Failure) (lost []string, standing analysis.Standing) {
	before, after := distances(s, s.Hubs, links, solver.Failure{}, false), distances(s, s.Hubs, links, f, false)
	atBest := distances(s, s.Hubs, offeredLinks(s), f, false)
	for _, site := range s.Nodes {
		_, wasServed := before[site.ID]
		if _, isServed := after[site.ID]; isServed || !wasServed || site.Require == 0 || site.ID == f.Site {
			continue
		}
		lost = append(lost, site.ID)
		switch _, couldBe := atBest[site.ID]; {
		case site.Require < solver.Protected:
		case couldBe || s.Unavoidable != solver.AcceptRisks:
			standing = analysis.Fault
		case standing == "":
			standing = analysis.Accepted
		}
	}
	return lost, standing
}

func TestFailuresCutOffFromEveryHubAndAreJudgedByTheRules(t *testing.T) {
	seen := map[string]bool{}
	proptest.Check(t, 800, func(t *rapid.T) {
		s := underRules(t, 10, 14)
		if len(s.Hubs) == 0 {
			return
		}
		links := someOfferedLinks(t, s)
		design := must(analysis.NewDesign(s, links))
		weak := must(design.Weaknesses(context.Background()))
		for _, f := range everyFailure(s, s.Hubs)[1:] {
			var cut []int
			var standing analysis.Standing
			lost, want := lossOf(s, links, f)
			kind, count := "site", 0
			switch {
			case f.Duct != "":
				kind, count, cut = "duct", len(lost), must(design.LinksIn(f.Duct))
				if i := slices.IndexFunc(weak.Ducts, func(d analysis.Duct) bool { return d.Name == f.Duct }); i >= 0 {
					standing = weak.Ducts[i].Standing
				}
			case f.Link != nil:
				kind, cut = "link", []int{*f.Link}
			case slices.Contains(s.Hubs, f.Site):
				kind = "hub"
			}
			for _, point := range weak.SinglePoints {
				if f.Duct == "" && point.Site == f.Site && (point.Link == nil || *point.Link == *f.Link) {
					count, standing = point.Lost, point.Standing
				}
			}
			outage := must(design.Fail(strings.Fields(f.Site), cut))
			if !slices.Equal(outage.CutOff, lost) || count != len(lost) || standing != want {
				t.Fatalf("%+v cuts off %v, as %q; got %v, %d and %q", f, lost, want, outage.CutOff, count, standing)
			}
			seen[kind+" "+string(standing)] = true
		}
	})
	if len(seen) < 4*3 {
		t.Errorf("saw only %v", seen)
	}
}

func TestTheHubsOwnFailureIsToldAndCountedWhereItCanFail(t *testing.T) {
	const told = "If the only hub, A, fails, every site is cut off from it. Only a second hub protects against that."
	for hubs, want := range map[string][]string{
		"":    {told, "site A: 4 fault"},
		"A":   {told},
		"A B": {"", "site A: 2 fault"},
	} {
		design := whole(withHubs(hubs, "22222 AB BC CA AD DE EA"))
		got := []string{must(design.BriefWeaknesses(t.Context())).HubLoss}
		for _, point := range design.SinglePoints() {
			got = append(got, fmt.Sprintf("%s: %d %s", point.Title(), point.Lost, point.Standing))
		}
		requireLines(t, got, want...)
		if sites := design.Exposure().Sites; len(sites) != len(want)-1 {
			t.Errorf("hubs %q: the exposure has %+v", hubs, sites)
		}
	}
}

func TestWeaknessesNameTheSharedDuctsOfAValidDesign(t *testing.T) {
	s := withHubs("", "222 AB BC CA")
	inDuct(s, "bridge", 0, 2)
	v, weak := must(whole(s).Audit(nil)), must(whole(s).BriefWeaknesses(t.Context()))
	if !v.Valid || len(weak.Ducts) != 1 || weak.Ducts[0].Standing != "" {
		t.Errorf("got %+v and %+v", v, weak)
	}
	s.Ducts = solver.AvoidDucts
	v, weak = must(whole(s).Audit(nil)), must(whole(s).BriefWeaknesses(t.Context()))
	if v.Valid || weak.Ducts[0].Standing != analysis.Fault || analysis.DuctAdvice(s) != "" {
		t.Errorf("got %+v and %+v", v, weak)
	}
}

func TestAnOutageNamesTheSitesBeyondALimit(t *testing.T) {
	s := withHubs("A B", "00222 AC:1 CD:1 DE:1 EB:1")
	s.Limits.BackupHops = new(2)
	withHub := func(links ...int) string { return must(whole(s).Fail([]string{"A"}, links)).Message }
	requireLines(t, []string{withHub(), withHub(2)},
		"No site is cut off. 1 protected site beyond the limit on backups: C.",
		"2 sites cut off from every hub: C and D.")
}

func TestTheBillCountsFromSeveralHubs(t *testing.T) {
	var lines []string
	bill := must(whole(withHubs("A B", "22210 AC/built CB/built AB/built AE/built EB/built BD/built")).Bill())
	for _, item := range bill.Items {
		lines = append(lines, fmt.Sprint(item.Name, " ", item.Links))
	}
	for _, sites := range bill.Sites {
		lines = append(lines, fmt.Sprint(sites.Name, " ", sites.Count))
	}
	requireLines(t, lines, "Built links, reused [0 1 5]", "Built links, not needed [2 3 4]",
		"Hubs 2", "Protected sites 1", "Connected sites 1", "Optional sites on the way 1")
}

func TestRequirementsStateEveryRule(t *testing.T) {
	s := withHubs("A B", "002 AC BC")
	s.Ducts, s.Unavoidable = solver.AvoidDucts, solver.AcceptRisks
	s.Limits = solver.Limits{Km: new(80.0), BackupKm: new(1200.5), BackupHops: new(16)}
	requireLines(t, []string{whole(s).Requirements()},
		"Every connected or protected site must reach one of the hubs, A and B. Protected sites must still do so "+
			"after any one link, duct or site failure, as far as the links allow. A route may have at most 80 km. "+
			"A backup route may have at most 1,200.5 km and 16 hops.")
}
