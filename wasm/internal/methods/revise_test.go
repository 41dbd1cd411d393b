package methods_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

// stale stores a cost of 1 with every link. By length, at 10 per km, they cost:
// 0: 50, 1: 40, 2: typed, 3: 70 by its stated length, 4: 50 as an estimate.
const stale = `{"pricing":{"perKm":10},"nodes":[
	{"id":"A","x":0,"y":0},{"id":"B","x":3,"y":4},{"id":"C","x":3,"y":0},{"id":"D","draw":{"x":1,"y":1}}],"links":[
	{"source":"A","target":"B","cost":1,"costFrom":"length"},
	{"source":"B","target":"C","cost":1,"costFrom":"length"},
	{"source":"A","target":"B","cost":1},
	{"source":"A","target":"C","cost":1,"costFrom":"length","length":7},
	{"source":"C","target":"D","cost":1,"costFrom":"estimate"}]}`

func revisedCosts(t *testing.T, scenario, edit string) string {
	t.Helper()
	reply := newPage(t).Call(request{Method: "revise", Scenario: scenario, Params: edit})
	var costs []string
	for _, c := range servicetest.Decode[struct{ Costs []map[string]any }](t, reply, "done").Costs {
		costs = append(costs, fmt.Sprintf("%v: %v %v", c["link"], c["cost"], c["costFrom"]))
	}
	return strings.Join(costs, ", ")
}

func TestWhichEditsVoidACost(t *testing.T) {
	const measured = "0: 50 length, 1: 40 length, 3: 70 length"
	const all = measured + ", 4: 50 estimate"
	for edit, want := range map[string]string{
		`{}`:                              "",
		`{"settings":["name","hub"]}`:     "",
		`{"settings":["name","pricing"]}`: all,
		`{"settings":["kmPerUnit"]}`:      all,

		`{"nodes":{"changed":{"require":[0,1,2],"label":[0],"draw":[0,3]}}}`: "",
		`{"nodes":{"changed":{"x":[0]}}}`:                                    "0: 50 length, 3: 70 length",
		`{"nodes":{"changed":{"y":[1]}}}`:                                    "0: 50 length, 1: 40 length",
		`{"nodes":{"changed":{"lon":[2]}}}`:                                  "1: 40 length, 3: 70 length",
		`{"nodes":{"changed":{"lat":[2]}}}`:                                  "1: 40 length, 3: 70 length",

		`{"links":{"changed":{"status":[0],"label":[1],"risks":[3]}}}`: "",
		`{"links":{"changed":{"length":[2,3]}}}`:                       "3: 70 length",
		`{"links":{"changed":{"route":[0],"costFrom":[1]}}}`:           "0: 50 length, 1: 40 length",
		`{"links":{"changed":{"source":[0],"target":[1],"cost":[3]}}}`: measured,
		`{"links":{"added":[1,2,4]}}`:                                  "1: 40 length",
	} {
		got := revisedCosts(t, stale, edit)
		if got != want {
			t.Errorf("%s: got %q, want %q", edit, got, want)
		}
	}
}

func TestRevisedCosts(t *testing.T) {
	const estimate = `"cost":1,"costFrom":"estimate"`
	for name, c := range map[string]struct{ old, new, edit, want string }{
		"a draft gets its missing cost": {`"cost":1,"costFrom":"length"`, `"costFrom":"length"`, `{}`, "0: 50 length"},
		"and its missing estimate":      {estimate, `"costFrom":"estimate"`, `{}`, "4: 50 estimate"},
		"but no typed cost":             {`"B","cost":1}`, `"B"}`, `{}`, ""},
		"a right cost is not sent":      {`"cost":1`, `"cost":50`, `{"links":{"added":[0]}}`, ""},
		"nothing follows no price":      {`"pricing":{"perKm":10},`, ``, `{"settings":["pricing"]}`, ""},
		"an unknown length is guessed": {
			estimate, `"cost":1,"costFrom":"length"`, `{"links":{"changed":{"costFrom":[4]}}}`, "4: 50 estimate",
		},
		"a guess gives way to a position": {
			`"draw":{"x":1,"y":1}`, `"x":3,"y":2`, `{"nodes":{"changed":{"x":[3]}}}`, "4: 20 length",
		},
	} {
		got := revisedCosts(t, strings.Replace(stale, c.old, c.new, 1), c.edit)
		if got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestTheCommonerKindOfPositionDecidesTheGlobe(t *testing.T) {
	const mixed = `{"id":"A","x":0,"y":0},{"id":"B","lon":0,"lat":0}`
	for sites, onGlobe := range map[string]bool{mixed: true, mixed + `,{"id":"C","x":1,"y":1}`: false} {
		newPage(t).Expect(request{Method: "revise", Scenario: `{"links":[],"nodes":[` + sites + `]}`},
			fmt.Sprintf(`done {"version":1,"onGlobe":%v,"costs":[]}`, onGlobe))
	}
}

func TestColumnsNameAndKindBearOnACost(t *testing.T) {
	const edit = `{"links":{"changed":{"data":[0,3],"label":[1],"kind":[2],"status":[4]}}}`
	got := revisedCosts(t, servicetest.Rated, edit)
	if want := "0: 100 length, 1: 150 length, 2: 7 length, 3: 100 estimate"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
