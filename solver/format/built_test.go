package format_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

func TestBuiltLinesAreSplicedWhereTheyTouch(t *testing.T) {
	plain := saved(t, byTheMetre(t, format.Options{}, block()...).Scenario)
	for name, c := range map[string]struct {
		built  string
		cost   float64
		notice string
	}{
		"ends on streets":        {lines("1100 1000, 1150 1100, 1190 1200"), 90 + 200 + 10, ""},
		"ends short of a street": {lines("1100 1003, 1150 1100, 1190 1200"), 90 + 200 + 10 + 3, "Mended 1 gap"},
		"a vertex on a street":   {lines("1050 900, 1100 1000, 1150 1100, 1190 1200"), 90 + 200 + 10, ""},
		"only crossing":          {lines("1100 900, 1190 1300"), blockCost, "touch no street and no site"},
		"on a street":            {lines("1050 1000, 1250 1000"), blockCost - 150, "Built lines run along streets"},
		"round a corner":         {lines("1100 1000, 1200 1000, 1200 1150"), blockCost - 250, ""},
		"beside a street":        {lines("1020 1002, 1195 1002"), blockCost - 100 + 2 + math.Hypot(5, 2), "beside"},
		"through a site":         {lines("1000 980, 1250 980, 1300 970"), 20 + 100 + 200 + 40, ""},
		"on a drop":              {lines("1300 970, 1300 1000"), blockCost - 30, ""},
		"naming its sites":       {"from,to\nDepot,Cafe\n", 20 + 200 + 30, ""},
	} {
		t.Run(name, func(t *testing.T) {
			for _, files := range [][]format.File{block(), {plain}} {
				found := byTheMetre(t, format.Options{}, append(files, layer("built", c.built))...)
				requireCost(t, found, c.cost)
				requireNotice(t, found, c.notice)
			}
		})
	}
}

func TestABuiltLineOnAStreetOrADropIsNoSecondPath(t *testing.T) {
	built := layer("built", lines("1000 1000, 1400 1000", "1300 970, 1300 1000"))
	s := byTheMetre(t, format.Options{}, block(built)...).Scenario
	if len(s.Links) != 10 || countLinks(s, "") != 0 {
		t.Errorf("got %s", outline(s))
	}
	for _, link := range s.Links {
		if isBuilt := link.Label == "High Street" || link.Source == "Bank"; isBuilt != (link.Status == solver.Built) {
			t.Errorf("%s from %s is %q", link.Label, link.Source, link.Status)
		}
	}
}

func TestBuiltLinesJoinThePartsOfTheStreets(t *testing.T) {
	sites := file("customers.csv", blockSites+"Farm,1650,1210\n")
	for built, want := range map[string]float64{
		lines("1200 1200, 1400 1300, 1600 1200"): blockCost + 50 + 10,
		"from,to\nCafe,Farm\n":                   blockCost,
	} {
		found := byTheMetre(t, format.Options{}, sites, block()[1], layer("built", built))
		requireCost(t, found, want)
		if found.DetachedStreets != nil {
			t.Errorf("left out %v", found.DetachedStreets)
		}
	}
}

func TestMoreStreetsJoinThoseOfASavedScenario(t *testing.T) {
	s := byTheMetre(t, format.Options{}, file("customers.csv", blockSites+"Farm,1150,1810\n"), block()[1]).Scenario
	lane := slices.IndexFunc(s.Links, func(link solver.Link) bool { return link.Label == "Lane" })
	s.Links[lane].Cost, s.Links[lane].CostFrom = new(10.0), solver.CostTyped
	more := blockStreets + `Farm Road,track,"LINESTRING (1150 1200, 1150 1800)"`
	found := imported(t, format.Options{}, saved(t, s), layer("streets", more))
	requireCost(t, found, blockCost-190+50+600+10)
	if got := countLinks(found.Scenario, solver.Street); got != 9 || found.Scenario.Name != "customers" {
		t.Errorf("%d streets in %s", got, outline(found.Scenario))
	}
}

func TestAWholeScenarioTakesOnlyLayers(t *testing.T) {
	plain := saved(t, byTheMetre(t, format.Options{}, block()...).Scenario)
	inDegrees := layer("built", lines("7.001 46.001, 7.002 46.002"))
	for want, other := range map[string]format.File{
		"cannot be combined": block()[0], "whole scenario": plain, "the other on a plane": inDegrees,
	} {
		_, err := format.Read([]format.File{plain, other}, format.Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func TestSuggestedLinksFillInAndEndOnBuiltLines(t *testing.T) {
	towns := file("towns.csv", "id,x,y\nWest,1000,5000\nEast,21000,5000\nNorth,11000,7000\nSouth,11000,2000\n")
	drawn := layer("built", lines("1000 5000, 21000 5000"))
	requireCost(t, byTheMetre(t, format.Options{}, towns, drawn), 5000)
	marked := file("fibre.csv", "status,wkt\nbuilt,\"LINESTRING (1000 5000, 21000 5000)\"\n")
	requireCost(t, byTheMetre(t, format.Options{}, towns, marked), 5000)
	alone := saved(t, byTheMetre(t, format.Options{}, towns).Scenario)
	requireCost(t, imported(t, format.Options{}, alone, drawn), 5000)

	const aroundTheLine = 5000 + 10198.04
	named := file("fibre.csv",
		"from,to,status,wkt\nWest,East,existing,\"LINESTRING (1000 5000, 9000 5001, 21000 5000)\"\n")
	requireCost(t, byTheMetre(t, format.Options{}, towns, named), aroundTheLine)
	requireCost(t, imported(t, format.Options{}, alone, layer("built", "from,to\nwest,East\n")), aroundTheLine)
}

func TestAnExportedDesignIsTheNextBuiltLayer(t *testing.T) {
	s := byTheMetre(t, format.Options{}, block()...).Scenario
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, kind := range []format.Format{format.GeoJSON, format.GeoPackage} {
		export := written(t, s, result, format.Output{Format: kind})
		sites := file("customers.csv", blockSites+"Mill,1350,990\n")
		requireCost(t, byTheMetre(t, format.Options{}, sites, layer("streets", export), layer("built", export)), 50+10)
	}
}

func TestStreetsThatArriveAgainChangeNothing(t *testing.T) {
	// The tunnel has a vertex right below Mill Road.
	streets := layer("streets", blockStreets+`Tunnel,trunk,"LINESTRING (1000 1000, 1100 1200, 1100 1300)"`)
	s := byTheMetre(t, format.Options{}, file("customers.csv", blockSites+"Inn,1150,1230\n"), streets).Scenario
	again := imported(t, format.Options{}, saved(t, s), streets).Scenario
	if got, want := outline(again), outline(s); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestOnlyBuiltLinesThatAreDrawnTwiceLeaveAChoice(t *testing.T) {
	const across = "1100 1000, 1190 1200"
	for name, c := range map[string]struct {
		layer format.File
		want  bool
	}{
		"streets twice":     {layer("streets", lines("1000 1000, 1200 1000")), false},
		"built on a street": {layer("built", lines("1050 1000, 1250 1000")), false},
		"built twice":       {layer("built", lines(across, across)), true},
	} {
		if got := byTheMetre(t, format.Options{}, block(c.layer)...).Mirrored; got != c.want {
			t.Errorf("%s: mirrored is %v", name, got)
		}
	}
}
