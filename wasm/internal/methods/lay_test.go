package methods_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

// laid revises a scenario, and tells its drops by site and cost, and how many streets it has.
func laid(t *testing.T, scenario, edit string) string {
	t.Helper()
	reply := newPage(t).Call(request{Method: "revise", Scenario: scenario, Params: edit})
	change := servicetest.Decode[struct{ Change *plan.Change }](t, reply, "done").Change
	if change == nil {
		return "not laid"
	}
	s, _, err := solver.ParseScenario([]byte(scenario))
	if err != nil {
		t.Fatal(err)
	}
	var drops []string
	links := change.Apply(s).Links
	for _, link := range links {
		if link.Kind == solver.Drop {
			drops = append(drops, fmt.Sprintf("%s %.0f", link.Source, *link.Cost))
		}
	}
	slices.Sort(drops)
	return fmt.Sprintf("%s; %d streets", strings.Join(drops, ", "), len(links)-len(drops))
}

func TestWhichEditsLayDrops(t *testing.T) {
	const (
		level      = `{"nodes":{"changed":{"require":[0,2]}}}`
		dropOfA    = `{"source":"A","target":"drop point 1","kind":"drop","cost":20,"costFrom":"length"},`
		hubs       = `{"settings":["hubs"]}`
		separation = `{"settings":["minSeparationMetres"]}`
	)
	protectA := []string{`"A","require":1`, `"A","require":2`}
	twoDrops := []string{`"count":1`, `"count":2`}
	for name, c := range map[string]struct {
		replaced   []string
		edit, want string
	}{
		"no edit":                {nil, `{}`, "not laid"},
		"a name":                 {nil, `{"nodes":{"changed":{"label":[2]}}}`, "not laid"},
		"a new site":             {nil, `{"nodes":{"added":[2]}}`, "A 20, B 20, C 30; 5 streets"},
		"new settings":           {nil, `{"settings":["drops"]}`, "A 20, B 20, C 30; 5 streets"},
		"a new separation":       {nil, separation, "A 20, B 20; 4 streets"},
		"a drop removed by hand": {[]string{dropOfA, ""}, `{"links":{"removed":true}}`, "B 20; 3 streets"},
		"a moved site": {
			[]string{`"x":100,"y":-20`, `"x":-10,"y":90`}, `{"nodes":{"changed":{"x":[0]}}}`, "A 10, B 20; 4 streets",
		},
		"protected, with one drop":  {protectA, level, "not laid"},
		"protected, with two drops": {slices.Concat(protectA, twoDrops), level, "A 20, A 25, B 20; 5 streets"},
		"any other level":           {twoDrops, level, "not laid"},
		"a hub, with two drops": {
			append(twoDrops, `"drops":`, `"version":2,"hubs":["A"],"drops":`), hubs, "A 20, A 25, B 20; 5 streets",
		},
		"a protected value, with two drops": {
			append(twoDrops, `"drops":`, `"version":2,"drops":`,
				`"A","require":1`, `"A","require":0,"protectedValue":3`),
			`{"nodes":{"changed":{"protectedValue":[0]}}}`, "A 20, A 25, B 20; 5 streets",
		},
		"a pasted drop, with its own point": {
			[]string{
				dropOfA, `{"source":"A","target":"drop point 9","kind":"drop","cost":7},`,
				`{"id":"W",`, `{"id":"drop point 9","kind":"junction","require":0,"x":100,"y":0},{"id":"W",`,
			},
			`{"nodes":{"added":[5]},"links":{"added":[0]}}`, "A 7, B 20; 4 streets",
		},
		"no longer a hub": {
			append(twoDrops, dropOfA, dropOfA+strings.Replace(dropOfA, "drop point 1", "W", 1)), hubs,
			"A 20, B 20; 4 streets",
		},
		"no longer protected": {
			append(twoDrops, dropOfA, dropOfA+strings.Replace(dropOfA, "drop point 1", "W", 1)), level,
			"A 20, B 20; 4 streets",
		},
	} {
		if got := laid(t, strings.NewReplacer(c.replaced...).Replace(servicetest.Block), c.edit); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestSolveAnswersForTheLaidScenarioAndKeepsItsOwn(t *testing.T) {
	page := newPage(t)
	moved := strings.Replace(servicetest.Block, `"x":100,"y":-20`, `"x":350,"y":-10`, 1)
	params := `{"start":[0,1,3,4],"edit":{"nodes":{"changed":{"x":[0]}}}}`
	type answer struct{ Cost float64 }
	reply := page.Call(request{Method: "solve", Scenario: moved, Params: params})
	if got := servicetest.Decode[answer](t, reply, "done").Cost; got != 10+50+300+20 {
		t.Errorf("with its drop laid anew it costs %v", got)
	}
	if got := servicetest.Decode[answer](t, page.Call(request{Method: "solve"}), "done").Cost; got != 20+300+300+20 {
		t.Errorf("as the page sent it, it costs %v", got)
	}
}

func TestAmongStreetsProtectionTakesSecondDrops(t *testing.T) {
	page := newPage(t)
	page.Expect(request{Method: "requireMax", Scenario: servicetest.Block}, `done {"levels":[2,2,0,0,0,0,0],
		"notice":"Protected 2 of 3 sites; 1 site cannot be reached.","secondDrops":true}`)
}

func TestASuggestedLinkMayEndOnABuiltLine(t *testing.T) {
	reply := newPage(t).Call(request{Method: "suggest", Scenario: `{"pricing":{"perKm":1},"nodes":[
		{"id":"W","x":-9,"y":0},{"id":"E","x":9,"y":0},{"id":"N","x":0,"y":2},{"id":"S","x":0,"y":-3}],
		"links":[{"source":"W","target":"E","cost":1,"status":"built","route":[[-9,0],[9,0]]}]}`})
	change := servicetest.Decode[struct{ Change plan.Change }](t, reply, "done").Change
	isTap := func(added plan.NewLink) bool {
		return added.Link.Source == "N" && added.Link.Target == change.NewSites[0].ID && *added.Link.Cost == 2
	}
	if len(change.NewSites) != 1 || !slices.ContainsFunc(change.NewLinks, isTap) {
		t.Errorf("got %s", reply)
	}
}
