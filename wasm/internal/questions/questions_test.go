package questions_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/wasm/internal/questions"
	"github.com/twinpath/twinpath/wasm/internal/servicetest"
)

type request = servicetest.Request

func newPage(t *testing.T) *servicetest.Page { return servicetest.NewPage(t, questions.All) }

func TestFixes(t *testing.T) {
	page := newPage(t)
	page.Expect(request{Method: "fixes", Scenario: servicetest.Kite}, `done []`)
	protectedTail := strings.Replace(servicetest.Kite, `"D","require":1`, `"D","require":2`, 1)
	page.Expect(request{Method: "fixes", Scenario: protectedTail}, `done [
		{"kind":"bypass-link",
			"message":"Add a link B–D, 5 km at a cost of 50. It gives A and D two routes all the way.",
			"link":{"source":"B","target":"D","cost":50,"costFrom":"length"},"feasible":true},
		{"kind":"suggest-links","message":"Suggest links: add 2 candidates between neighbours.","change":{"newLinks":[
			{"link":{"source":"A","target":"D","cost":64.03,"costFrom":"length","suggested":true},"origin":-1},
			{"link":{"source":"B","target":"D","cost":50,"costFrom":"length","suggested":true},"origin":-1}]},
			"feasible":true},
		{"kind":"accept-risks","message":"Protect as far as the links allow, and list the risks that remain.",
			"feasible":true},
		{"kind":"lower-sites","message":"Lower D to connected.","levels":[{"site":"D","require":1}],"feasible":true},
		{"kind":"protect-max","message":"Protect all that can be: 3 of 4 sites.",
			"levels":[{"site":"C","require":2},{"site":"D","require":1}],"feasible":true},
		{"kind":"shortest-link","message":"Add a second link C–D, 2 km at a cost of 20.",
			"link":{"source":"C","target":"D","cost":20,"costFrom":"length"},"feasible":false}]`)
}

func TestRoutes(t *testing.T) {
	const toB = `{"from":"A","to":"B",
		"primary":{"sites":["A","B"],"links":[0],"hops":1,"km":4},
		"backup":{"sites":["A","C","B"],"links":[2,1],"hops":2,"km":8}}`
	page := newPage(t)
	for sites, selected := range map[string]string{
		`[]`:    ``,
		`["A"]`: ``,
		`["B"]`: `"selected":` + toB + `,`,
		`["D","C"]`: `"selected":{"from":"D","to":"C",
			"primary":{"sites":["D","C"],"links":[3],"hops":1,"km":2}},`,
	} {
		params := `{"design":[0,1,2,3],"sites":` + sites + `}`
		page.Expect(request{Method: "routes", Scenario: servicetest.Kite, Params: params},
			`done {`+selected+`"longest":[`+toB+`],"count":1}`)
	}
	page.Expect(request{Method: "routes", Params: `{"sites":["Z"]}`}, `failed {"message":"there is no site \"Z\""}`)
}

const (
	caveat = "This scenario only warns of shared ducts, and treats every link as failing alone. " +
		"For a design that survives their cuts, set it to avoid them."
	hubLoss = `"hubLoss":"If the only hub, A, fails, every site is cut off from it. ` +
		`Only a second hub protects against that."`
)

func TestFailures(t *testing.T) {
	page := newPage(t)
	const params = `{"design":[0,1],"sites":["B"]}`
	page.Expect(request{Method: "failures", Scenario: servicetest.Kite, Params: params}, `done {
		"outage":{"cutOff":["C"],"message":"1 site cut off from A: C."},
		"weak":{"hub":"A","hubs":["A"],`+hubLoss+`,"unreached":["D"],"singlePoints":[
			{"link":0,"name":"A–B","lost":2,"protected":1,"standing":"fault"},
			{"site":"B","name":"B","lost":1,"protected":0},
			{"link":1,"name":"B–C","lost":1,"protected":0}],"ducts":[]},
		"count":3,"caveat":"`+caveat+`"}`)
}

