package proptest

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

func TestDrawnRulesBiteAndCanMostlyBeMet(t *testing.T) {
	const cases = 200
	for name, rule := range map[string]struct {
		rules graph.Rules
		drop  func(*graph.Instance)
	}{
		"hub":    {graph.RoutesToHub | graph.NodeFailures, func(in *graph.Instance) { in.HasHub = false }},
		"accept": {graph.AcceptedRisks | graph.NodeFailures, func(in *graph.Instance) { in.Accepts = false }},
		"ducts":  {graph.DuctFailures, func(in *graph.Instance) { in.Ducts = nil }},
		"limits": {graph.RouteLimits | graph.RoutesToHub, func(in *graph.Instance) { in.Limits = nil }},
	} {
		t.Run(name, func(t *testing.T) {
			feasible, bitten := 0, 0
			Check(t, cases, func(t *rapid.T) {
				in := WithRules(t, Multigraph(t, 8, 12), rule.rules)
				if _, protected := in.Demand(); protected == 1 || in.Rules() != rule.rules|graph.EdgeFailures {
					t.Fatalf("%d protected nodes and rules %b", protected, in.Rules())
				}
				cost, ok := Optimum(in)
				if !ok {
					return
				}
				feasible++
				rule.drop(in)
				if plain, ok := Optimum(in); !ok || plain != cost {
					bitten++
				}
			})
			if feasible < cases*3/4 || bitten < cases/20 {
				t.Errorf("of %d cases %d are feasible, and the rule matters in %d", cases, feasible, bitten)
			}
		})
	}
}
