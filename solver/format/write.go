// Package format reads and writes the files that networks come in.
package format

import (
	"bufio"
	"fmt"
	"io"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/picture"
)

// A Format is a kind of file that [Write] makes, named by its extension.
type Format string

// SVG is the picture, with its legend.
const SVG Format = "svg"

// Output says what [Write] makes.
type Output struct {
	Format Format
}

// Write writes a valid scenario with the design of a result, which may be nil.
func Write(w io.Writer, s *solver.Scenario, result *solver.Result, out Output) error {
	if out.Format != SVG {
		return fmt.Errorf("unknown format %q", out.Format)
	}
	buffered := bufio.NewWriter(w)
	picture.Write(buffered, s, result)
	return buffered.Flush()
}
