package plan_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
)

func TestSplit(t *testing.T) {
	const (
		plane   = `{"id":"A","x":0,"y":0},{"id":"B","x":6,"y":8}`
		pacific = `{"id":"A","lon":179,"lat":0},{"id":"B","lon":-177,"lat":0}`
		drawn   = `{"id":"A","x":0,"y":0},{"id":"B","draw":{"x":6,"y":8}}`
	)
	for name, c := range map[string]struct{ sites, link, junction, first, second string }{
		"a typed cost and a stated length are shared": {
			plane, `"cost":0.05,"length":7`, `,"x":3,"y":4`, `"cost":0.03,"length":3.5`, `"cost":0.02,"length":3.5`,
		},
		"a cost below a hundredth": {plane, `"cost":0.004`, `,"x":3,"y":4`, `"cost":0`, `"cost":0.004`},
		"a few metres": {
			plane, `"cost":0.006,"costFrom":"estimate","length":0.003`, `,"x":3,"y":4`,
			`"cost":0.003,"costFrom":"estimate","length":0.0015`, `"cost":0.003,"costFrom":"estimate","length":0.0015`,
		},
		"other fields are kept": {
			plane, `"status":"built","risks":["r"],"own":1`, `,"x":3,"y":4`,
			`"status":"built","risks":["r"],"own":1`, `"status":"built","risks":["r"],"own":1`,
		},
		"each half is priced by its length": {
			plane, `"cost":1,"costFrom":"length"`, `,"x":3,"y":4`,
			`"cost":10,"costFrom":"length"`, `"cost":10,"costFrom":"length"`,
		},
		"a route that runs backwards": {
			plane, `"costFrom":"length","route":[[6,8],[6,0],[0,0]]`, `,"x":6,"y":0`,
			`"cost":12,"costFrom":"length","route":[[0,0],[6,0]]`,
			`"cost":16,"costFrom":"length","route":[[6,0],[6,8]]`,
		},
		"a route that ends nearer to the source than it starts": {
			plane, `"route":[[-9,0],[0,9],[3,4]]`, `,"x":0,"y":9`, `"route":[[-9,0],[0,9]]`, `"route":[[0,9],[3,4]]`,
		},
		"a route of two points": {
			plane, `"route":[[0,0],[6,8]]`, `,"x":3,"y":4`, `"route":[[0,0],[3,4]]`, `"route":[[3,4],[6,8]]`,
		},
		"across the date line": {pacific, `"cost":4`, `,"lon":-179,"lat":0`, `"cost":2`, `"cost":2`},
		"a route in metres on the globe": {
			pacific, `"route":[[0,0],[0,500],[0,900]]`, `,"lon":-179,"lat":0`,
			`"route":[[0,0],[0,500]]`, `"route":[[0,500],[0,900]]`,
		},
		"an estimate is shared, and no position is made up": {
			drawn, `"cost":9,"costFrom":"estimate"`, ``,
			`"cost":4.5,"costFrom":"estimate"`, `"cost":4.5,"costFrom":"estimate"`,
		},
	} {
		s, _, err := solver.ParseScenario([]byte(`{"pricing":{"perKm":2},"nodes":[` + c.sites +
			`],"links":[{"id":"L","source":"A","target":"B",` + c.link + `}]}`))
		if err != nil {
			t.Fatal(name, err)
		}
		before := asJSON(t, s)
		junction, halves := plan.Split(s, s.Links[0], "J")
		got := strings.Join([]string{asJSON(t, junction), asJSON(t, halves[0]), asJSON(t, halves[1])}, "\n")
		want := `{"id":"J","require":0` + c.junction + "}\n" +
			`{"id":"L.1","source":"A","target":"J",` + c.first + "}\n" +
			`{"id":"L.2","source":"J","target":"B",` + c.second + "}"
		if got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, want)
		}
		if asJSON(t, s) != before {
			t.Errorf("%s: the scenario has changed", name)
		}
	}
}

func asJSON(t *testing.T, value any) string {
	t.Helper()
	data, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
