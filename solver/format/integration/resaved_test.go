//go:build !js

package integration

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
	"github.com/twinpath/twinpath/solver/plan"
)

// staleCosts has links from 3 m to 90 km whose costs follow length, and miss their price.
func staleCosts() *solver.Scenario {
	s := &solver.Scenario{Name: "Stale", Pricing: &solver.Pricing{PerKm: 52000, Detour: 1.2}}
	for v, degrees := range []float64{0, 0.00003, 0.0007, 0.021, 0.9} {
		at := &solver.LonLat{Lon: 9 + degrees, Lat: 50 + degrees/3}
		s.Nodes = append(s.Nodes, solver.Node{ID: "s" + strconv.Itoa(v), Require: solver.Connected, Geo: at})
		if v > 0 {
			link := solver.Link{Source: s.Nodes[v-1].ID, Target: s.Nodes[v].ID, CostFrom: solver.CostByLength}
			s.Links = append(s.Links, link)
		}
	}
	s.Links[2].Route = [][]float64{{9.0007, 50 + 0.0007/3}, {9.01, 50.02}, {9.021, 50.007}}
	plan.Reprice(s)
	for i, link := range s.Links {
		*link.Cost = math.Round(*link.Cost*float64(50+i)) / 100
	}
	*s.Links[0].Cost = 0.000123
	return s
}

func TestAnExportThatAnotherProgramSavedCountsAsUnedited(t *testing.T) {
	const office = "soffice -env:UserInstallation=file://{folder}/profile --headless --convert-to "
	for n, c := range []struct{ ours, command, theirs string }{
		{"a.geojson", "ogr2ogr -t_srs EPSG:25832 b.geojson a.geojson", "b.geojson"},
		{"a.geojson", "ogr2ogr -t_srs EPSG:3857 b.geojson a.geojson", "b.geojson"},
		{"a.geojson", "ogr2ogr -t_srs EPSG:31467 b.geojson a.geojson", "b.geojson"},
		{"a.geojson", "ogr2ogr -lco RFC7946=YES b.geojson a.geojson", "b.geojson"},
		{"a.kml", "ogr2ogr -addfields -nln all b.geojson a.kml", "b.geojson"},
		{"a.xlsx", office + "xlsx --outdir saved a.xlsx", "saved/a.xlsx"},
	} {
		t.Run(strconv.Itoa(n), func(t *testing.T) {
			s, folder := staleCosts(), t.TempDir()
			var file bytes.Buffer
			kind, _ := format.Of(c.ours)
			if err := format.Write(&file, s, nil, format.Output{Format: kind, Workbooks: xlsx.Workbooks}); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(filepath.Join(folder, c.ours), file.Bytes(), 0o600); err != nil {
				t.Fatal(err)
			}
			words := strings.Fields(c.command)
			words[1] = strings.Replace(words[1], "{folder}", folder, 1)
			run(t, folder, words[0], words[1:]...)
			data, err := os.ReadFile(filepath.Join(folder, c.theirs))
			if err != nil {
				t.Fatal(err)
			}
			imported, err := format.Read([]format.File{{Data: data}}, format.Options{Workbooks: xlsx.Workbooks})
			if err != nil {
				t.Fatal(err)
			}
			isRecord := func(field solver.Field) bool { return strings.HasPrefix(field.Name, "priced") }
			isKept := func(got, want solver.Link) bool {
				return *got.Cost == *want.Cost && got.CostFrom == want.CostFrom &&
					!slices.ContainsFunc(got.Data, isRecord)
			}
			if !plan.OnGlobe(imported.Scenario) || !slices.EqualFunc(imported.Scenario.Links, s.Links, isKept) {
				got, _ := imported.Scenario.MarshalJSON()
				t.Errorf("%s: got %s\n%q", c.command, got, imported.Notices)
			}
		})
	}
}
