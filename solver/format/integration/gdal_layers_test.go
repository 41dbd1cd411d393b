//go:build !js

package integration

import (
	"strings"
	"testing"
)

func TestWeReadGDALsShapefilesAndGeoPackagesInEverySystem(t *testing.T) {
	for _, grid := range grids {
		t.Run(grid.name, func(t *testing.T) {
			folder, system := grid.town.survey(t), "-t_srs "+grid.system
			ogr2ogr(t, folder, system+" a.gpkg sites.json", system+" -update a.gpkg ducts.json", "a.shp.zip a.gpkg")
			for _, name := range []string{"a.gpkg", "a.shp.zip"} {
				s := importFrom(t, folder, byPrice, name)
				grid.town.expectIn(t, s, grid.metres)
				if s.CRS != grid.system && (s.CRS != "" || grid.system != "EPSG:4326") {
					t.Errorf("%s: the system is %q", name, s.CRS)
				}
			}
		})
	}
}

func TestWeReadGDALsShapefilesAndGeoPackages(t *testing.T) {
	const parts = "b.dbf a.shx a.shp a.prj b.shp a.dbf b.prj b.shx"
	for name, c := range map[string]struct{ files, commands string }{
		"Latin-1":  {parts, "a.shp sites.json; b.shp ducts.json"},
		"DOS":      {parts + " a.cpg", "-lco ENCODING=CP850 a.shp sites.json; b.shp ducts.json"},
		"language": {parts, "-lco ENCODING=LDID/2 a.shp sites.json; b.shp ducts.json"},
		"measures": {parts, "-dim XYM -nlt MULTIPOINT a.shp sites.json; -dim XYM b.shp ducts.json"},
		"heights":  {parts, "-dim XYZM a.shp sites.json; -dim XYZ b.shp ducts.json"},

		"one mixed layer": {"a.gpkg", "-lco SPATIAL_INDEX=NO -lco FID=key -lco GEOMETRY_NAME=g a.gpkg town.json"},
		"multiple parts":  {"a.gpkg", "-nlt PROMOTE_TO_MULTI -dim XYZM -dsco VERSION=1.0 a.gpkg town.json"},
		"curves":          {"a.gpkg", "a.gpkg sites.json; -update -nlt MULTICURVE a.gpkg ducts.json"},
		"layers in two systems": {"a.gpkg", "-t_srs EPSG:3857 a.gpkg sites.json; " +
			"-update -t_srs EPSG:3035 a.gpkg ducts.json"},
	} {
		t.Run(name, func(t *testing.T) {
			folder := hesse.survey(t)
			ogr2ogr(t, folder, strings.Split(c.commands, ";")...)
			hesse.expectIn(t, importFrom(t, folder, byPrice, strings.Fields(c.files)...), 0.02)
		})
	}
}
