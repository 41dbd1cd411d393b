package lines

import "math"

// A cell is wide enough that most searches stay in one, and narrow enough that few points fit in it.
const tolerancesPerCell = 16

// A welder numbers points, and gives one number to those within the tolerance of an earlier one.
type welder struct {
	within float64 // the tolerance
	points []point
	cells  map[vector]int32 // the last point in each
	before []int32          // per point: the one before it in its cell, or none
}

func (w *welder) cellOf(p vector, shift float64) vector {
	// The half keeps a plane, and round coordinates, away from the walls.
	cell := func(v float64) float64 { return math.Floor((v+shift)/(tolerancesPerCell*w.within) + 0.5) }
	return vector{cell(p[0]), cell(p[1]), cell(p[2])}
}

func (w *welder) weld(p point) int32 {
	if v := w.find(p.place); v != none {
		return v
	}
	return w.add(p)
}

// add gives a point a number of its own, whatever lies there.
func (w *welder) add(p point) int32 {
	if w.cells == nil {
		w.cells = map[vector]int32{}
	}
	v, cell := int32(len(w.points)), w.cellOf(p.place, 0)
	before, found := w.cells[cell]
	if !found {
		before = none
	}
	w.points, w.before, w.cells[cell] = append(w.points, p), append(w.before, before), v
	return v
}

func (w *welder) find(p vector) int32 {
	nearest, least := none, w.within
	low, high := w.cellOf(p, -w.within), w.cellOf(p, w.within)
	for corner := range 8 {
		cell, isNew := low, true
		for axis := range cell {
			if corner>>axis&1 == 1 {
				cell[axis] = high[axis]
				isNew = isNew && high[axis] != low[axis]
			}
		}
		if !isNew {
			continue
		}
		v, found := w.cells[cell]
		for ; found && v != none; v = w.before[v] {
			if metres := apart(p, w.points[v].place); metres <= least {
				nearest, least = v, metres
			}
		}
	}
	return nearest
}
