package table

import (
	"errors"
	"strconv"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// A Row is a site or a link.
type Row struct {
	Line  int
	Cells []Cell       // it may end early
	Shape *shape.Shape // nil if it has none
	// Feature is its number on a map, from 1, if it shares its line with the one before. Many maps are one long line.
	Feature int32
	Hidden  bool
}

// At returns a cell, which is empty if the row has none there.
func (r *Row) At(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Where tells people how to find the row in its file.
func (r *Row) Where() string {
	if r.Shape != nil && r.Shape.Way != 0 {
		return "way " + strconv.FormatInt(r.Shape.Way, 10)
	}
	if r.Feature > 0 {
		return "feature " + strconv.Itoa(int(r.Feature))
	}
	return "line " + strconv.Itoa(r.Line)
}

// Pinpoint names the row in a fault, if its line does not tell it from others.
func (r *Row) Pinpoint(err error) error {
	if fault, ok := errors.AsType[*text.Error](err); ok && r.Feature > 0 {
		fault.Cause = "in " + r.Where() + ", " + fault.Cause
	}
	return err
}
