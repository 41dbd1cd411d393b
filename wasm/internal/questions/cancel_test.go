package questions_test

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/wasm/internal/questions"
	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

func TestEveryLongCallCanBeCancelled(t *testing.T) {
	const sites = 300
	ring := servicetest.Ring(sites)
	// The linear-time method polls once in some thousand steps.
	longRing := servicetest.Ring(10_000)
	broken := strings.Replace(ring, `"cost":1`, `"status":"excluded"`, 1)
	design := `"design":` + servicetest.Indices(sites)
	baseline := strings.Replace(ring, `{`, `{`+design+`,`, 1)
	compared := `{` + design + `,"baseline":` + baseline + `}`

	solved := func(links int) string {
		return `{"tiers":true,"base":{"design":` + servicetest.Indices(links) + `,"best":{"status":"feasible"}}}`
	}

	servicetest.ExpectAllCancellable(t, questions.All, nil, []servicetest.LongCall{
		{Request: request{Method: "tariff", Scenario: ring}, LeastBreaths: 1},
		{Request: request{Method: "explain", Scenario: longRing}, LeastBreaths: 2},
		{Request: request{Method: "explainSearch", Scenario: longRing, Params: `{"work":300}`}, LeastBreaths: 2},
		{Request: request{Method: "fixes", Scenario: broken}, LeastBreaths: sites / 2},
		{Request: request{Method: "routes", Scenario: ring, Params: `{` + design + `}`}, LeastBreaths: 11},
		{Request: request{Method: "failures", Scenario: ring, Params: `{` + design + `}`}, LeastBreaths: sites},
		{Request: request{Method: "availability", Scenario: ring, Params: `{` + design + `}`}, LeastBreaths: 5},
		{Request: request{Method: "audit", Scenario: ring, Params: `{` + design + `}`}, LeastBreaths: 1},
		{Request: request{Method: "overview", Scenario: ring, Params: `{` + design + `}`}, LeastBreaths: 5},
		{Request: request{Method: "bill", Scenario: ring, Params: `{` + design + `}`}, LeastBreaths: 1},
		{
			Request:      request{Method: "compare", Scenario: ring, Params: compared},
			LeastBreaths: 2,
		},
		{
			Request:      request{Method: "prices", Scenario: servicetest.Ring(30), Params: solved(30)},
			LeastBreaths: 30,
		},
		{Request: request{Method: "linkPrice", Scenario: longRing, Params: solved(10_000)}, LeastBreaths: 6},
	})
}
