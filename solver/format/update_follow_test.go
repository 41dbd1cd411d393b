package format_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
	"github.com/twinpath/twinpath/solver/plan"
)

// village is a street scenario on a plane in metres, where a metre costs 1.
func village(t *testing.T) *solver.Scenario {
	s := scenarioOf(t, `{"version": 1, "kmPerUnit": 0.001, "drops": {"count": 1, "maxMetres": 100},
	"pricing": {"perKm": 1000, "rates": [{"field": "surface", "value": "paved", "perKm": 3000}]},
	"nodes": [{"id": "Mill", "require": 1, "x": 100, "y": 10}, {"id": "School", "require": 1, "x": 420, "y": 200},
	 {"id": "a", "kind": "junction", "require": 0, "x": 0, "y": 0},
	 {"id": "b", "kind": "junction", "require": 0, "x": 400, "y": 0},
	 {"id": "c", "kind": "junction", "require": 0, "x": 400, "y": 300}],
	"links": [
	 {"source": "a", "target": "b", "kind": "street", "label": "High Street", "id": "w1", "costFrom": "length",
	  "route": [[0, 0], [200, 0], [400, 0]]},
	 {"source": "b", "target": "c", "kind": "street", "label": "Lane", "costFrom": "length",
	  "route": [[400, 0], [400, 300]]}]}`)
	plan.Reprice(s)
	change, err := plan.Lay(t.Context(), s, []string{"Mill", "School"})
	if err != nil {
		t.Fatal(err)
	}
	return change.Apply(s)
}

func optimum(t *testing.T, s *solver.Scenario) *solver.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil || result.Status != solver.Optimal {
		t.Fatalf("result %v, error %v", result, err)
	}
	return result
}

func TestUpdatingStreets(t *testing.T) {
	// From the mill to the school: 10 + 300 + 200 + 20.
	for _, c := range []struct {
		name, text string
		cost       float64
		notice     string
	}{
		{"a new site gets a drop", "name,x,y\nInn,50,-30\n", 530 + 50 + 30, "Laid 1 new drop"},
		{"a moved site gets its drop anew", "name,x,y\nMill,300,5\n", 5 + 100 + 220, "Laid 1 new drop"},
		{"a street's price is shared", "street,cost\nhigh street,800\nLane,300\n", 10 + 600 + 220,
			"“High Street” (2 pieces)"},
		{"and so is that of an id", "id,cost\nw1,40\n", 10 + 30 + 220, "share its cost by length"},
		{"a rate follows its column", "name,surface\nLane,paved\n", 310 + 600 + 20, "Priced 2 links anew"},
		{"a status holds for all pieces", "name,status\nHigh Street,built\n", 10 + 220, "2 pieces"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := village(t)
			u := updated(t, s, format.Options{}, c.text)
			cost := optimum(t, u.Scenario).Cost
			if cost != c.cost || !strings.Contains(strings.Join(u.Notices, " "), c.notice) {
				t.Errorf("cost %v, want %v\n%s\nnotices %q", cost, c.cost, told(u), u.Notices)
			}
			for i, origin := range u.Origins {
				if origin >= 0 && s.Links[origin].Label != u.Scenario.Links[i].Label {
					t.Errorf("link %d is not link %d of before", i, origin)
				}
			}
		})
	}
	far := updated(t, village(t), format.Options{}, "name,x,y\nFarm,50,900\n")
	if !slices.Equal(far.Unreached, []string{"Farm"}) {
		t.Errorf("unreached %q", far.Unreached)
	}
}

