package lines

import "math"

// An xyz is a vector for the index's inner loops: Go keeps a struct in registers, but not an array.
type xyz struct{ x, y, z float64 }

func unpack(v vector) xyz { return xyz{v[0], v[1], v[2]} }

func (a xyz) minus(b xyz) xyz { return xyz{a.x - b.x, a.y - b.y, a.z - b.z} }

func (a xyz) plus(b xyz) xyz { return xyz{a.x + b.x, a.y + b.y, a.z + b.z} }

func (a xyz) times(factor float64) xyz { return xyz{a.x * factor, a.y * factor, a.z * factor} }

// unitOr returns the direction of a, or the other one if a is too short to have any.
func (a xyz) unitOr(other xyz) xyz {
	if length := math.Sqrt(a.dot(a)); length > 1e-6 {
		return a.times(1 / length)
	}
	return other
}

func (a xyz) dot(b xyz) float64 { return a.x*b.x + a.y*b.y + a.z*b.z }

func (a xyz) cross(b xyz) xyz { return xyz{a.y*b.z - a.z*b.y, a.z*b.x - a.x*b.z, a.x*b.y - a.y*b.x} }

// A straight is a segment through space, which on the globe runs below the ground.
type straight struct{ start, way xyz }

func between(a, b vector) straight { return straight{unpack(a), unpack(b).minus(unpack(a))} }

func (s straight) at(share float64) xyz { return s.start.plus(s.way.times(share)) }

// shareNearest returns how far along it the nearest point to p lies.
func (s straight) shareNearest(p xyz) float64 {
	return fraction(p.minus(s.start).dot(s.way), s.way.dot(s.way))
}

func (s straight) distance(p xyz) float64 {
	off := p.minus(s.at(s.shareNearest(p)))
	return math.Sqrt(off.dot(off))
}

func (s straight) distanceToStraight(other straight) float64 {
	normal := s.way.cross(other.way)
	share := fraction(other.start.minus(s.start).cross(other.way).dot(normal), normal.dot(normal))
	return s.distance(other.at(other.shareNearest(s.at(share))))
}

// fraction returns the quotient, kept between 0 and 1.
func fraction(part, whole float64) float64 {
	switch {
	case part <= 0:
		return 0
	case part >= whole:
		return 1
	}
	return part / whole
}
