//go:build !js

package integration

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

// expectValid has SQLite and GDAL check the file a.gpkg. It returns GDAL's summary.
func expectValid(t *testing.T, folder string) string {
	t.Helper()
	if said := execute(t, folder, "PRAGMA integrity_check"); !strings.Contains(said, "= ok") {
		t.Errorf("SQLite says:\n%s", said)
	}
	command := exec.CommandContext(t.Context(), program(t, "ogrinfo"), "-al", "-so", "a.gpkg")
	var complaints strings.Builder
	command.Dir, command.Stderr = folder, &complaints
	summary, err := command.Output()
	if err != nil || complaints.Len() > 0 {
		t.Errorf("ogrinfo: %v\n%s", err, &complaints)
	}
	return string(summary)
}

func execute(t *testing.T, folder, statement string) string {
	t.Helper()
	return run(t, folder, "ogrinfo", "-q", "a.gpkg", "-sql", statement)
}

// seenInLayers returns the sites and then the links, in degrees.
func seenInLayers(t *testing.T, folder string) (features []seenFeature) {
	t.Helper()
	for _, layer := range []string{"sites", "new", "unused"} {
		seen := seenByGDAL(t, folder, "-lco RFC7946=YES -lco COORDINATE_PRECISION=9 a.gpkg "+layer)
		features = append(features, seen...)
	}
	return features
}

func TestGDALReadsOurGeoPackagesInEverySystem(t *testing.T) {
	for _, grid := range grids {
		t.Run(grid.name, func(t *testing.T) {
			folder := grid.town.survey(t)
			s := importFrom(t, folder, byPrice, "town.json")
			exportTo(t, folder, "a.gpkg", s, grid.town.expectIn(t, s, 0.01), format.Output{CRS: grid.system})
			code := strings.Replace(grid.system, ":", `",`, 1)
			if summary := expectValid(t, folder); !strings.Contains(summary, `ID["`+code+"]]\n") {
				t.Errorf("GDAL sees no %s:\n%s", grid.system, summary)
			}
			// Without its code, GDAL has to go by our definition.
			execute(t, folder, `UPDATE gpkg_spatial_ref_sys SET organization = 'NONE',
				definition = replace(definition, ',AUTHORITY["EPSG","' || srs_id || '"]', '')`)
			grid.town.expectSeen(t, seenInLayers(t, folder), 0.1)
		})
	}
}

func TestOurGeoPackagesMeetTheStandard(t *testing.T) {
	const validator = "osgeo_utils.samples.validate_gpkg"
	python := program(t, "/usr/bin/python3") // the one that Debian's gdal-bin brings its modules for
	if exec.CommandContext(t.Context(), python, "-c", "import "+validator).Run() != nil {
		lack(t, validator)
	}
	fiji := town{179.985, -16.8}
	for system, w := range map[string]town{
		"degrees": fiji, "EPSG:2056": {7.36, 46.23}, "ESRI:102014": hesse,
		"+proj=sterea +lat_0=50.5 +lon_0=9.7 +x_0=10000 +datum=potsdam +units=ft": hesse,
	} {
		folder := w.survey(t)
		s := importFrom(t, folder, byPrice, "town.json")
		s.MapCredit = "© The survey"
		s.Links[0].Route[1] = append(s.Links[0].Route[1], 250)
		exportTo(t, folder, "a.gpkg", s, w.expectIn(t, s, 0.01), format.Output{CRS: system})
		run(t, folder, python, "-m", validator, "--extra", "--warning-as-error", "a.gpkg")
		if summary := expectValid(t, folder); strings.Count(summary, ". "+s.MapCredit) != 4 {
			t.Errorf("the layers lack the credit:\n%s", summary)
		}
		w.expectSeen(t, seenInLayers(t, folder), 3)
		w.expectIn(t, importFrom(t, folder, format.Options{}, "a.gpkg"), 0.01)
	}
}

func TestOurGeoPackageSurvivesGDALsCopyAndEdits(t *testing.T) {
	folder := hesse.survey(t)
	s := importFrom(t, folder, byPrice, "town.json")
	exportTo(t, folder, "a.gpkg", s, hesse.expectIn(t, s, 0.01), format.Output{})
	ogr2ogr(t, folder, "copy.gpkg a.gpkg")
	expectSameScenario(t, importFrom(t, folder, format.Options{}, "copy.gpkg"), s)
	ogr2ogr(t, folder, "-t_srs EPSG:25832 layer.gpkg a.gpkg new", "layer.geojson a.gpkg new")
	for _, name := range []string{"layer.gpkg", "layer.geojson"} {
		layer := importFrom(t, folder, format.Options{}, name)
		if len(layer.Links) != 3 || *layer.Links[1].Cost != *s.Links[1].Cost || layer.Nodes[0].Geo == nil {
			t.Errorf("%s has %+v", name, layer)
		}
	}

	for _, statement := range []string{
		"UPDATE unused SET cost = 7 WHERE fid = 3",
		"UPDATE new SET geom = (SELECT geom FROM unused WHERE fid = 5), target = 'Église' WHERE fid = 1",
		"INSERT INTO built (geom, source, target) SELECT geom, source, target FROM new WHERE fid = 4",
		"ALTER TABLE sites ADD owner TEXT DEFAULT 'town'",
	} {
		execute(t, folder, statement)
	}
	ogr2ogr(t, folder, "-update -nln notes a.gpkg sites.json -where name='Nobody'")
	expectValid(t, folder)
	edited := importFrom(t, folder, format.Options{}, "a.gpkg")
	if len(edited.Links) != len(s.Links)+1 {
		t.Fatalf("got %d links", len(edited.Links))
	}
	if link := edited.Links[2]; *link.Cost != 7 || link.CostFrom != solver.CostTyped {
		t.Errorf("the edited cost is %v, from %q", *link.Cost, link.CostFrom)
	}
	if got, want := *edited.Links[0].Cost, *s.Links[4].Cost; got != want {
		t.Errorf("the link with another route costs %v, want %v", got, want)
	}
	if added := edited.Links[len(s.Links)]; added.Status != solver.Built || added.Source != "Dock" {
		t.Errorf("the last link is %+v", added)
	}
	if data := edited.Nodes[0].Data; len(data) != 1 || string(data[0].Value) != `"town"` {
		t.Errorf("the first site has %v", data)
	}
}

func TestALargeGeoPackageIsValid(t *testing.T) {
	const links = 100_000
	s := &solver.Scenario{Name: "Chain", Connectivity: "node"}
	for i := range links + 1 {
		at := &solver.LonLat{Lon: float64(i%400) / 64, Lat: float64(i/400) / 64}
		s.Nodes = append(s.Nodes, solver.Node{ID: fmt.Sprint("s", i), Require: 1, Geo: at})
		if i > 0 {
			link := solver.Link{Source: s.Nodes[i-1].ID, Target: s.Nodes[i].ID, Cost: new(float64(i))}
			s.Links = append(s.Links, link)
		}
	}
	for column := range 40 {
		value, _ := json.Marshal(strings.Repeat("wide ", 10*column+1)) // strings always can be
		s.Links[7].Data = append(s.Links[7].Data, solver.Field{Name: fmt.Sprint("note ", column), Value: value})
	}
	folder := t.TempDir()
	exportTo(t, folder, "a.gpkg", s, nil, format.Output{})
	summary := strings.Split(expectValid(t, folder), "\n")
	if !slices.Contains(summary, fmt.Sprint("Feature Count: ", links)) {
		t.Errorf("GDAL sees %q", summary)
	}
	expectSameScenario(t, importFrom(t, folder, format.Options{}, "a.gpkg"), s)
}
