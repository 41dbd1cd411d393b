package methods_test

import (
	"testing"

	"github.com/twinpath/twinpath/wasm/internal/methods"
	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

func TestEveryLongCallCanBeCancelled(t *testing.T) {
	const sites = 300
	ring := servicetest.Ring(sites)
	// The linear-time method polls once in some thousand steps.
	longRing := servicetest.Ring(10_000)
	phased := `{"yearlyBudgets":[1,1],` + ring[1:]
	// These take one pass over the scenario, and so are no longer than its patch.
	short := []string{"revise", "split", "restate"}
	servicetest.ExpectAllCancellable(t, methods.All, short, []servicetest.LongCall{
		{Request: request{Method: "parse", Files: []string{ring}}, LeastBreaths: 2 * sites},
		{Request: request{Method: "suggest", Scenario: ring}, LeastBreaths: 6 * sites},
		{
			Request:      request{Method: "suggest", Scenario: servicetest.Ring(30), Params: `{"allPairs":true}`},
			LeastBreaths: 800,
		},
		{Request: request{Method: "requireMax", Scenario: ring}, LeastBreaths: 1},
		{Request: request{Method: "solve", Scenario: longRing}, LeastBreaths: 3},
		{Request: request{Method: "firstBudget", Scenario: valuedGrid(4, `{"kind":"cheapest"}`)}, LeastBreaths: 2},
		{Request: request{Method: "curve", Scenario: valuedGrid(3, `{"kind":"cheapest"}`)}, LeastBreaths: 3},
		{Request: request{Method: "plotSearch", Scenario: longRing, Params: `{"order":"{}"}`}, LeastBreaths: 3},
		{Request: request{Method: "phases", Scenario: phased, Params: `{"design":[0,1,2,3]}`}, LeastBreaths: 2},
		{Request: request{Method: "tradeoff", Scenario: servicetest.Ring(30)}, LeastBreaths: 3},
	})
}
