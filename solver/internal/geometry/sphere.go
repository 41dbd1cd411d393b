// Package geometry measures distances and finds neighbours, on the globe and on a plane.
package geometry

import "math"

// EarthRadius is the mean radius of the Earth, in km.
const EarthRadius = 6371.0088

// A Vector is a point in space. Points of a plane have a third coordinate of 0.
type Vector [3]float64

// OnSphere returns the point of the unit sphere at a longitude and latitude in
// degrees. The date line and the poles are ordinary places there.
func OnSphere(lon, lat float64) Vector {
	sinLon, cosLon := math.Sincos(lon * math.Pi / 180)
	sinLat, cosLat := math.Sincos(lat * math.Pi / 180)
	return Vector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// GreatCircle returns the distance in km between two points of the unit sphere.
func GreatCircle(a, b Vector) float64 {
	return EarthRadius * math.Atan2(a.cross(b).norm(), a.dot(b))
}

// Stereographic flattens points of the unit sphere. The projection keeps circles,
// so Delaunay neighbours on the plane are Delaunay neighbours on the sphere.
func Stereographic(points []Vector) []Vector {
	pole := emptiestDirection(points)
	axis := Vector{1, 0, 0}
	if math.Abs(pole[0]) > 0.5 {
		axis = Vector{0, 1, 0}
	}
	east := pole.cross(axis).unit()
	north := pole.cross(east)
	flat := make([]Vector, len(points))
	for i, p := range points {
		depth := max(1-p.dot(pole), 1e-12)
		flat[i] = Vector{p.dot(east) / depth, p.dot(north) / depth}
	}
	return flat
}

// emptiestDirection returns a point far from all others, to be sent to infinity:
// the one opposite their centre or, if they cover the globe, one of an even spread.
func emptiestDirection(points []Vector) Vector {
	const spread = 32
	var opposite Vector
	for _, p := range points {
		opposite = opposite.minus(p)
	}
	var candidates []Vector
	if opposite.norm() > 1e-6 {
		candidates = append(candidates, opposite.unit())
	}
	for i := range spread {
		lat := math.Asin((2*float64(i)+1)/spread-1) * 180 / math.Pi
		candidates = append(candidates, OnSphere(float64(i)*360/math.Phi, lat))
	}
	best := candidates[0]
	bestCloseness := math.Inf(1)
	for _, candidate := range candidates {
		closeness := -1.0
		for _, p := range points {
			closeness = max(closeness, p.dot(candidate))
		}
		if closeness < 0 {
			return candidate // a whole hemisphere around it is empty
		}
		if closeness < bestCloseness {
			best = candidate
			bestCloseness = closeness
		}
	}
	return best
}

func (a Vector) dot(b Vector) float64  { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }
func (a Vector) minus(b Vector) Vector { return Vector{a[0] - b[0], a[1] - b[1], a[2] - b[2]} }
func (a Vector) norm() float64         { return math.Sqrt(a.dot(a)) }

func (a Vector) unit() Vector {
	n := a.norm()
	return Vector{a[0] / n, a[1] / n, a[2] / n}
}

// The conversions round each product, so that no processor fuses it with the
// subtraction and equal points are exactly 0 apart.
func (a Vector) cross(b Vector) Vector {
	return Vector{
		float64(a[1]*b[2]) - float64(a[2]*b[1]),
		float64(a[2]*b[0]) - float64(a[0]*b[2]),
		float64(a[0]*b[1]) - float64(a[1]*b[0]),
	}
}
