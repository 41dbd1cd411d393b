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

// WriteFigure writes the picture of a result's design and accepted risks as SVG, for a page that has its own
// heading. Unlike [SVG], it has no title, and none of the links and sites that are unused.
func WriteFigure(ctx context.Context, w io.Writer, s *solver.Scenario, result *solver.Result) (err error) {
	defer halt.Recover(&err)
	buffered := bufio.NewWriter(halt.Writer(ctx, w))
	picture.WriteFigure(ctx, buffered, s, result.Design(), result.Unavoidable)
	return buffered.Flush()
}

// RingColours returns the colour, such as "#1456d8", that maps give each of a design's rings.
// It is nil for fewer than two.
func RingColours(s *solver.Scenario, rings []analysis.Ring) []string {
	return marking.Colours(s, rings)
}
