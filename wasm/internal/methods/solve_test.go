package methods_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

type answer struct {
	solver.Result
	Design, Spurs []int
	Proof, Hub    string
}

func TestSolve(t *testing.T) {
	got := servicetest.Decode[answer](t, newPage(t).Call(request{Method: "solve", Scenario: servicetest.Kite}), "done")
	if got.Status != solver.Optimal || got.Cost != 140 || got.Proof != "proved optimal" || got.Hub != "A" {
		t.Errorf("got %+v", got)
	}
	if !slices.Equal(got.Design, []int{0, 1, 2, 3}) || !slices.Equal(got.Spurs, []int{3}) || got.Links != nil {
		t.Errorf("the design %v has the spurs %v and the links %v", got.Design, got.Spurs, got.Links)
	}
}

func TestSolveGroupsTheAcceptedRisks(t *testing.T) {
	const deadEnd = `{"version":2,"hubs":["A"],"unavoidable":"accept",
		"nodes":[{"id":"A","require":0},{"id":"B","require":0},{"id":"C","require":2}],
		"links":[{"source":"A","target":"B","cost":1},{"source":"B","target":"C","cost":1}]}`
	type risks struct{ AcceptedRisks []struct{ Links []int } }
	reply := newPage(t).Call(request{Method: "solve", Scenario: deadEnd})
	got := servicetest.Decode[risks](t, reply, "done").AcceptedRisks
	if len(got) != 1 || !slices.Equal(got[0].Links, []int{0, 1}) {
		t.Errorf("got %+v, want one risk of both links", got)
	}
}

func TestSolveKeepsItsStartOnATie(t *testing.T) {
	const twins = `{"nodes":[{"id":"A","require":1},{"id":"B","require":1}],
		"links":[{"source":"A","target":"B","cost":1},{"source":"A","target":"B","cost":1}]}`
	for start := range 2 {
		call := request{Method: "solve", Scenario: twins, Params: fmt.Sprintf(`{"start":[%d]}`, start)}
		got := servicetest.Decode[answer](t, newPage(t).Call(call), "done")
		if !slices.Equal(got.Design, []int{start}) {
			t.Errorf("from %d: got %v", start, got.Design)
		}
	}
}

func TestSolveNamesTheLinksWithoutACost(t *testing.T) {
	page := newPage(t)
	page.Expect(request{Method: "solve", Scenario: strings.Replace(servicetest.Kite, `,"cost":50`, "", 1)},
		`failed {"message":"the link C–A has no cost","links":[2]}`)
	if !strings.HasPrefix(page.Heard[0], `progress {"revision":`) {
		t.Errorf("a draft is not revised: %q", page.Heard)
	}
}

func TestSolveUsesItsRevisionAndForgetsIt(t *testing.T) {
	page := newPage(t)
	stale := strings.Replace(servicetest.Kite, `"cost":20`, `"cost":7,"costFrom":"length"`, 1)
	moved := request{Method: "solve", Scenario: stale, Params: `{"edit":{"nodes":{"changed":{"y":[3]}}}}`}
	got := servicetest.Decode[answer](t, page.Call(moved), "done")
	want := `progress {"revision":{"version":1,"onGlobe":false,"costs":[{"link":3,"cost":20,"costFrom":"length"}]}}`
	if page.Heard[0] != want || got.Cost != 140 {
		t.Errorf("the cost is %v, after %s", got.Cost, page.Heard[0])
	}
	got = servicetest.Decode[answer](t, page.Call(request{Method: "solve"}), "done")
	if got.Cost != 127 {
		t.Errorf("the scenario that the page sent now costs %v", got.Cost)
	}
}

// grid returns a mesh of protected sites, which takes a search.
func grid(side int) string {
	var nodes, links []string
	for v := range side * side {
		nodes = append(nodes, fmt.Sprintf(`{"id":%d,"require":2}`, v))
		for _, step := range []int{1, side} {
			if w := v + step; w < side*side {
				links = append(links, fmt.Sprintf(`{"source":%d,"target":%d,"cost":%d}`, v, w, 10+v*w%17))
			}
		}
	}
	return `{"nodes":[` + strings.Join(nodes, ",") + `],"links":[` + strings.Join(links, ",") + `]}`
}

func TestACancelledSearchEndsWithItsBestDesign(t *testing.T) {
	page := newPage(t)
	page.CancelOn = `progress {"search":`
	got := servicetest.Decode[answer](t, page.Call(request{Method: "solve", Scenario: grid(20)}), "done")
	first := servicetest.Decode[struct{ Search struct{ Best answer } }](t, page.Heard[1], "progress").Search.Best
	if first.Status != solver.Feasible || len(first.Design) < 400 {
		t.Errorf("the first design is %s, with %d links", first.Status, len(first.Design))
	}
	if got.Status != solver.Feasible || got.Cost > first.Cost || got.Bound >= got.Cost {
		t.Errorf("after a design of %v it ended %s, between %v and %v", first.Cost, got.Status, got.Bound, got.Cost)
	}
}

func TestASearchKeepsTheBoundOfAnEarlierOne(t *testing.T) {
	firstAnswer := func(params string) answer {
		page := newPage(t)
		page.CancelOn = `progress {"search":`
		call := request{Method: "solve", Scenario: grid(20), Params: params}
		return servicetest.Decode[answer](t, page.Call(call), "done")
	}
	plain := firstAnswer(`{}`)
	if got := firstAnswer(fmt.Sprintf(`{"bound":%v}`, plain.Bound+1)); got.Bound != plain.Bound+1 {
		t.Errorf("the bound is %v, want %v", got.Bound, plain.Bound+1)
	}
	if got := firstAnswer(`{"bound":1e9}`); got.Bound != plain.Bound || got.Status != solver.Feasible {
		t.Errorf("after a bound that a design disproves it is %s, with the bound %v", got.Status, got.Bound)
	}
	// Only the bound can end this search so soon.
	call := request{Method: "solve", Scenario: grid(20), Params: fmt.Sprintf(`{"bound":%v}`, plain.Cost)}
	got := servicetest.Decode[answer](t, newPage(t).Call(call), "done")
	if got.Cost != plain.Cost || got.Status != solver.Optimal || got.Proof != "proved optimal" {
		t.Errorf("a design that meets the bound of %v ended at %v, %s", plain.Cost, got.Cost, got.Proof)
	}
}
