//go:build !js

package integration

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

var (
	hesse   = town{9.67, 50.55}
	byPrice = format.Options{CostPerKm: new(pricePerKm)}
)

// grids are towns with a system for each. GDAL shifts old datums by other means than we do, so by some metres.
var grids = []struct {
	name, system string
	town         town
	metres       float64
}{
	{"degrees", "EPSG:4326", hesse, 0.01},
	{"French degrees", "EPSG:4171", town{2.4, 47.1}, 0.01},
	{"degrees on an old datum", "EPSG:4277", town{-1.5, 53.8}, 3},
	{"UTM", "EPSG:25832", hesse, 0.01},
	{"UTM in the south", "EPSG:32734", town{18.9, -33.9}, 0.01},
	{"Web Mercator", "EPSG:3857", town{25.5, 65}, 0.01},
	{"US feet", "EPSG:2263", town{-73.5, 40.75}, 2},
	{"feet", "EPSG:2223", town{-112, 33.4}, 2},
	{"Gauss-Krüger", "EPSG:31467", hesse, 3},
	{"Swiss", "EPSG:2056", town{7.36, 46.23}, 1},
	{"Dutch", "EPSG:28992", town{6.1, 52.5}, 1},
	{"Krovak", "EPSG:5514", town{15.8, 50.2}, 12},
	{"grads from Paris", "EPSG:27572", town{2.4, 47.1}, 3},
	{"west and south", "EPSG:2053", town{28.2, -25.7}, 0.01},
	{"across the date line", "EPSG:3460", town{179.985, -16.8}, 1},
}

func TestWeReadGDALsMapsInEverySystem(t *testing.T) {
	for _, grid := range grids {
		t.Run(grid.name, func(t *testing.T) {
			folder := grid.town.survey(t)
			ogr2ogr(t, folder,
				"-t_srs "+grid.system+" map.geojson town.json",
				// GDAL writes no .prj of ESRI's kind beside a CSV file, but beside a Shapefile.
				"-t_srs "+grid.system+" -lco GEOMETRY=AS_WKT map.csv town.json",
				"-t_srs "+grid.system+" map.shp sites.json")
			for _, names := range [][]string{{"map.geojson"}, {"map.csv", "map.prj"}} {
				s := importFrom(t, folder, byPrice, names...)
				grid.town.expectIn(t, s, grid.metres)
				if s.CRS != grid.system && (s.CRS != "" || grid.system != "EPSG:4326") {
					t.Errorf("%s: the system is %q", names, s.CRS)
				}
			}
		})
	}
}

func TestWeReadGDALsFormats(t *testing.T) {
	const utm = "-t_srs EPSG:25832 "
	for _, c := range []struct {
		name, files, system string
		commands            []string
	}{
		{name: "RFC 7946", files: "a.geojson", commands: []string{"-lco RFC7946=YES a.geojson town.json"}},
		{name: "multiple parts with heights", files: "a.geojson", commands: []string{
			utm + "-nlt PROMOTE_TO_MULTI -dim XYZ a.geojson town.json",
		}},
		{name: "layers in two systems", files: "a.geojson b.geojson", commands: []string{
			utm + "a.geojson ducts.json", "-t_srs EPSG:3857 b.geojson sites.json",
		}},
		{name: "GeoJSONSeq", files: "a.geojsonl", commands: []string{"a.geojsonl town.json"}},
		{name: "GeoJSONSeq with separators", files: "a.geojsons", commands: []string{"a.geojsons town.json"}},
		{name: "KML", files: "a.kml", commands: []string{"-f KML a.kml town.json"}},
		{name: "KML with layers", files: "a.kml", commands: []string{
			"both.gpkg sites.json", "-update both.gpkg ducts.json", "-f LIBKML a.kml both.gpkg",
		}},
		{name: "KMZ with layers", files: "a.kmz", commands: []string{
			"both.gpkg sites.json", "-update both.gpkg ducts.json", "-f LIBKML a.kmz both.gpkg",
		}},
		{name: "CSV with X and Y in degrees", files: "a.csv b.csv", commands: []string{
			"-lco GEOMETRY=AS_XY a.csv sites.json", "-lco GEOMETRY=AS_WKT b.csv ducts.json",
		}},
		{name: "CSV with X and Y and a .prj", files: "a.csv b.csv b.prj", commands: []string{
			utm + "-lco GEOMETRY=AS_XY a.csv sites.json",
			utm + "-lco GEOMETRY=AS_WKT -lco CREATE_CSVT=YES b.csv ducts.json",
		}},
		{name: "CSV with Y and X and a code", files: "a.csv b.csv", system: "EPSG:25832", commands: []string{
			utm + "-lco GEOMETRY=AS_YX -lco SEPARATOR=SEMICOLON a.csv sites.json",
			utm + "-lco GEOMETRY=AS_WKT -lco SEPARATOR=TAB b.csv ducts.json",
		}},
		{name: "CSV with WKT", files: "a.csv", commands: []string{"-lco GEOMETRY=AS_WKT a.csv town.json"}},
		{name: "xlsx", files: "a.xlsx", commands: []string{
			"-lco GEOMETRY=AS_XY a.csv sites.json", "-lco GEOMETRY=AS_WKT b.csv ducts.json",
			"-oo AUTODETECT_TYPE=YES a.xlsx a.csv", "-update a.xlsx b.csv",
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			folder := hesse.survey(t)
			ogr2ogr(t, folder, c.commands...)
			options := byPrice
			options.CRS = c.system
			hesse.expectIn(t, importFrom(t, folder, options, strings.Fields(c.files)...), 0.02)
		})
	}
}

func TestWeReadALineThatGDALCutAtTheDateLine(t *testing.T) {
	fiji := town{179.985, -16.8}
	folder := fiji.survey(t)
	ogr2ogr(t, folder, "-t_srs EPSG:3460 grid.geojson town.json")
	cut := ogr2ogr(t, folder, "-f GeoJSON -lco RFC7946=YES /vsistdout/ grid.geojson")
	if !strings.Contains(cut, "MultiLineString") {
		t.Fatalf("GDAL cut no line:\n%s", cut)
	}
	saveIn(t, folder, "cut.geojson", []byte(cut))
	fiji.expectIn(t, importFrom(t, folder, byPrice, "cut.geojson"), 0.02)
}