func TestFailuresWithoutADesignAreThoseOfTheBuiltLinks(t *testing.T) {
	built := strings.Replace(servicetest.Kite, `"cost":40`, `"status":"built","risks":["bridge"]`, 1)
	newPage(t).Expect(request{Method: "failures", Scenario: built, Params: `{"links":[0]}`}, `done {
		"outage":{"cutOff":["B"],"message":"1 site cut off from A: B."},
		"weak":{"hub":"A","hubs":["A"],`+hubLoss+`,"unreached":["C","D"],
			"singlePoints":[{"link":0,"name":"A–B","lost":1,"protected":1,"standing":"fault"}],
			"ducts":[{"name":"bridge","links":[0],"protected":["B"],
				"message":"Cutting the duct “bridge” parts 1 protected site from A: B."}]},
		"count":1,"caveat":"`+caveat+`"}`)
}

func TestFailuresCountsMoreThanItLists(t *testing.T) {
	path := request{Method: "failures", Scenario: servicetest.Ring(151)}
	path.Params = `{"design":` + servicetest.Indices(150) + `,"most":200}`
	got := servicetest.Decode[struct {
		Count int
		Weak  struct{ SinglePoints []struct{ Lost int } }
	}](t, newPage(t).Call(path), "done")
	if listed := got.Weak.SinglePoints; got.Count != 299 || len(listed) != 200 || listed[0].Lost != 150 {
		t.Errorf("%d of %d are listed, and the first loses %d", len(listed), got.Count, listed[0].Lost)
	}
}

func TestAuditCountsRequiredLinks(t *testing.T) {
	page := newPage(t)
	const picked = `{"design":[0,2,3],"best":{"status":"optimal","cost":112,"bound":112}}`
	page.Expect(request{Method: "audit", Scenario: servicetest.Kite, Params: picked}, `done {
		"valid":true,"cost":140,"new":{"hops":4,"km":14},"built":{"hops":0,"km":0},
		"optimum":{"low":112,"high":112},"excess":{"low":28,"high":28},
		"message":"Every requirement is met, at 28 (25%) above the optimum.","ducts":[],`+hubLoss+`,
		"requirements":"Every connected or protected site must be joined, `+
		`and protected sites must stay joined after any one link or site failure.",
		"worstBackup":{"site":"B","failure":{"link":0},"route":{"sites":["A","C","B"],"links":[2,1],"hops":2,"km":8},
			"km":8,"hops":2,"ms":0.0392,"figures":"8 km, 2 hops, 0.04 ms",
			"cause":"B, after the cut of A–B","directKm":4}}`)
	got := servicetest.Decode[struct {
		Valid  bool
		Reason solver.Reason
	}](t, page.Call(request{Method: "audit", Params: `{"design":[0,2]}`}), "done")
	if got.Valid || got.Reason.Kind != solver.NoRoute || !slices.Equal(got.Reason.Side, []string{"D"}) {
		t.Errorf("without the tail: %+v", got)
	}
}

func TestCompare(t *testing.T) {
	baseline := strings.Replace(servicetest.Kite, `{`, `{"design":[0,1,3],`, 1)
	params := `{"baseline":` + baseline + `,"design":[0,2,3]}`
	newPage(t).Expect(request{Method: "compare", Scenario: servicetest.Kite, Params: params}, `done {
		"baseline":{"cost":90,"new":{"hops":3,"km":9},"built":{"hops":0,"km":0}},
		"design":{"cost":110,"new":{"hops":3,"km":11},"built":{"hops":0,"km":0}},"change":20,
		"added":[{"source":"C","target":"A","name":"C–A","cost":50,"link":2}],
		"dropped":[{"source":"B","target":"C","name":"B–C","cost":30,"link":1}],
		"worstBackup":{"baseline":{"km":4,"hops":1},"design":{"km":4,"hops":1},"change":{"km":0,"hops":0}}}`)
}

