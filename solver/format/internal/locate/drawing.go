package locate

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// doubtDegrees takes degrees back from shapes that state no system, and may be a drawing on a plane.
// Beside other positions, it is those that decide.
func doubtDegrees(layers []*layer, tables []*table.Numbers, o Options) {
	if len(layers) == 0 || slices.ContainsFunc(layers, func(l *layer) bool { return !l.assumed || l.Exact }) {
		return
	}
	var together table.Table
	for _, l := range layers {
		together.Rows = append(together.Rows, l.Rows...)
	}
	all := extentOf(&together)
	// GeoJSON means degrees by default, so there a few small whole numbers are no reason to ask.
	const toyDegrees = 10
	isTyped := slices.ContainsFunc(layers, func(l *layer) bool { return l.ByHand })
	isGrid := !all.fractional && all.isAboutOrigin() && (isTyped || max(all.span(0), all.span(1)) > toyDegrees)
	switch {
	case all.isWrapped():
		return
	case o.KmPerUnit > 0 && !all.looksLikeDegrees():
	case isGrid && (!all.fitsGlobe() || !slices.ContainsFunc(tables, hasAmounts)):
	default:
		if o.KmPerUnit > 0 {
			layers[0].Notice("The positions are read as degrees. A scale applies only to the system “%s”.", Plane)
		}
		return
	}
	for _, l := range layers {
		l.system, l.assumed, l.mayBeDrawing = nil, false, true
	}
}

func (e extent) isAboutOrigin() bool {
	distance := max(0, e.least[0], -e.most[0], e.least[1], -e.most[1])
	return 2*distance <= max(e.span(0), e.span(1))
}

// dropOrigins takes 0, 0 out of lines that lie far from it, where it stands for a position that was not known.
func (l *layer) dropOrigins() {
	var rows []string
	for i := range l.Rows {
		row := &l.Rows[i]
		if row.Shape == nil || l.Exact || row.Shape.Nodes != nil {
			continue
		}
		for k, line := range row.Shape.Lines {
			if l.straysToOrigin(line) {
				row.Shape.Lines[k], rows = slices.DeleteFunc(line, isOrigin), append(rows, row.Where())
			}
		}
	}
	if rows != nil {
		l.Notice("The position 0, 0 is taken to mean unknown, and left out of its line: %s.",
			words.List(slices.Compact(rows)))
	}
}

// straysToOrigin reports whether a line has 0, 0 although the rest of it lies far from there.
func (l *layer) straysToOrigin(line [][]float64) bool {
	const spansOff = 10
	if !slices.ContainsFunc(line, isOrigin) {
		return false
	}
	rest := slices.DeleteFunc(slices.Clone(line), isOrigin)
	span := 0.0
	for _, p := range rest {
		span = max(span, math.Hypot(p[0]-rest[0][0], p[1]-rest[0][1]))
	}
	// On a plane, a line may well start at the origin.
	isInside := !isOrigin(line[0]) && !isOrigin(line[len(line)-1])
	mayStray := l.isOnGlobe() || isInside && l.isLarge()
	return mayStray && span > 0 && math.Hypot(rest[0][0], rest[0][1]) > max(spansOff*span, 1)
}
