//go:build !js

package integration

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
)

func exportTo(t *testing.T, folder, name string, s *solver.Scenario, result *solver.Result, out format.Output) {
	t.Helper()
	var file bytes.Buffer
	out.Format, out.Workbooks = format.Format(strings.TrimPrefix(filepath.Ext(name), ".")), xlsx.Workbooks
	if err := format.Write(&file, s, result, out); err != nil {
		t.Fatal(err)
	}
	saveIn(t, folder, name, file.Bytes())
}

// A seenFeature is what GDAL makes of a feature or a row.
type seenFeature struct {
	Properties map[string]any
	Geometry   struct{ Coordinates any }
}

func featuresIn(t *testing.T, geoJSON string) []seenFeature {
	t.Helper()
	var collection struct{ Features []seenFeature }
	if err := json.Unmarshal([]byte(geoJSON), &collection); err != nil {
		t.Fatalf("%v in\n%s", err, geoJSON)
	}
	return collection.Features
}

// seenByGDAL takes the arguments that name a source.
func seenByGDAL(t *testing.T, folder, arguments string) []seenFeature {
	t.Helper()
	return featuresIn(t, ogr2ogr(t, folder, "-f GeoJSON /vsistdout/ "+arguments))
}

func (f seenFeature) parts() [][][2]float64 {
	coordinates := f.Geometry.Coordinates
	for !strings.HasPrefix(fmt.Sprint(coordinates), "[[[") {
		coordinates = []any{coordinates}
	}
	var parts [][][2]float64
	text, _ := json.Marshal(coordinates) // it came from JSON
	_ = json.Unmarshal(text, &parts)     // anything else has no parts, and so no length
	return parts
}

// mapKm takes degrees as a map does, so a line that is not cut at the date line runs round the globe.
func (f seenFeature) mapKm() (km float64) {
	for _, part := range f.parts() {
		for i := 1; i < len(part); i++ {
			km += kmBetween(part[i-1], part[i])
			if math.Abs(part[i][0]-part[i-1][0]) > 180 {
				return math.Inf(1)
			}
		}
	}
	return km
}

// expectSeen checks features in degrees: the sites' places, and the length of the links marked as the design.
func (w town) expectSeen(t *testing.T, features []seenFeature, metres float64) {
	t.Helper()
	if len(features) != len(townSites)+len(townDucts) {
		t.Fatalf("GDAL sees %d features", len(features))
	}
	for _, site := range features[:len(townSites)] {
		offset, known := townSites[fmt.Sprint(site.Properties["id"])]
		if !known || 1000*kmBetween(site.parts()[0][0], w.at(offset)) > metres {
			t.Errorf("GDAL sees the site %v, and not one at %v", site, w.at(offset))
		}
	}
	var cost float64
	for _, link := range features[len(townSites):] {
		if mark := fmt.Sprint(link.Properties["in_design"]); mark == "true" || mark == "1" {
			cost += pricePerKm * link.mapKm()
		}
	}
	if !(math.Abs(cost/w.cost()-1) < 0.005) {
		t.Errorf("the design that GDAL sees costs %v, want %.2f", cost, w.cost())
	}
}

func TestGDALReadsOurMapsInEverySystem(t *testing.T) {
	for _, grid := range grids {
		t.Run(grid.name, func(t *testing.T) {
			folder := grid.town.survey(t)
			ogr2ogr(t, folder, "-t_srs "+grid.system+" -lco COORDINATE_PRECISION="+decimalsFor(grid.system)+
				" theirs.geojson town.json")
			s := importFrom(t, folder, byPrice, "theirs.geojson")
			exportTo(t, folder, "ours.geojson", s, grid.town.expectIn(t, s, grid.metres+0.01), format.Output{})
			const inDegrees = "-lco RFC7946=YES -lco COORDINATE_PRECISION=9 "
			grid.town.expectSeen(t, seenByGDAL(t, folder, inDegrees+"ours.geojson"), 0.02)

			theirs, ours := featuresOf(t, folder, "theirs.geojson"), featuresOf(t, folder, "ours.geojson")
			for i := range theirs {
				if !reflect.DeepEqual(ours[i].Geometry, theirs[i].Geometry) {
					t.Errorf("%v came back as %v", theirs[i].Geometry, ours[i].Geometry)
				}
			}
		})
	}
}

func decimalsFor(system string) string {
	if strings.HasPrefix(system, "EPSG:4") {
		return "7"
	}
	return "3"
}

func featuresOf(t *testing.T, folder, name string) []seenFeature {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	return featuresIn(t, string(data))
}

