package methods_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
	"github.com/twinpath/twinpath/wasm/internal/methods"
	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

type request = servicetest.Request

func newPage(t *testing.T) *servicetest.Page { return servicetest.NewPage(t, methods.All) }

func TestParse(t *testing.T) {
	page := newPage(t)
	page.Expect(request{Method: "parse", Files: []string{`{"nodes":[{"id":7,"own":true}]}`}}, `done {
		"scenario":{"version":1,"connectivity":"node","nodes":[{"id":"7","require":1,"own":true}],"links":[]},
		"notices":["No site has a level (\"require\"), so every site must be connected (level 1)."]}`)
	page.Expect(request{Method: "parse", Files: []string{`{"nodes":[]}`}},
		`done {"scenario":{"version":1,"connectivity":"node","nodes":[],"links":[]},"notices":[]}`)
	page.Expect(request{Method: "parse", Files: []string{`{"nodes":7}`}},
		`failed {"message":"line 1, column 10: nodes: must be a list in [ ], not 7"}`)
}

func TestSplit(t *testing.T) {
	page := newPage(t)
	page.Expect(request{Method: "split", Scenario: servicetest.Kite, Params: `{"link":2,"junction":"E"}`}, `done {
		"junction":{"id":"E","require":0,"x":2,"y":1.5},
		"halves":[{"source":"C","target":"E","cost":25},{"source":"E","target":"A","cost":25}]}`)
	page.Expect(request{Method: "split", Params: `{"link":4}`}, `failed {"message":"there is no link 4"}`)
}

func TestHalvesKeepTheirLengthsAndCostsIfTheirJunctionGoesAside(t *testing.T) {
	const (
		pair = `{"pricing":{"perKm":10,"detour":%v},"nodes":[{"id":"A","x":0,"y":0},{"id":"B","x":4,"y":0}],
			"links":[{"source":"A","target":"B","cost":1,"costFrom":"length"}]}`
		params = `{"link":0,"junction":"C","isAside":true}`
	)
	for detour, cost := range map[float64]float64{1: 20, 1.5: 30} {
		reply := newPage(t).Call(request{Method: "split", Scenario: fmt.Sprintf(pair, detour), Params: params})
		for _, half := range servicetest.Decode[struct{ Halves [2]solver.Link }](t, reply, "done").Halves {
			if *half.Length != 2 || *half.Cost != cost || plan.FollowsLength(half) != (detour == 1) {
				t.Errorf("with a detour of %v: %s", detour, reply)
			}
		}
	}
}

func TestSuggest(t *testing.T) {
	const sites = `{"pricing":{"perKm":2},"links":[],
		"nodes":[{"id":"A","x":0,"y":0},{"id":"B","x":3,"y":4},{"id":"C"}]}`
	page := newPage(t)
	page.Expect(request{Method: "suggest", Scenario: sites}, `done {"change":{"newLinks":[
		{"link":{"source":"A","target":"B","cost":10,"costFrom":"length","suggested":true},"origin":-1}]},
		"notice":"No links were suggested for 1 site without a real position: C."}`)
	page.Expect(request{Method: "suggest", Params: `{"allPairs":true}`}, `done {"change":{"newLinks":[
		{"link":{"source":"A","target":"B","cost":10,"costFrom":"length","suggested":true},"origin":-1},
		{"link":{"source":"A","target":"C","cost":10,"costFrom":"estimate","suggested":true},"origin":-1},
		{"link":{"source":"B","target":"C","cost":10,"costFrom":"estimate","suggested":true},"origin":-1}]}}`)
}

func TestRequireMaxLeavesTheScenarioAlone(t *testing.T) {
	unprotected := strings.ReplaceAll(servicetest.Kite, `"require":2`, `"require":1`)
	page := newPage(t)
	page.Expect(request{Method: "requireMax", Scenario: unprotected},
		`done {"levels":[2,2,2,1],"notice":"Protected 3 of 4 sites; 1 site can only be connected."}`)
	if tree := servicetest.Decode[answer](t, page.Call(request{Method: "solve"}), "done"); tree.Cost != 90 {
		t.Errorf("the scenario now costs %v", tree.Cost)
	}
}
