package format

import (
	"bufio"
	"context"
	"io"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format/internal/marking"
	"github.com/twinpath/twinpath/solver/format/internal/picture"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// WriteFigure writes the picture of a design as SVG for a page that has its own heading. Unlike [SVG],
// it has no title, and none of the links and sites that are unused. The design lists links of a valid scenario.
func WriteFigure(ctx context.Context, w io.Writer, s *solver.Scenario, design []int) error {
	return writeFigure(ctx, w, s, design, nil)
}

// WriteResultFigure is [WriteFigure] for the design of a result, and also marks its accepted risks.
func WriteResultFigure(ctx context.Context, w io.Writer, s *solver.Scenario, result *solver.Result) error {
	return writeFigure(ctx, w, s, result.Design(), result.Unavoidable)
}

// RingColours returns the colour, such as "#1456d8", that maps give each of a design's rings.
// It is nil for fewer than two.
func RingColours(s *solver.Scenario, rings []analysis.Ring) []string {
	return marking.Colours(s, rings)
}

func writeFigure(ctx context.Context, w io.Writer, s *solver.Scenario, design []int, risks []solver.Risk) (err error) {
	defer halt.Recover(&err)
	buffered := bufio.NewWriter(halt.Writer(ctx, w))
	picture.WriteFigure(ctx, buffered, s, design, risks)
	return buffered.Flush()
}
