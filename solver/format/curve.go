package format

import (
	"io"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format/internal/export"
)

// WriteCurve writes the points of a curve as CSV. The decimal mark is as in [Output].
func WriteCurve(w io.Writer, s *solver.Scenario, curve *analysis.Curve, decimal string) error {
	return export.CurveCSV(w, s, curve, decimal != "point")
}
