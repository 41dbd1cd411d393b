package locate

import (
	"iter"
	"math"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

func positionsOf(s *shape.Shape) iter.Seq[[]float64] {
	return func(yield func([]float64) bool) {
		if s == nil {
			return
		}
		for _, part := range append([][][]float64{s.Points}, s.Lines...) {
			for _, p := range part {
				if p != nil && !yield(p) {
					return
				}
			}
		}
	}
}

func isOrigin(p []float64) bool { return p[0] == 0 && p[1] == 0 }

// An extent sums up the positions of a table.
type extent struct {
	count       int
	large, huge int // positions beyond any degrees, and beyond any drawing
	least, most [2]float64
	fractional  bool
	sample      [][]float64 // without 0, 0, which often stands for unknown
}

func extentOf(t *table.Table) extent {
	const mostSampled = 100
	e := extent{least: [2]float64{math.Inf(1), math.Inf(1)}, most: [2]float64{math.Inf(-1), math.Inf(-1)}}
	for i := range t.Rows {
		for p := range positionsOf(t.Rows[i].Shape) {
			e.count++
			size := max(math.Abs(p[0]), math.Abs(p[1]))
			if size > 360 {
				e.large++
			}
			if size > 10_000 {
				e.huge++
			}
			for axis := range 2 {
				e.least[axis], e.most[axis] = min(e.least[axis], p[axis]), max(e.most[axis], p[axis])
				e.fractional = e.fractional || p[axis] != math.Trunc(p[axis])
			}
			if len(e.sample) < mostSampled && !isOrigin(p) {
				e.sample = append(e.sample, p)
			}
		}
	}
	return e
}

func (e extent) isLarge() bool { return 2*e.large > e.count }

func (e extent) reach(axis int) float64 { return max(-e.least[axis], e.most[axis]) }

func (e extent) span(axis int) float64 { return e.most[axis] - e.least[axis] }

func (e extent) fitsGlobe() bool { return e.reach(0) <= 360 && e.reach(1) <= 90 }

// isWrapped finds the longitudes of a web map that was scrolled round the globe.
func (e extent) isWrapped() bool {
	return e.reach(0) > 360 && e.reach(0) <= 1080 && e.reach(1) <= 90 && e.span(0) <= 360 &&
		(e.fractional || e.least[0] > 180 || e.most[0] < -180)
}

// looksLikeDegrees tells places on the globe from a drawing, which has whole numbers or lies about its origin.
func (e extent) looksLikeDegrees() bool {
	isWorldwide := e.span(0) > 120
	return e.reach(0) <= 180 && e.reach(1) <= 90 && e.fractional && (!e.isAboutOrigin() || isWorldwide)
}