func TestExplain(t *testing.T) {
	reply := newPage(t).Call(request{Method: "explain", Scenario: servicetest.Kite})
	got := servicetest.Decode[solver.Explanation](t, reply, "done")
	var bought []int
	for _, choice := range got.Traceback {
		bought = append(bought, choice.Bought...)
	}
	slices.Sort(bought)
	if !got.SeriesParallel || got.StepCount != 2 || len(got.Steps) != 2 || !slices.Equal(bought, []int{0, 1, 2, 3}) {
		t.Errorf("%d steps of %d, which buy %v", len(got.Steps), got.StepCount, bought)
	}
}

const solvedKite = `"base":{"design":[0,1,2,3],"best":{"status":"optimal","cost":140,"bound":140}}`

func TestPricesOfAStoppedSearchGoByItsBound(t *testing.T) {
	page := newPage(t)
	const params = `{"base":{"design":[0,1,2,3],"best":{"status":"feasible","cost":140,"bound":125}},"sites":["B"]}`
	page.Call(request{Method: "prices", Scenario: servicetest.Kite, Params: params})
	const want = `progress {"price":{"site":"B","from":2,"to":1,"amount":{"low":35,"high":50}}}`
	if !slices.Contains(page.Heard, want) {
		t.Errorf("got\n%s", strings.Join(page.Heard, "\n"))
	}
}

func TestPrices(t *testing.T) {
	page := newPage(t)
	const params = `{` + solvedKite + `,"sites":["B"],"tiers":true}`
	page.Call(request{Method: "prices", Scenario: servicetest.Kite, Params: params})
	want := []string{
		`progress {"count":6}`,
		`progress {"tiers":{"connectOnly":{"amount":{"low":90,"high":90}},` +
			`"linkCuts":{"amount":{"low":140,"high":140}},"siteFailures":{"amount":{"low":140,"high":140}}}}`,
		`progress {"price":{"site":"B","from":2,"to":1,"amount":{"low":50,"high":50}}}`,
		`done {}`,
	}
	if !slices.Equal(page.Heard, want) {
		t.Errorf("got\n%s", strings.Join(page.Heard, "\n"))
	}
	page.Call(request{Method: "prices", Params: `{` + solvedKite + `}`})
	if len(page.Heard) != 1+6+1 {
		t.Errorf("all sites, without tiers:\n%s", strings.Join(page.Heard, "\n"))
	}
}

func TestLinkPrice(t *testing.T) {
	secondTail := strings.Replace(servicetest.Kite, `"cost":20}`, `"cost":20},{"source":"B","target":"D","cost":55}`, 1)
	const params = `{` + solvedKite + `,"link":3}`
	newPage(t).Expect(request{Method: "linkPrice", Scenario: secondTail, Params: params}, `done {
		"link":3,"in":{"amount":{"low":0,"high":0}},"out":{"amount":{"low":35,"high":35}},
		"flip":{"amount":{"low":55,"high":55}},"message":"This link is worth buying at any cost below 55."}`)
}

func TestTariffNamesTheRateThatCounts(t *testing.T) {
	for link, want := range map[int]string{
		1: `done {"fixed":0,"perKm":30,"rate":1,"isForDrops":false}`,
		2: `done {"fixed":7,"perKm":0,"rate":-1,"isForDrops":true}`,
		4: `done {"fixed":0,"perKm":10,"rate":-1,"isForDrops":false}`,
		5: `failed {"message":"link 5 has no tariff"}`,
	} {
		params := fmt.Sprintf(`{"link":%d}`, link)
		newPage(t).Expect(request{Method: "tariff", Scenario: servicetest.Rated, Params: params}, want)
	}
}

func TestASecondDropIsAFix(t *testing.T) {
	protected := strings.ReplaceAll(servicetest.Block, `"require":1`, `"require":2`)
	const want = `done [{"kind":"second-drops","message":"Give protected sites a second drop.","feasible":true}`
	got := newPage(t).Call(request{Method: "fixes", Scenario: protected})
	if !strings.HasPrefix(got, want) || strings.Contains(got, "protect-max") {
		t.Errorf("got %s", got)
	}
}
