package methods_test

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/wasm/internal/methods"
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

	// These take one pass over the scenario, and so are no longer than its patch.
	covered := map[string]bool{"revise": true, "split": true}
	for _, c := range []struct {
		request
		leastBreaths int
	}{
		{request{Method: "parse", Files: []string{ring}}, 2 * sites},
		{request{Method: "suggest", Scenario: ring}, 6 * sites},
		{request{Method: "suggest", Scenario: servicetest.Ring(30), Params: `{"allPairs":true}`}, 800},
		{request{Method: "requireMax", Scenario: ring}, 1},
		{request{Method: "tariff", Scenario: ring}, 1},
		{request{Method: "solve", Scenario: longRing}, 3},
		{request{Method: "explain", Scenario: longRing}, 2},
		{request{Method: "fixes", Scenario: broken}, sites / 2},
		{request{Method: "routes", Scenario: ring, Params: `{` + design + `}`}, 11},
		{request{Method: "failures", Scenario: ring, Params: `{` + design + `}`}, sites},
		{request{Method: "audit", Scenario: ring, Params: `{` + design + `}`}, 1},
		{request{Method: "bill", Scenario: ring, Params: `{` + design + `}`}, 1},
		{request{Method: "compare", Scenario: ring, Params: `{` + design + `,"baseline":` + baseline + `}`}, 2},
		{request{Method: "prices", Scenario: servicetest.Ring(30), Params: `{"tiers":true}`}, 30},
		{request{Method: "linkPrice", Scenario: longRing}, 6},
	} {
		newPage(t).ExpectCancellable(c.request, c.leastBreaths)
		covered[c.Method] = true
	}
	for name := range methods.All {
		if !covered[name] {
			t.Errorf("%s is not shown to be cancellable", name)
		}
	}
}
