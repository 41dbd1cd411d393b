package course

import (
	"math"

	"github.com/twinpath/twinpath/solver/internal/geometry"
)

// A Segment is a straight part of a course. A place on it is given by its metres along the whole course.
type Segment struct {
	start, end geometry.Vector
	From, To   float64
}

// At returns the point at a place.
func (s Segment) At(along float64) geometry.Vector {
	if s.To == s.From {
		return s.start
	}
	return s.start.Towards(s.end, (along-s.From)/(s.To-s.From))
}

// Foot returns the place that is nearest to a point, and how far that is.
func (s Segment) Foot(p geometry.Vector) (along, metres float64) {
	along = s.From
	if s.To > s.From {
		along += p.Minus(s.start).Dot(s.end.Minus(s.start)) / (s.To - s.From)
	}
	along = min(max(along, s.From), s.To)
	return along, s.At(along).Minus(p).Norm()
}

// Crossing returns where two segments cross, on the one and on the other.
func (sp Space) Crossing(a, b Segment) (onA, onB float64, crosses bool) {
	onA, meetsB := sp.passes(a, b)
	onB, meetsA := sp.passes(b, a)
	// On the globe, the circles of two segments also meet on the far side.
	return onA, onB, meetsA && meetsB && sp.up(a.start).Dot(sp.up(b.start)) > 0
}

// passes returns where a segment goes from one side of another's line to the other.
func (sp Space) passes(s, line Segment) (along float64, passes bool) {
	side := line.end.Minus(line.start).Cross(sp.up(line.start))
	before, after := s.start.Minus(line.start).Dot(side), s.end.Minus(line.start).Dot(side)
	// Segments in one line are on either side of each other only by rounding.
	if before*after > 0 || math.Abs(before-after) <= 1e-4*side.Norm() {
		return 0, false
	}
	return s.From + (s.To-s.From)*before/(before-after), true
}

// Beside returns the stretch of a that lies within so many metres of b, to a hundredth of that.
func (sp Space) Beside(a, b Segment, within float64) (from, to float64, found bool) {
	distance := func(along float64) float64 {
		_, metres := b.Foot(a.At(along))
		return metres
	}
	nearest, _, crosses := sp.Crossing(a, b)
	if !crosses {
		toStart, _ := a.Foot(b.start)
		toEnd, _ := a.Foot(b.end)
		least := math.Inf(1)
		for _, along := range [...]float64{a.From, a.To, toStart, toEnd} {
			if metres := distance(along); metres < least {
				nearest, least = along, metres
			}
		}
		if least > within {
			return 0, 0, false
		}
	}
	// The distance is convex along a, so each side has one edge.
	edge := func(outer float64) float64 {
		if distance(outer) <= within {
			return outer
		}
		inner := nearest
		for step := 0; step < 50 && math.Abs(outer-inner) > within/100; step++ {
			if middle := (inner + outer) / 2; distance(middle) <= within {
				inner = middle
			} else {
				outer = middle
			}
		}
		return inner
	}
	return edge(a.From), edge(a.To), true
}
