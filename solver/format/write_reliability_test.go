package format_test

import (
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

func TestExportsThatReadBackKeepTheReliability(t *testing.T) {
	s, result := solved(t)
	s.Reliability = solver.Reliability{CutsPer1000Km: 0.5, RepairHours: 6}
	for _, kind := range []format.Format{
		format.JSON, format.XLSX, format.GraphML, format.GeoJSON, format.GeoPackage, format.KML,
	} {
		imported, err := read(format.Options{}, written(t, s, result, format.Output{Format: kind}))
		if err != nil {
			t.Fatalf("%s: %v", kind, err)
		}
		if got := imported.Scenario.Reliability; got != s.Reliability {
			t.Errorf("%s: got %+v, want %+v", kind, got, s.Reliability)
		}
	}
}
