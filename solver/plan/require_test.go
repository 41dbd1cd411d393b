package plan_test

import (
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
	"github.com/twinpath/twinpath/solver/plan"
)

func isFeasible(s *solver.Scenario) bool {
	referee := scenariotest.NewReferee(s)
	return referee.Valid(referee.Offered)
}

func TestRequireMaxWithHubsLeavesNoSiteToRaise(t *testing.T) {
	proptest.Check(t, 600, func(t *rapid.T) {
		s := scenariotest.RandomWithRules(t, 8, 16)
		notice := plan.RequireMax(s)
		if !isFeasible(s) {
			t.Fatalf("%+v is infeasible after %q", s, notice)
		}
		for v := range s.Nodes {
			site := &s.Nodes[v]
			// A site that was dropped for its hops may be within the limit once others are dropped too.
			if s.Hubs == nil || slices.Contains(s.Hubs, site.ID) || site.Require == solver.Protected ||
				site.Require == solver.Optional && s.Limits.Hops != nil {
				continue
			}
			site.Require++
			if isFeasible(s) {
				t.Fatalf("%+v: %s can be %s after %q", s, site.ID, site.Require, notice)
			}
			site.Require--
		}
	})
}

func TestRequireMaxWithoutHubsProtectsMostDespiteDucts(t *testing.T) {
	proptest.Check(t, 200, func(t *rapid.T) {
		s := scenariotest.Random(t, 6, 11)
		s.Ducts = solver.AvoidDucts
		plan.RequireMax(s)
		protected := len(scenariotest.NewReferee(s).Sites(solver.Protected))
		for set := range uint(1) << len(s.Nodes) {
			for v := range s.Nodes {
				s.Nodes[v].Require = solver.Level(set >> v & 1 * 2)
			}
			if bits.OnesCount(set) == max(protected+1, 2) && isFeasible(s) {
				t.Fatalf("%+v: only %d sites were protected", s, protected)
			}
		}
	})
}

func TestRequireMaxTellsOfTheRules(t *testing.T) {
	for want, rule := range map[string]func(*solver.Scenario){
		"Protected 2 of 3 sites; 1 site can only be connected.": func(*solver.Scenario) {},
		"All 3 sites can be protected as far as the links allow.": func(s *solver.Scenario) {
			s.Unavoidable = solver.AcceptRisks
		},
		"Protected 2 of 3 sites; 1 site cannot be reached within the limits.": func(s *solver.Scenario) {
			s.Limits.Hops = new(1)
		},
	} {
		s := scenariotest.Parse("0000 AB AB AC AC CD")
		s.Hubs = []string{"A"}
		rule(s)
		if got := plan.RequireMax(s); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
