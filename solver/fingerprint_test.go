package solver_test

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func fingerprint(t rapid.TB, s *solver.Scenario) string {
	t.Helper()
	text, err := solver.Fingerprint(s)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func fingerprintOfText(t *testing.T, text string) string {
	t.Helper()
	s, _, err := solver.ParseScenario([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return fingerprint(t, s)
}

const ruledTriangle = `{"version":2,"name":"N","currency":"EUR","connectivity":"node","hubs":["A"],"ducts":"avoid",
	"goal":{"kind":"budget","amount":50},"limits":{"backupHops":5},"valueUnit":"homes",
	"nodes":[{"id":"A","require":0,"x":0,"y":0},{"id":"B","require":2,"x":1,"y":0,"label":"Bree"},
		{"id":"C","require":0,"x":1,"y":1,"value":7,"cost":2,"data":{"own":1}}],
	"links":[{"source":"A","target":"B","cost":3,"risks":["bridge"],"label":"Low road"},
		{"source":"B","target":"C","cost":4,"risks":["bridge"]},{"source":"C","target":"A","cost":5},
		{"source":"A","target":"B","cost":6,"status":"built"}]}`

func TestAFingerprintChangesOnlyWithTheProblem(t *testing.T) {
	isSame := func(text, old, edited string) bool {
		if !strings.Contains(text, old) {
			t.Fatalf("there is no %s", old)
		}
		return fingerprintOfText(t, text) == fingerprintOfText(t, strings.ReplaceAll(text, old, edited))
	}
	for old, edited := range map[string]string{
		`"N"`: `"M"`, "EUR": "GBP", "homes": "people", "Bree": "Brill", "Low": "High", "bridge": "tunnel",
		`"own":1`: `"own":2`, `"y":1`: `"y":9`, `"cost":6`: `"cost":1`, `"C"`: `"D"`,
		`"version":2`: `"version":2,"hub":"B","yearlyBudgets":[9],"reliability":{"repairHours":3},"design":[0]`,
	} {
		if !isSame(ruledTriangle, old, edited) {
			t.Errorf("%s for %s changed it", edited, old)
		}
	}
	for old, edited := range map[string]string{
		`"node"`: `"edge"`, `["A"]`: `["C"]`, "avoid": "warn", "budget": "coverage", `"amount":50`: `"amount":50.5`,
		`"backupHops":5`: `"backupHops":4`, `"require":2`: `"require":1`, `"value":7`: `"value":0.7`,
		`"cost":2`: `"cost":1`, `"cost":5`: `"cost":5.5`, "built": "required", `4,"risks":["bridge"]`: "4",
		`"version":2`: `"version":2,"unavoidable":"accept"`,
	} {
		if isSame(ruledTriangle, old, edited) {
			t.Errorf("%s for %s left it alone", edited, old)
		}
	}
	if isSame(strings.Replace(ruledTriangle, "backupHops", "backupKm", 1), `"y":1`, `"y":9`) {
		t.Error("a move left it alone under a limit in km")
	}
}

// editSomething changes one field, which may or may not matter.
func editSomething(t *rapid.T, s solver.Scenario) *solver.Scenario {
	s.Nodes, s.Links = slices.Clone(s.Nodes), slices.Clone(s.Links)
	site := &s.Nodes[rapid.IntRange(0, len(s.Nodes)-1).Draw(t, "site")]
	link := &s.Links[rapid.IntRange(0, len(s.Links)-1).Draw(t, "link")]
	rapid.SampledFrom([]func(){
		func() { site.Label = "Renamed" },
		func() { site.Require = (site.Require + 1) % 3 },
		func() { site.Cost++ },
		func() { site.Junction = !site.Junction },
		func() { link.Cost = new(2.0) },
		func() { link.Length = new(7.0) },
		func() { link.Risks = nil },
		func() { link.Status = solver.Built },
		func() { link.Status = solver.Excluded },
		func() { s.Goal.Amount /= 2 },
		func() { s.Ducts = "" },
		func() { s.Unavoidable = "" },
		func() { s.Limits = solver.Limits{} },
	}).Draw(t, "edit")()
	return &s
}

func TestARestatedResultIsWhatASolveWouldGive(t *testing.T) {
	restated, refused := 0, 0
	proptest.Check(t, 1000, func(t *rapid.T) {
		s := scenariotest.RandomWithMoney(t, 6, 10)
		if len(s.Links) == 0 {
			return
		}
		edited, before := editSomething(t, *s), solve(t, s, solver.Options{})
		got, err := solver.Restate(edited, before)
		if err != nil && before.HasDesign() {
			refused++
		}
		if fingerprint(t, s) != fingerprint(t, edited) {
			return
		}
		want := solve(t, edited, solver.Options{Start: before.Design()})
		if want.Status != before.Status || (err == nil) != want.HasDesign() {
			t.Fatalf("%s became %s, and restating gave %v", before.Status, want.Status, err)
		}
		if err != nil {
			return
		}
		restated++
		want.Method, want.Seconds, want.Statistics = got.Method, got.Seconds, got.Statistics
		if !reflect.DeepEqual(got, want) {
			text, _ := json.Marshal([]*solver.Result{got, want})
			t.Fatalf("got and want: %s", text)
		}
	})
	if restated < 100 || refused < 10 {
		t.Errorf("%d were restated, and %d refused", restated, refused)
	}
}
