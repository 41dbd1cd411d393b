package projection

import (
	"math"
	"math/cmplx"
)

// An Ellipsoid is a figure of the earth.
type Ellipsoid struct {
	Radius            float64 // at the equator, in metres
	InverseFlattening float64 // 0 for a sphere
}

// A returns the radius, for the package wgs84.
func (e Ellipsoid) A() float64 { return e.Radius }

// Fi returns the inverse flattening, for the package wgs84. Its formulas divide
// by the eccentricity, so a sphere is flattened by less than a millimetre.
func (e Ellipsoid) Fi() float64 {
	if e.InverseFlattening == 0 {
		return 1e10
	}
	return e.InverseFlattening
}

// A surface is an ellipsoid with the constants that projections share.
type surface struct {
	a, e, e2 float64 // the radius, the eccentricity and its square
	// The series lead from the conformal latitude to the true one, to the rectifying one, and back from that.
	toTrue, toRectifying, fromRectifying sineSeries
	rectifyingRadius                     float64
}

// The series are Krüger's, in the third flattening n. Four terms are good to a hundredth of a millimetre.
func surfaceOf(e Ellipsoid) *surface {
	f := 1 / e.Fi()
	n := f / (2 - f)
	n2, n3, n4 := n*n, n*n*n, n*n*n*n
	return &surface{
		a: e.Radius, e: math.Sqrt(f * (2 - f)), e2: f * (2 - f),
		toTrue: sineSeries{
			2*n - 2*n2/3 - 2*n3 + 116*n4/45, 7*n2/3 - 8*n3/5 - 227*n4/45, 56*n3/15 - 136*n4/35, 4279 * n4 / 630,
		},
		toRectifying: sineSeries{
			n/2 - 2*n2/3 + 5*n3/16 + 41*n4/180, 13*n2/48 - 3*n3/5 + 557*n4/1440,
			61*n3/240 - 103*n4/140, 49561 * n4 / 161280,
		},
		fromRectifying: sineSeries{
			-n/2 + 2*n2/3 - 37*n3/96 + n4/360, -n2/48 - n3/15 + 437*n4/1440,
			-17*n3/480 + 37*n4/840, -4397 * n4 / 161280,
		},
		rectifyingRadius: e.Radius / (1 + n) * (1 + n2/4 + n4/64),
	}
}

// A sineSeries holds the weights of sin 2z, sin 4z and so on.
type sineSeries [4]float64

// addTo returns z plus the series at z, by Clenshaw's recurrence.
func (s *sineSeries) addTo(z complex128) complex128 {
	twiceCos := 2 * cmplx.Cos(2*z)
	var sum, previous complex128
	for i := len(s) - 1; i >= 0; i-- {
		sum, previous = complex(s[i], 0)+twiceCos*sum-previous, sum
	}
	return z + sum*cmplx.Sin(2*z)
}

// isometric returns the isometric latitude: the northing in Mercator's projection, in radii.
func (s *surface) isometric(lat float64) float64 {
	return math.Asinh(math.Tan(lat)) - s.e*math.Atanh(s.e*math.Sin(lat))
}

func (s *surface) fromIsometric(isometric float64) float64 {
	return real(s.toTrue.addTo(complex(math.Atan(math.Sinh(isometric)), 0)))
}

// meridianArc returns the distance from the equator.
func (s *surface) meridianArc(lat float64) float64 {
	return s.rectifyingRadius * real(s.toRectifying.addTo(complex(math.Atan(math.Sinh(s.isometric(lat))), 0)))
}

// normalRadius returns the radius of curvature from east to west.
func (s *surface) normalRadius(lat float64) float64 {
	sin := math.Sin(lat)
	return s.a / math.Sqrt(1-s.e2*sin*sin)
}

// meridianRadius returns the radius of curvature from north to south.
func (s *surface) meridianRadius(lat float64) float64 {
	normal := s.normalRadius(lat)
	return normal * normal * normal * (1 - s.e2) / (s.a * s.a)
}

func (s *surface) parallelRadius(lat float64) float64 { return s.normalRadius(lat) * math.Cos(lat) }

// zoneArea returns the area between the equator and a latitude, per radian of longitude.
func (s *surface) zoneArea(lat float64) float64 {
	sin := math.Sin(lat)
	return s.a * s.a * (1 - s.e2) / 2 * (sin/(1-s.e2*sin*sin) + math.Atanh(s.e*sin)/s.e)
}

// authalic returns the latitude on the sphere of the same area.
func (s *surface) authalic(lat float64) float64 {
	return math.Asin(max(-1, min(1, s.zoneArea(lat)/s.zoneArea(math.Pi/2))))
}

// fromAuthalic gains more than two digits in each round.
func (s *surface) fromAuthalic(authalic float64) float64 {
	lat := authalic
	for range 5 {
		lat += authalic - s.authalic(lat)
	}
	return lat
}
