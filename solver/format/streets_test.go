package format_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
)

// A block of 400 by 200 m with a lane across it, and a track that meets nothing. All is in metres.
//
//	       Cafe
//	┌───────┬───────┐ Mill Road      ╶──╴ Track
//	│       │ Lane  │
//	└───────┴───────┘ High Street
//	  Depot       Bank
const (
	blockStreets = `name,highway,wkt
High Street,primary,"LINESTRING (1000 1000, 1200 1000, 1400 1000)"
Mill Road,residential,"LINESTRING (1000 1000, 1000 1200, 1200 1200, 1400 1200, 1400 1000)"
Lane,service,"LINESTRING (1200 1000, 1200 1200)"
Track,track,"LINESTRING (1600 1200, 1700 1200)"
`
	blockSites = "id,x,y\nDepot,1100,980\nBank,1300,970\nCafe,1200,1240\n"
	// blockCost is that of 400 m of streets and 90 m of drops, at 1 a metre.
	blockCost = 490
)

func file(name, text string) format.File { return format.File{Name: name, Data: []byte(text)} }

func layer(kind, text string) format.File {
	return format.File{Name: kind + ".csv", Data: []byte(text), Layer: kind}
}

func lines(routes ...string) string {
	return "name,wkt\nduct,\"LINESTRING (" + strings.Join(routes, ")\"\nduct,\"LINESTRING (") + ")\"\n"
}

func block(more ...format.File) []format.File {
	return append([]format.File{file("customers.csv", blockSites), layer("streets", blockStreets)}, more...)
}

// byTheMetre reads files at a price of 1 a metre, unless the options give another.
func byTheMetre(t *testing.T, options format.Options, files ...format.File) *format.Import {
	t.Helper()
	if options.CostPerKm == nil {
		options.CostPerKm = new(1000.0)
	}
	return imported(t, options, files...)
}

