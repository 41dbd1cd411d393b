// Package geometry measures distances and finds neighbours, on the globe and on a plane.
package geometry

import "math"

// EarthRadius is the mean radius of the Earth, in km.
const EarthRadius = 6371.0088

// OnSphere returns the point of the unit sphere at a longitude and latitude in
// degrees. The date line and the poles are ordinary places there.
func OnSphere(lon, lat float64) Vector {
	sinLon, cosLon := math.Sincos(lon * math.Pi / 180)
	sinLat, cosLat := math.Sincos(lat * math.Pi / 180)
	return Vector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// GreatCircle returns the distance in km between two points of the unit sphere.
func GreatCircle(a, b Vector) float64 {
	return EarthRadius * math.Atan2(a.Cross(b).Norm(), a.Dot(b))
}

// Stereographic flattens points of the unit sphere. The projection keeps circles,
// so Delaunay neighbours on the plane are Delaunay neighbours on the sphere.
func Stereographic(points []Vector) []Vector {
	pole := emptiestDirection(points)
	axis := Vector{1, 0, 0}
	if math.Abs(pole[0]) > 0.5 {
		axis = Vector{0, 1, 0}
	}
	east := pole.Cross(axis).Unit()
	north := pole.Cross(east)
	flat := make([]Vector, len(points))
	for i, p := range points {
		depth := max(1-p.Dot(pole), 1e-12)
		flat[i] = Vector{p.Dot(east) / depth, p.Dot(north) / depth}
	}
	return flat
}

// emptiestDirection returns a point far from all others, to be sent to infinity:
// the one opposite their centre or, if they cover the globe, one of an even spread.
func emptiestDirection(points []Vector) Vector {
	const spread = 32
	var opposite Vector
	for _, p := range points {
		opposite = opposite.Minus(p)
	}
	var candidates []Vector
	if opposite.Norm() > 1e-6 {
		candidates = append(candidates, opposite.Unit())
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
			closeness = max(closeness, p.Dot(candidate))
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

// KmBetween measures on a plane of the given scale, or on the globe if that is 0.
func KmBetween(p, q []float64, kmPerUnit float64) float64 {
	if kmPerUnit > 0 {
		return math.Hypot(p[0]-q[0], p[1]-q[1]) * kmPerUnit
	}
	return GreatCircle(OnSphere(p[0], p[1]), OnSphere(q[0], q[1]))
}

// FitDegrees reports whether some points could be longitudes and latitudes.
func FitDegrees(points [][]float64) bool {
	for _, p := range points {
		if math.Abs(p[0]) > 360 || math.Abs(p[1]) > 90 {
			return false
		}
	}
	return true
}
