//go:build !js

package integration

import (
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

func TestOurKMLReadsBackWholeAfterGDALSavedIt(t *testing.T) {
	s, _, err := solver.ParseScenario([]byte(`{"name":"Hamlet","connectivity":"edge","currency":"EUR","hub":"b",
"mapCredit":"© Survey","nodes":[
{"id":"j","kind":"junction","require":0,"lon":7,"lat":46},
{"id":"a","label":"Mill","require":1,"lon":7,"lat":46.001,"data":{"floors":"3"}},
{"id":"b","require":1,"lon":7.002,"lat":46.001}],"links":[
{"source":"a","target":"b","cost":90},
{"source":"j","target":"b","status":"built","label":"Old duct","route":[[7,46],[7.002,46],[7.002,46.001]]},
{"source":"a","target":"j","cost":1}]}`))
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	exportTo(t, folder, "ours.kml", s, result, format.Output{})
	for name, driver := range map[string]string{"a.kml": "LIBKML", "b.kml": "KML", "c.kmz": "LIBKML"} {
		t.Run(name, func(t *testing.T) {
			ogr2ogr(t, folder, "-f "+driver+" "+name+" ours.kml")
			expectSameScenario(t, importFrom(t, folder, format.Options{}, name), s)
		})
	}
}
