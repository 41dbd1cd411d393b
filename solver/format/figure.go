package format

import (
	"bufio"
	"context"
	"io"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/picture"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// WriteFigure writes the picture of a design as SVG for a page that has its own heading. Unlike [SVG],
// it has no title, and none of the links and sites that are unused. The design lists links of a valid scenario.
func WriteFigure(ctx context.Context, w io.Writer, s *solver.Scenario, design []int) (err error) {
	defer halt.Recover(&err)
	buffered := bufio.NewWriter(halt.Writer(ctx, w))
	picture.WriteFigure(ctx, buffered, s, design)
	return buffered.Flush()
}
