package methods_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

type keptAnswer struct {
	answer
	IsRestated bool
}

// stoppedAt returns the first design of a search as a verdict, with some members replaced.
func stoppedAt(t *testing.T, scenario string, members map[string]any) (string, answer) {
	page := newPage(t)
	page.CancelOn = `progress {"search":`
	reply := page.Call(request{Method: "solve", Scenario: scenario})
	verdict := servicetest.Decode[map[string]any](t, reply, "done")
	maps.Copy(verdict, members)
	text, _ := json.Marshal(verdict) // it has just been read
	return string(text), servicetest.Decode[answer](t, reply, "done")
}

func solveKnowing(t *testing.T, scenario, verdict string, isHeld bool) (got keptAnswer, isAfresh bool) {
	page := newPage(t)
	page.CancelOn = `progress {"search":`
	params := fmt.Sprintf(`{"verdicts":[%s],"isHeld":%t}`, verdict, isHeld)
	reply := page.Call(request{Method: "solve", Scenario: scenario, Params: params})
	return servicetest.Decode[keptAnswer](t, reply, "done"), slices.Contains(page.Heard, `progress {"afresh":true}`)
}

func TestAVerdictHoldsOnlyForItsOwnProblem(t *testing.T) {
	mesh := grid(20)
	renamed := strings.Replace(mesh, `{"nodes":[{`, `{"name":"New","hub":"7","nodes":[{"label":"Bree",`, 1)
	repriced := strings.Replace(mesh, `"cost":10}`, `"cost":11}`, 1)
	open, first := stoppedAt(t, mesh, nil)
	proved, _ := stoppedAt(t, mesh, map[string]any{"status": "optimal", "bound": first.Cost})

	got, isAfresh := solveKnowing(t, renamed, open, true)
	if !got.IsRestated || isAfresh || got.Cost != first.Cost || got.Bound != first.Bound || got.Hub != "7" {
		t.Errorf("a held search gave way to %+v", got)
	}
	got, _ = solveKnowing(t, renamed, proved, false)
	if !got.IsRestated || got.Proof != "proved optimal" {
		t.Errorf("a proof became %q", got.Proof)
	}
	got, isAfresh = solveKnowing(t, repriced, proved, true)
	if got.IsRestated || !isAfresh || got.Bound >= got.Cost {
		t.Errorf("the proof of another problem gave %q", got.Proof)
	}
	damaged, _ := stoppedAt(t, mesh, map[string]any{"status": "optimal", "design": first.Design[1:]})
	got, _ = solveKnowing(t, mesh, damaged, false)
	if got.IsRestated || got.Status != solver.Feasible {
		t.Errorf("a damaged verdict gave %q", got.Proof)
	}
}

func TestASearchGoesOnFromAnOpenVerdict(t *testing.T) {
	_, first := stoppedAt(t, grid(20), nil)
	verdict, _ := stoppedAt(t, grid(20), map[string]any{"bound": first.Cost - 1})
	got, _ := solveKnowing(t, grid(20), verdict, false)
	if got.IsRestated || got.Cost > first.Cost || got.Cost == first.Cost && got.Bound != first.Cost-1 {
		t.Errorf("from %v it came to %v, with the bound %v", first.Cost, got.Cost, got.Bound)
	}
}

func TestRestatingQuotesTheNewNames(t *testing.T) {
	tail := strings.NewReplacer(
		`{"nodes":[`, `{"version":2,"hubs":["0"],"unavoidable":"accept",
			"nodes":[{"id":"T","label":"Bree","require":2},`,
		`"links":[`, `"links":[{"source":"T","target":"9","cost":1},`,
	).Replace(grid(20))
	verdict, _ := stoppedAt(t, tail, nil)
	page := newPage(t)
	got := page.Call(request{Method: "restate", Scenario: strings.Replace(tail, "Bree", "Brill", 1), Params: verdict})
	if !strings.Contains(verdict, "Bree") || !strings.Contains(got, "Brill") || strings.Contains(got, "Bree") {
		t.Errorf("got %.300s", got)
	}
	page.Expect(request{Method: "restate", Scenario: grid(20), Params: verdict},
		`failed {"message":"the search was of another problem"}`)
}

func TestABudgetStaysTooSmallUntilItsTextWouldBeWrong(t *testing.T) {
	const poor = `{"version":2,"currency":"EUR","hubs":["A"],"goal":{"kind":"budget","amount":1},
		"nodes":[{"id":"A","require":0},{"id":"B","require":1,"value":1}],
		"links":[{"source":"A","target":"B","cost":5}]}`
	verdict, _ := stoppedAt(t, poor, nil)
	for scenario, isKept := range map[string]bool{poor: true, strings.Replace(poor, "EUR", "GBP", 1): false} {
		got, _ := solveKnowing(t, scenario, verdict, false)
		if got.IsRestated != isKept || strings.Contains(got.Reason.Message, "EUR") != isKept {
			t.Errorf("got %q, restated: %t", got.Reason.Message, got.IsRestated)
		}
	}
}