func imported(t *testing.T, options format.Options, files ...format.File) *format.Import {
	t.Helper()
	options.Workbooks = xlsx.Workbooks
	found, err := format.Read(files, options)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func saved(t *testing.T, s *solver.Scenario) format.File {
	t.Helper()
	return file("saved.json", written(t, s, nil, format.Output{Format: format.JSON}))
}

func requireCost(t *testing.T, found *format.Import, want float64) {
	t.Helper()
	result, err := solver.Solve(t.Context(), found.Scenario, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if result.Status != solver.Optimal || math.Abs(result.Cost-want) > 0.05 {
		t.Errorf("%s at %v, want %v\n%s\n%q", result.Status, result.Cost, want, outline(found.Scenario), found.Notices)
	}
}

func requireNotice(t *testing.T, found *format.Import, part string) {
	t.Helper()
	if !strings.Contains(strings.Join(found.Notices, "\n"), part) {
		t.Errorf("no notice has %q: %q", part, found.Notices)
	}
}

func countLinks(s *solver.Scenario, kind solver.LinkKind) int {
	return len(slices.DeleteFunc(slices.Clone(s.Links), func(link solver.Link) bool { return link.Kind != kind }))
}

func kindsOfTables(found *format.Import) string {
	var kinds []string
	for _, table := range found.Tables {
		kinds = append(kinds, table.Kind)
	}
	return strings.Join(kinds, " ")
}

func TestCustomersReachTheLargestPartOfTheStreets(t *testing.T) {
	files := block()
	slices.Reverse(files)
	found := byTheMetre(t, format.Options{}, files...)
	s := found.Scenario
	requireCost(t, found, blockCost)
	requireNotice(t, found, "Left out 100 m of the 1.5 km of streets, in 1 piece")
	got := fmt.Sprint(s.Name, *s.Drops, countLinks(s, solver.Street), countLinks(s, solver.Drop), len(s.Links))
	if want := "customers{1 500} 7 3 10"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got := fmt.Sprint(found.DetachedStreets); got != "[[[1600 1200] [1700 1200]]]" {
		t.Errorf("detached: %s", got)
	}
	if link := s.Links[0]; link.Label != "High Street" || string(link.Data[0].Value) != `"primary"` {
		t.Errorf("the street is %+v", link)
	}
}

func TestTheColumnsOfStreetsAreData(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(blockStreets), "\n")
	rows[0] += ",from,to,Length,cost,status,id"
	for i := range rows[1:] {
		rows[i+1] += ",Depot,Bank,77,0.5,existing,7"
	}
	streets := layer("streets", strings.Join(rows, "\n"))
	found := byTheMetre(t, format.Options{}, block()[0], streets)
	requireCost(t, found, blockCost)
	requireNotice(t, found, "“cost” is kept as data, and the streets are priced by length")

	mapped := format.Options{Tables: map[string]format.TableOptions{
		"streets.csv": {Columns: map[string]string{"status": "status"}},
	}}
	requireCost(t, byTheMetre(t, mapped, block()[0], streets), 90)
}

func TestAGraphOfStreetsHasOneLinkForTwoArcs(t *testing.T) {
	const graph = `{"directed":true,"graph":{},"nodes":[{"id":1,"x":1000,"y":1000},{"id":2,"x":1400,"y":1000}],
		"edges":[{"source":1,"target":2,"length":400},{"source":2,"target":1,"length":400}]}`
	streets := format.File{Name: "town.json", Data: []byte(graph), Layer: "streets"}
	found := byTheMetre(t, format.Options{}, block()[0], streets)
	requireCost(t, found, 200+20+30+240)
	if got := countLinks(found.Scenario, solver.Street); got != 4 {
		t.Errorf("%d pieces of street, want 4", got)
	}
}

func TestStreetsWithNodesMeetOnlyThere(t *testing.T) {
	const extract = `<osm version="0.6">
		<node id="1" lon="7.000" lat="46"/><node id="2" lon="7.003" lat="46"/>
		<node id="3" lon="7.003" lat="46"/><node id="4" lon="7.004" lat="46"/>
		<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/></way>
		<way id="2"><nd ref="3"/><nd ref="4"/><tag k="highway" v="residential"/></way></osm>`
	found := imported(t, format.Options{SnapMetres: new(50.0)}, file("town.osm", extract))
	s := found.Scenario
	if len(s.Links) != 1 || len(found.DetachedStreets) != 1 || found.Snapped || s.Drops == nil {
		t.Errorf("got %s with %q", outline(s), found.Notices)
	}
	if slices.Contains(s.Junctions(), false) {
		t.Errorf("streets alone have sites: %s", outline(s))
	}
}

func TestSitesThatGetNoDropStayAndAreNamed(t *testing.T) {
	sites := file("customers.csv", blockSites+"Farm,1200,300\nBox,,\n")
	found := byTheMetre(t, format.Options{Suggest: "neighbours"}, sites, block()[1])
	requireNotice(t, found, "Farm (700 m)")
	requireNotice(t, found, "without a position on the map: Box")
	if !slices.Equal(found.Unreached, []string{"Farm"}) || len(found.Scenario.Links) != 10 {
		t.Errorf("unreached %q in %s", found.Unreached, outline(found.Scenario))
	}
	again := imported(t, format.Options{MaxDropMetres: new(800.0)}, saved(t, found.Scenario))
	if again.Unreached != nil {
		t.Errorf("still unreached: %q", again.Unreached)
	}
}

func TestPricesHoldForFilesAndForASavedScenario(t *testing.T) {
	plain := saved(t, byTheMetre(t, format.Options{}, block()...).Scenario)
	for want, options := range map[float64]format.Options{
		690: {Rates: []solver.Rate{{Field: "highway", Value: "primary", PerKm: 2000}}},
		421: {DropCost: new(7.0)},
		445: {DropCostPerKm: new(500.0)},
		980: {CostPerKm: new(2000.0)},
	} {
		requireCost(t, byTheMetre(t, options, block()...), want)
		requireCost(t, imported(t, options, plain), want)
	}
	idle := format.Options{Rates: []solver.Rate{{Field: "highway", Value: "trunk"}, {Field: "class", Value: "A"}}}
	found := imported(t, idle, plain)
	requireNotice(t, found, "Under “highway” there is “primary”, “residential”, “service”.")
	requireNotice(t, found, "The links' columns are “highway”, “name”.")
}

func TestASavedScenarioGetsSecondDropsAndDucts(t *testing.T) {
	sites := file("customers.csv", "id,x,y,level\nDepot,1100,980,2\nBank,1300,970,2\nCafe,1200,1240,1\n")
	crossing := layer("built", lines("1250 900, 1250 1100"))
	hasDuct := func(link solver.Link) bool { return link.Risks != nil }
	plain := saved(t, byTheMetre(t, format.Options{}, sites, block()[1], crossing).Scenario)
	s := imported(t, format.Options{Drops: 2, MinSeparationMetres: new(2.0)}, plain).Scenario
	if countLinks(s, solver.Drop) != 5 || !slices.ContainsFunc(s.Links, hasDuct) {
		t.Errorf("got %s", outline(s))
	}
	s = imported(t, format.Options{Drops: 1, MinSeparationMetres: new(0.0)}, saved(t, s)).Scenario
	if countLinks(s, solver.Drop) != 3 || slices.ContainsFunc(s.Links, hasDuct) {
		t.Errorf("got %s", outline(s))
	}
}

func TestThePointsInAFileOfStreetsAreNoCustomers(t *testing.T) {
	found := byTheMetre(t, format.Options{}, block()[0], layer("streets", blockStreets+"Lamp,,POINT (1000 900)\n"))
	requireCost(t, found, blockCost)
	if len(found.LeftOut) != 1 || strings.Contains(strings.Join(found.Notices, " "), "of streets.csv") {
		t.Fatalf("the points must be listed once: %+v, %q", found.LeftOut, found.Notices)
	}
	names := found.Tables[1].Name + "; " + found.LeftOut[0].Name
	if names != "streets.csv, lines; streets.csv, points" {
		t.Errorf("the tables are %s", names)
	}
	_, err := format.Read([]format.File{block()[0], layer("streets", blockSites)}, format.Options{})
	if err == nil || !strings.Contains(err.Error(), "streets.csv: it was given as a layer, but has no lines") {
		t.Errorf("error %v", err)
	}
}

func TestLayersAreGuessedOnlyOnRequest(t *testing.T) {
	classless := file("roads.csv", strings.Replace(blockStreets, "highway", "remark", 1))
	onLines := file("sites.csv", "id,x,y\nDepot,1000,1000\nBank,1400,1000\n")
	existing := file("existing-ducts.csv", lines("1100 1000, 1300 1000"))
	asLinks := map[string]format.TableOptions{"roads.csv": {Kind: "links"}}
	guessing := format.Options{GuessStreets: true}
	for _, c := range []struct {
		want    string
		options format.Options
		files   []format.File
	}{
		{"sites links", format.Options{}, []format.File{block()[0], file("roads.csv", blockStreets)}},
		{"sites streets", guessing, []format.File{onLines, file("roads.csv", blockStreets)}},
		{"sites streets", guessing, []format.File{block()[0], classless}},
		{"sites links", guessing, []format.File{onLines, classless}},
		{"sites links", format.Options{GuessStreets: true, Tables: asLinks}, []format.File{block()[0], classless}},
		{"sites built streets", guessing, []format.File{block()[0], existing, classless}},
	} {
		if got := kindsOfTables(byTheMetre(t, c.options, c.files...)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.files[1].Name, got, c.want)
		}
	}
}

func TestOnlyTheNarrowestGapBetweenPartsOfTheStreetsIsANearMiss(t *testing.T) {
	streets := blockStreets + `Close,service,"LINESTRING (1100 1000, 1100 1170)"
Yard,service,"LINESTRING (1420 1050, 1500 1100, 1430 1150)"`
	found := byTheMetre(t, format.Options{}, block()[0], layer("streets", streets))
	if len(found.Gaps) != 1 || found.Gaps[0].Metres != 20 {
		t.Fatalf("gaps: %+v", found.Gaps)
	}
	joined := byTheMetre(t, format.Options{Join: []string{found.Gaps[0].ID}}, block()[0], layer("streets", streets))
	if len(joined.DetachedStreets) != len(found.DetachedStreets)-1 {
		t.Errorf("still detached: %v", joined.DetachedStreets)
	}
}