func TestGDALReadsOurFormats(t *testing.T) {
	const customGrid = "+proj=sterea +lat_0=50.5 +lon_0=9.7 +x_0=10000 +datum=potsdam +units=ft"
	const shapes = "-oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat -oo GEOM_POSSIBLE_NAMES=route "
	for name, w := range map[string]town{"inland": hesse, "across the date line": {179.985, -16.8}} {
		t.Run(name, func(t *testing.T) {
			folder := w.survey(t)
			s := importFrom(t, folder, byPrice, "town.json")
			result := w.expectIn(t, s, 0.01)
			exportTo(t, folder, "a.geojson", s, result, format.Output{CRS: "degrees"})
			exportTo(t, folder, "a.kml", s, result, format.Output{})
			w.expectSeen(t, seenByGDAL(t, folder, "a.geojson"), 0.01)
			ogr2ogr(t, folder, "-addfields -nln all folders.geojson a.kml")
			w.expectSeen(t, featuresOf(t, folder, "folders.geojson"), 0.01)
			for _, name := range []string{"a.geojson", "a.kml"} {
				expectSameScenario(t, importFrom(t, folder, format.Options{}, name), s)
			}
			if w != hesse {
				return
			}
			exportTo(t, folder, "custom.geojson", s, result, format.Output{CRS: customGrid})
			w.expectSeen(t, seenByGDAL(t, folder, "-t_srs EPSG:4326 custom.geojson"), 3)

			exportTo(t, folder, "a.xlsx", s, result, format.Output{})
			for _, table := range []string{"sites", "links"} {
				exportTo(t, folder, table+".csv", s, result, format.Output{Table: table, Decimal: "point"})
				ogr2ogr(t, folder, "sheet-"+table+".csv a.xlsx "+table)
			}
			for _, prefix := range []string{"", "sheet-"} {
				sites := seenByGDAL(t, folder, shapes+prefix+"sites.csv")
				w.expectSeen(t, straighten(sites, seenByGDAL(t, folder, shapes+prefix+"links.csv")), 0.01)
			}
		})
	}
}

// straighten returns all features, with a straight line for each link that a table gives no route.
func straighten(sites, links []seenFeature) []seenFeature {
	points := map[any]any{}
	for _, site := range sites {
		points[site.Properties["id"]] = site.Geometry.Coordinates
	}
	for i := range links {
		if link := &links[i]; link.Geometry.Coordinates == nil {
			link.Geometry.Coordinates = []any{points[link.Properties["source"]], points[link.Properties["target"]]}
		}
	}
	return append(sites, links...)
}

func expectSameScenario(t *testing.T, got, want *solver.Scenario) {
	t.Helper()
	withoutDesign := *got
	withoutDesign.Design = want.Design
	gotText, _ := withoutDesign.MarshalJSON() // both were read, and so are valid
	wantText, _ := want.MarshalJSON()
	if !bytes.Equal(gotText, wantText) {
		t.Errorf("got\n%s\nwant\n%s", gotText, wantText)
	}
}

func TestOurMapSurvivesGDALsReprojection(t *testing.T) {
	folder := hesse.survey(t)
	ogr2ogr(t, folder, "-t_srs EPSG:25832 theirs.geojson town.json")
	s := importFrom(t, folder, byPrice, "theirs.geojson")
	result := hesse.expectIn(t, s, 0.01)
	exportTo(t, folder, "ours.geojson", s, result, format.Output{})
	for name, arguments := range map[string]string{
		"mercator.geojson": "-t_srs EPSG:3857", "degrees.geojson": "-lco RFC7946=YES", "earth.kml": "-f LIBKML",
	} {
		t.Run(name, func(t *testing.T) {
			ogr2ogr(t, folder, arguments+" "+name+" ours.geojson")
			again := hesse.expectIn(t, importFrom(t, folder, format.Options{}, name), 0.02)
			if again.Cost != result.Cost {
				t.Errorf("the cost went from %v to %v", result.Cost, again.Cost)
			}
		})
	}
}

func TestGDALReadsOurPlane(t *testing.T) {
	s, _, err := solver.ParseScenario([]byte(`{"name":"Works","kmPerUnit":0.025,"nodes":[
		{"id":"A","require":1,"x":1,"y":2},{"id":"B","require":1,"x":4,"y":6}],
		"links":[{"source":"A","target":"B","cost":3,"route":[[1,2],[1,6],[4,6]]}]}`))
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	exportTo(t, folder, "plane.geojson", s, nil, format.Output{})
	if got := fmt.Sprint(seenByGDAL(t, folder, "plane.geojson")[2].parts()); got != "[[[1 2] [1 6] [4 6]]]" {
		t.Errorf("GDAL sees the link %s", got)
	}
	summary := run(t, folder, "ogrinfo", "-al", "-so", "plane.geojson")
	if !strings.Contains(summary, "ENGCRS") || !strings.Contains(summary, `LENGTHUNIT["unit",25`) {
		t.Errorf("GDAL sees no plane in units of 25 m:\n%s", summary)
	}
	expectSameScenario(t, importFrom(t, folder, format.Options{}, "plane.geojson"), s)
	ogr2ogr(t, folder, "copy.geojson plane.geojson") // it keeps our settings, but drops a system that has no code
	expectSameScenario(t, importFrom(t, folder, format.Options{}, "copy.geojson"), s)
}
