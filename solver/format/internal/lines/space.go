package lines

import (
	"math"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/geometry"
)

const (
	// Two positions are one within a tolerance, in metres. On the globe it covers degrees that are rounded to
	// six decimals, as RFC 7946 suggests. The fine one is for planes, and for maps of very short lines.
	globeTolerance = 0.12
	fineTolerance  = 0.015

	earthRadius = geometry.EarthRadius * 1000
	// farthest, in metres, keeps products of absurd coordinates finite.
	farthest = 1e30
	// flatWithin is how many metres long a segment can be before the curve of the globe matters.
	flatWithin = 50
)

type vector = geometry.Vector

// A space is the globe, or a plane with a scale.
type space struct {
	metresPerUnit float64 // 0 on the globe
	tolerance     float64
}

// newSpace takes 0 for the globe.
func newSpace(kmPerUnit float64) space {
	if kmPerUnit == 0 {
		return space{tolerance: globeTolerance}
	}
	return space{metresPerUnit: kmPerUnit * 1000, tolerance: fineTolerance}
}

// fittedTo keeps the tolerance well below the length of the median line.
func (s space) fittedTo(lines []Line) space {
	const tolerancesPerLine = 10
	if s.tolerance == fineTolerance {
		return s
	}
	lengths := make([]float64, len(lines))
	for i := range lines {
		for _, part := range lines[i].Parts {
			lengths[i] += s.along(s.pointsOf(part))
		}
	}
	s.tolerance = max(fineTolerance, min(s.tolerance, median(lengths)/tolerancesPerLine))
	return s
}

// A point has the position that files give it, and a place in metres, where the date line is nothing special.
type point struct {
	position [2]float64
	place    vector
}

func (s space) isGlobe() bool { return s.metresPerUnit == 0 }

// likelySpace serves to compare positions whose system is not known.
func likelySpace(parts ...[][]float64) space {
	for _, part := range parts {
		for _, p := range part {
			if math.Abs(p[0]) > 360 || math.Abs(p[1]) > 90 {
				return newSpace(0.001)
			}
		}
	}
	return newSpace(0)
}

func (s space) point(x, y float64) point {
	if s.isGlobe() {
		return point{[2]float64{x, y}, geometry.OnSphere(x, y).Times(earthRadius)}
	}
	inMetres := func(v float64) float64 { return max(-farthest, min(v*s.metresPerUnit, farthest)) }
	return point{[2]float64{x, y}, vector{inMetres(x), inMetres(y)}}
}

func (s space) positionOf(site *solver.Node) (position [2]float64, known bool) {
	switch {
	case s.isGlobe() && site.Geo != nil:
		return [2]float64{site.Geo.Lon, site.Geo.Lat}, true
	case !s.isGlobe() && site.Plane != nil:
		return [2]float64{site.Plane.X, site.Plane.Y}, true
	}
	return position, false
}

func (s space) metres(a, b point) float64 {
	if s.isGlobe() {
		return geometry.GreatCircle(a.place, b.place) * 1000
	}
	return apart(a.place, b.place)
}

func apart(a, b vector) float64 { return a.Minus(b).Norm() }

// drawn returns the point at a share of the way from a to b as a flat map draws it.
func (s space) drawn(a, b point, share float64) point {
	dx, dy := b.position[0]-a.position[0], b.position[1]-a.position[1]
	if !s.isGlobe() {
		return s.point(a.position[0]+share*dx, a.position[1]+share*dy)
	}
	return s.point(math.Remainder(a.position[0]+share*math.Remainder(dx, 360), 360), a.position[1]+share*dy)
}

// direct returns the point at a share of the shortest way from a to b.
func (s space) direct(a, b point, share float64) point {
	if !s.isGlobe() {
		return s.drawn(a, b, share)
	}
	p := a.place.Towards(b.place, share)
	return s.point(math.Atan2(p[1], p[0])*180/math.Pi, math.Atan2(p[2], math.Hypot(p[0], p[1]))*180/math.Pi)
}

// bow bounds how far a segment strays from the straight line through space between its ends.
func (s space) bow(a, b point) float64 {
	if !s.isGlobe() || apart(a.place, b.place) < flatWithin {
		return 0
	}
	middle := a.place.Towards(b.place, 0.5)
	return 1.5 * max(apart(middle, s.drawn(a, b, 0.5).place), earthRadius-middle.Norm())
}

// A foot is the point of a segment that is nearest to another point.
type foot struct {
	point
	share  float64 // of the straight line through space between the segment's ends
	metres float64 // from the other point
}

// foot takes the nearer of two readings of a long segment: GeoJSON means a straight line in degrees,
// while KML and projected maps mean the great circle or nearly so.
func (s space) foot(p, a, b point) foot {
	share := between(a.place, b.place).shareNearest(unpack(p.place))
	if !s.isGlobe() {
		at := s.drawn(a, b, share)
		return foot{at, share, s.metres(p, at)}
	}
	chord := b.place.Minus(a.place)
	if chord.Norm() < flatWithin {
		at := s.direct(a, b, share)
		return foot{at, share, s.metres(p, at)}
	}
	best := foot{metres: math.Inf(1)}
	for _, along := range []func(a, b point, share float64) point{s.drawn, s.direct} {
		at := along(a, b, share)
		for range 20 {
			next := fraction(share+p.place.Minus(at.place).Dot(chord)/chord.Dot(chord), 1)
			if math.Abs(next-share)*chord.Norm() < fineTolerance/100 {
				break
			}
			share, at = next, along(a, b, next)
		}
		metres := s.metres(p, at)
		if metres < best.metres {
			best = foot{at, between(a.place, b.place).shareNearest(unpack(at.place)), metres}
		}
	}
	return best
}

// crossing returns where the segment from a to b passes from one side of the segment from c to d to the other.
func (s space) crossing(a, b, c, d point) (at point, crosses bool) {
	sideA, sideB := s.side(c, d, a), s.side(c, d, b)
	if sideA*sideB >= 0 {
		return at, false
	}
	sideC, sideD := s.side(a, b, c), s.side(a, b, d)
	// The last test fails where two great circles meet on the far side of the globe.
	if sideC*sideD > 0 || sideA*(sideD-sideC) <= 0 {
		return at, false
	}
	return s.direct(a, b, sideA/(sideA-sideB)), true
}

// side is positive if p lies to the left of the way from a to b.
func (s space) side(a, b, p point) float64 {
	from := unpack(a.place)
	normal := unpack(b.place).minus(from).cross(unpack(p.place).minus(from))
	if s.isGlobe() {
		return normal.dot(from)
	}
	return normal.z
}

// tidy rounds a position to a tenth of a millimetre or finer.
func (s space) tidy(p point) point {
	decimals := 9
	if !s.isGlobe() {
		decimals = int(max(0, min(math.Ceil(math.Log10(s.metresPerUnit))+4, 20)))
	}
	return s.point(roundTo(p.position[0], decimals), roundTo(p.position[1], decimals))
}
