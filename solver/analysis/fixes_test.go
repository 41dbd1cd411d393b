package analysis_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
	"github.com/twinpath/twinpath/solver/plan"
)

// refereeAfter gives new links the lengths that the referee needs.
func refereeAfter(s *solver.Scenario, change func(*solver.Scenario)) *scenariotest.Referee {
	fixed := changed(s, change)
	for i, length := range plan.Lengths(fixed) {
		fixed.Links[i].Length = &length.Km
	}
	return scenariotest.NewReferee(fixed)
}

func TestFixesUnderRules(t *testing.T) {
	type pairing struct {
		reason solver.ReasonKind
		fix    analysis.FixKind
	}
	certain := []analysis.FixKind{analysis.LowerSites, analysis.ProtectMax, analysis.RaiseLimits}
	worked := map[pairing]bool{}
	proptest.Check(t, 1000, func(t *rapid.T) {
		s := scenariotest.RandomWithRules(t, 8, 14)
		s.KmPerUnit = 0.1
		reason, fixes, err := analysis.Fixes(s)
		if err != nil || reason != nil && !fixes[0].Feasible {
			t.Fatalf("%+v: %+v, %v", reason, fixes, err)
		}
		for i, fix := range fixes {
			r := refereeAfter(s, fix.Apply)
			isCertain := slices.Contains(certain, fix.Kind)
			isMisplaced := fix.Feasible && !fixes[max(i-1, 0)].Feasible
			if fix.Feasible != r.Valid(r.Offered) || !fix.Feasible && isCertain || isMisplaced {
				t.Fatalf("%q: fix %d of %+v", reason.Message, i, fixes)
			}
			if fix.Link != nil && !isRemoved(r, reason) {
				t.Fatalf("%q remains after %q", reason.Message, fix.Message)
			}
			if fix.Feasible {
				worked[pairing{reason.Kind, fix.Kind}] = true
			}
		}
	})
	for _, want := range []pairing{
		{solver.OverLimit, analysis.RaiseLimits}, {solver.OverLimit, analysis.ShortestLink},
		{solver.OverLimit, analysis.SuggestLinks}, {solver.OverLimit, analysis.LowerSites},
		{solver.SharedDuct, analysis.WarnOfDucts}, {solver.SharedDuct, analysis.ShortestLink},
		{solver.SharedDuct, analysis.AcceptRisks}, {solver.CutSite, analysis.AcceptRisks},
		{solver.Bridge, analysis.BypassLink},
	} {
		if !worked[want] {
			t.Errorf("no case had %+v", want)
		}
	}
}

func isRemoved(r *scenariotest.Referee, reason *solver.Reason) bool {
	f, sources := solver.Failure{Site: reason.Site, Duct: reason.Duct}, r.Hubs
	if len(reason.Links) > 0 {
		f.Link = &reason.Links[0]
	}
	if sources == nil {
		sources = reason.Sites[:1]
	}
	inHops := reason.Limit == solver.HopsLimit || reason.Limit == solver.BackupHopsLimit
	distance, isReached := r.Distances(r.Offered, f, sources, inHops)[reason.Sites[1]]
	if !inHops {
		distance /= 1000
	}
	return isReached && (reason.Kind != solver.OverLimit || distance < reason.Least)
}

func TestTheFixesOfALimit(t *testing.T) {
	s := withHubs("A", "0222 AB:3 BC:4 CD:3 DA:4")
	for v, at := range []solver.Point{{X: 0, Y: 0}, {X: 3, Y: 0}, {X: 3, Y: 4}, {X: 0, Y: 4}} {
		s.Nodes[v].Plane, s.Links[v].Length = &at, nil
	}
	s.Limits = solver.Limits{BackupKm: new(10.0), BackupHops: new(2)}
	_, fixes, err := analysis.Fixes(s)
	if err != nil {
		t.Fatal(err)
	}
	var said []string
	for _, fix := range fixes {
		said = append(said, fix.Message)
	}
	requireLines(t, said,
		"Raise the backup limit to 11 km and to 3 hops.",
		"Suggest links: add 2 candidates between neighbours.",
		"Lower B and D to connected.",
		"Add a second link A–B, 3 km at an estimated cost of 3.")
}

func TestAShortCutPrefersASiteWhosePositionIsKnown(t *testing.T) {
	s := withHubs("A", "0110 AB:1 BC:1 AD:1")
	for v, at := range []solver.Point{{X: 0, Y: 0}, {X: 30, Y: 0}, {X: 30, Y: 40}} {
		s.Nodes[v].Plane = &at
	}
	s.Limits.Hops = new(1)
	_, fixes, err := analysis.Fixes(s)
	i := slices.IndexFunc(fixes, func(fix analysis.Fix) bool { return fix.Kind == analysis.ShortestLink })
	if err != nil || i < 0 || fixes[i].Link.Source != "A" {
		t.Errorf("got %+v, %v; want a link from A, as D may be anywhere", fixes, err)
	}
}
