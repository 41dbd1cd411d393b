package format_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/internal/gpkg"
)

var asGeoPackage = format.Output{Format: format.GeoPackage}

func valleyOf(t *testing.T, text string) *solver.Scenario {
	t.Helper()
	s, _, err := solver.ParseScenario([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	s.Name = "Valley"
	return s
}

func expectReadBack(t *testing.T, s *solver.Scenario) {
	t.Helper()
	imported, err := read(format.Options{}, written(t, s, nil, asGeoPackage))
	if err != nil {
		t.Fatal(err)
	}
	asJSON := format.Output{Format: format.JSON}
	if got, want := written(t, imported.Scenario, nil, asJSON), written(t, s, nil, asJSON); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestAGeoPackageHasALayerForEachKindOfLink(t *testing.T) {
	s, result := solved(t)
	s.Nodes[2].Junction = true
	file := written(t, s, result, asGeoPackage)
	if file != written(t, s, result, asGeoPackage) {
		t.Error("the same design gave other bytes")
	}
	p, err := gpkg.Open(t.Context(), []byte(file))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, layer := range p.Layers {
		_, err := layer.Read(func(f *gpkg.Feature) {
			line := fmt.Sprint(layer.Name, " ", f.ID)
			for _, cell := range f.Cells[:min(7, len(f.Cells)-4)] {
				line += "|" + cell.Text
			}
			got = append(got, line)
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	const want = `sites 1|=A1|R&D "north"; <b>|2|3|-x
sites 2|007||2||
new 1|=A1|007|R&D "north"; <b>|007|@home|3|1.234
new 2|007|=A1|007|R&D "north"; <b>||17.456054|1000
built 3|Total|007||007|||
unused 4|007|Total|007||||5
junctions 3|Total||0||`
	if strings.Join(got, "\n") != want {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), want)
	}
}

func TestAGeoPackageKeepsAnyColumnOfTheUsers(t *testing.T) {
	s := rich(t)
	for i, data := range []string{
		`{"fid":7,"GEOM":"a","Owner":"b","owner":"c","OWNER":"d","owner_2":"e","km":"far","source_name":"f",` +
			`"Target_Name":"g","a\"b\u0000":true,"rowid":1,"mixed":"12","big":9007199254740993,"list":[1,{"a":2}]}`,
		`{"mixed":12,"big":0.5,"list":"plain"}`,
		`{"mixed":"\"quoted\"","big":12345678901234567890123}`,
	} {
		site := valleyOf(t, `{"links":[],"nodes":[{"id":"A","data":`+data+`}]}`).Nodes[0]
		s.Nodes[i].Data, s.Links[i].Data = site.Data, site.Data
	}
	expectReadBack(t, s)
}

func TestGeoPackagesOfEveryKindOfMapReadBack(t *testing.T) {
	for name, text := range map[string]string{
		"a plane": `{"kmPerUnit":0.025,"nodes":[{"id":"A","x":1,"y":2},{"id":"B","x":4,"y":6}],
			"links":[{"source":"A","target":"B","cost":3,"route":[[1,2],[1,6],[4,6]]}]}`,
		"a plane without a scale": `{"nodes":[{"id":"A","x":1,"y":2},{"id":"B","x":4,"y":6}],
			"links":[{"source":"A","target":"B","cost":3}]}`,
		"heights": `{"nodes":[{"id":"A","lon":1,"lat":2},{"id":"B","lon":4,"lat":6}],
			"links":[{"source":"A","target":"B","cost":3,"route":[[1,2,30],[1,6],[4,6,50]]}]}`,
		"the date line": `{"nodes":[{"id":"A","lon":179,"lat":2},{"id":"B","lon":-179,"lat":2},
			{"id":"C","lon":178,"lat":2}],
			"links":[{"source":"A","target":"B","cost":3},{"source":"A","target":"C","cost":3}]}`,
		"another system, with a credit": `{"mapCrs":"EPSG:4258","mapCredit":"© <Survey>",
			"nodes":[{"id":"A","lon":9,"lat":50},{"id":"B","lon":9,"lat":51}],
			"links":[{"source":"A","target":"B","cost":3}]}`,
	} {
		t.Run(name, func(t *testing.T) {
			expectReadBack(t, valleyOf(t, text))
		})
	}
}

func TestGeoJSONShowsTheMapsCredit(t *testing.T) {
	s := rich(t)
	s.MapCredit = `© "Survey"`
	var seen struct{ Attribution, Description string }
	err := json.Unmarshal([]byte(written(t, s, nil, format.Output{Format: format.GeoJSON})), &seen)
	if err != nil || seen.Attribution != s.MapCredit || seen.Description != s.MapCredit {
		t.Errorf("got %+v, %v", seen, err)
	}
}