func TestNewSitesGetSuggestedLinksWhereOthersDid(t *testing.T) {
	imported, err := read(format.Options{}, "name,lat,lon\nA,52,7\nB,52.1,7\nC,52,7.1\nD,52.1,7.1\n")
	if err != nil {
		t.Fatal(err)
	}
	s := imported.Scenario
	s.Links = s.Links[1:] // the user has deleted one
	const more = "name,lat,lon,level\nE,52.2,7.05,2\n"
	u := updated(t, s, format.Options{}, more)
	for _, link := range u.Scenario.Links[len(s.Links):] {
		if !link.Suggested || link.Cost == nil || link.Source != "E" && link.Target != "E" {
			t.Errorf("new link %+v", link)
		}
	}
	optimum(t, u.Scenario)
	u = updated(t, s, format.Options{Suggest: "none"}, more)
	if !slices.Contains(u.Notices, "No link reaches 1 new site: E. Add links, or suggest them.") {
		t.Errorf("notices %q", u.Notices)
	}
}

func TestANewLinkWithoutACost(t *testing.T) {
	const row = "from,to\nAlder,Newport (2)\n"
	s := scenarioOf(t, county)
	link := updated(t, s, format.Options{}, row).Scenario.Links[7]
	if *link.Cost != 98.49 || !plan.FollowsLength(link) {
		t.Errorf("link %+v", link)
	}
	s.Pricing = nil
	u := updated(t, s, format.Options{}, row)
	if fmt.Sprint(u.MissingCost) != "a.csv, line 2: the new link has no cost" {
		t.Errorf("missing cost %v", u.MissingCost)
	}
}

func TestOwnExportsUpdateNothing(t *testing.T) {
	scenarios := map[string]*solver.Scenario{
		"valley": valley(t), "county": scenarioOf(t, county), "village": village(t),
	}
	for name, s := range scenarios {
		result := optimum(t, s)
		for _, out := range []format.Output{
			{Format: format.JSON}, {Format: format.GeoJSON}, {Format: format.GraphML},
			{Format: format.XLSX, Workbooks: xlsx.Workbooks},
			{Format: format.CSV, Table: "sites"}, {Format: format.CSV, Table: "links"},
			{Format: format.CSV, Table: "build", Decimal: "point"},
		} {
			t.Run(fmt.Sprint(name, out.Format, out.Table), func(t *testing.T) {
				if u := updated(t, s, format.Options{}, written(t, s, result, out)); told(u) != "" || u.Unchanged == 0 {
					t.Errorf("%s\n%s", u.Summary, told(u))
				}
			})
		}
	}
}

func TestAnEditedExportChangesOnlyWhatWasEdited(t *testing.T) {
	s := scenarioOf(t, county)
	links := written(t, s, nil, format.Output{Format: format.CSV, Table: "links", Decimal: "point"})
	links = strings.NewReplacer("007,40,", "007,44,", "(2),6,", "(2),7,").Replace(links)
	s.Pricing.PerKm = 20 // since the export
	plan.Reprice(s)
	const want = "Birch Hill–Cedar cost: 80 EUR by length > 44 EUR\nCedar–Newport cost: 6 EUR > 7 EUR"
	if u := updated(t, s, format.Options{}, links); told(u) != want {
		t.Errorf("got\n%s\nof\n%s", told(u), links)
	}
}

func TestAnEarlierExportLaysNoSecondStreet(t *testing.T) {
	s := village(t)
	book := written(t, s, nil, format.Output{Format: format.XLSX, Workbooks: xlsx.Workbooks})
	s = updated(t, s, format.Options{}, "name,x,y\nInn,50,-30\n").Scenario
	if u := updated(t, s, format.Options{}, book); len(u.Changed)+len(u.Added) > 0 {
		t.Error(told(u))
	}
}

func TestARouteGoesWithItsSite(t *testing.T) {
	s := valley(t)
	u := updated(t, s, format.Options{}, "id,lat,lon\nt04,57.9,11.9\n")
	link := u.Scenario.Links[routedLink]
	if fmt.Sprint(link.Route[1:]) != "[[11.51234 57.4] [11.9 57.9]]" || *link.Cost == *s.Links[routedLink].Cost {
		t.Errorf("route %v, cost %v", link.Route, *link.Cost)
	}
}
