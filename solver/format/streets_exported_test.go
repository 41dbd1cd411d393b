package format_test

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

// ratedBlock costs 2 a metre in the High Street, and 7 and 0.5 a metre for a drop.
func ratedBlock(t *testing.T, options format.Options) *solver.Scenario {
	t.Helper()
	options.Rates = []solver.Rate{{Field: "kind", Value: "primary", PerKm: 2000}}
	options.DropCost, options.DropCostPerKm = new(7.0), new(500.0)
	streets := layer("streets", strings.Replace(blockStreets, "highway", "kind", 1))
	return byTheMetre(t, options, block()[0], streets).Scenario
}

const ratedCost = 400 + 200 + 3*7 + 45

func TestAStreetScenarioReadsBack(t *testing.T) {
	asJSON := format.Output{Format: format.JSON}
	for _, kind := range []format.Format{format.XLSX, format.GraphML, format.GeoJSON, format.GeoPackage, format.KML} {
		s := ratedBlock(t, format.Options{})
		if kind == format.KML {
			s = ratedBlock(t, format.Options{CRS: "EPSG:3857"})
		}
		found := imported(t, format.Options{}, file("back", written(t, s, nil, format.Output{Format: kind})))
		if got, want := written(t, found.Scenario, nil, asJSON), written(t, s, nil, asJSON); got != want {
			t.Fatalf("%s: got\n%swant\n%s%q", kind, got, want, found.Notices)
		}
	}
}

func TestEditsToAnExportOfStreetsFollowTheTariffs(t *testing.T) {
	s := ratedBlock(t, format.Options{})
	edited := func(out format.Output, old, with string) format.File {
		text := written(t, s, nil, out)
		if !strings.Contains(text, old) {
			t.Fatalf("no %q in %s", old, text)
		}
		return file("edited", strings.Replace(text, old, with, 1))
	}
	t.Run("a moved site gets its drop anew", func(t *testing.T) {
		moved := edited(format.Output{Format: format.GeoJSON}, "[1300,970]", "[1350,960]")
		found := imported(t, format.Options{}, moved)
		requireCost(t, found, ratedCost+2*50+5)
		if notices := strings.Join(found.Notices, " "); !strings.Contains(notices, "changed: Drop to ") {
			t.Errorf("the drop is not named by its site: %s", notices)
		}
	})
	t.Run("costs without records are not taken for typed", func(t *testing.T) {
		text := strings.ReplaceAll(written(t, s, nil, format.Output{Format: format.GeoJSON}), "priced_", "old_")
		found := imported(t, format.Options{CostPerKm: new(1500.0), DropCost: new(8.0)}, file("edited", text))
		requireCost(t, found, ratedCost+100+3)
	})
	t.Run("tables recall the price of drops", func(t *testing.T) {
		links := file("links.csv", written(t, s, nil, format.Output{Format: format.CSV, Table: "links"}))
		sites := edited(format.Output{Format: format.CSV, Table: "sites"}, "1300;970", "1300;930")
		found := imported(t, format.Options{KmPerUnit: 0.001}, links, sites)
		requireCost(t, found, ratedCost+20)
		if found.Scenario.Drops == nil || countLinks(found.Scenario, solver.Drop) != 3 {
			t.Errorf("it is no street scenario: %s", outline(found.Scenario))
		}
	})
}

func TestTheKmOfAGeoPackagesLayerIsNoEditInAnotherFormat(t *testing.T) {
	const layer = `{"type":"FeatureCollection","features":[{"type":"Feature","properties":{"source":"A","target":"B",
		"source_name":"A","km":1.111951,"cost":400,"cost_from":"length","priced_cost":400,"priced_km":1.111950802},
		"geometry":{"type":"LineString","coordinates":[[15,48],[15,48.01]]}}]}`
	found := imported(t, format.Options{}, file("new.geojson", layer))
	notices := strings.Join(found.Notices, " ")
	if link := found.Scenario.Links[0]; link.Length != nil || *link.Cost != 400 || strings.Contains(notices, "anew") {
		t.Errorf("got %+v. %s", link, notices)
	}
}

func TestAGraphOfStreetsKeepsTheMapsCredit(t *testing.T) {
	s := ratedBlock(t, format.Options{})
	s.MapCredit = `© "Survey"`
	if graph := written(t, s, nil, format.Output{Format: format.DOT}); !strings.Contains(graph, `"Map: © \"Survey\""`) {
		t.Error(graph)
	}
}

func TestAUsersKindStaysData(t *testing.T) {
	links := file("links.csv", "source,target,cost,kind\nA,B,1,street\nB,C,1,aerial\n")
	s := imported(t, format.Options{}, links).Scenario
	s.Links = s.Links[:1]
	export := file("back.csv", written(t, s, nil, format.Output{Format: format.CSV}))
	back := imported(t, format.Options{}, export).Scenario
	link := back.Links[0]
	if link.Kind != "" || back.Drops != nil || len(link.Data) != 1 || link.Data[0].Name != "kind" {
		t.Errorf("got %+v", link)
	}
}
