package projection

import "math"

func cassini(e Ellipsoid, p Parameters) Projection {
	s, origin := surfaceOf(e), p.angle("lat_0")
	originY := s.meridianArc(origin)
	return solved(origin, func(lon, lat float64) (x, y float64) {
		cos, tan, normal := math.Cos(lat), math.Tan(lat), s.normalRadius(lat)
		a, t, c := lon*cos, tan*tan, s.e2*cos*cos/(1-s.e2)
		a2 := a * a
		return normal * a * (1 - t*a2/6 - (8-t+8*c)*t*a2*a2/120),
			s.meridianArc(lat) - originY + normal*tan*a2*(0.5+(5-t+6*c)*a2/24)
	})
}

func polyconic(e Ellipsoid, p Parameters) Projection {
	s, origin := surfaceOf(e), p.angle("lat_0")
	originY := s.meridianArc(origin)
	return solved(origin, func(lon, lat float64) (x, y float64) {
		if lat == 0 {
			return s.a * lon, -originY
		}
		radius := s.normalRadius(lat) / math.Tan(lat)
		sin, cos := math.Sincos(lon * math.Sin(lat) / 2)
		return 2 * radius * sin * cos, s.meridianArc(lat) - originY + 2*radius*sin*sin
	})
}

func cylindricalEqualArea(e Ellipsoid, p Parameters) Projection {
	s := surfaceOf(e)
	radius := p.scale() * s.parallelRadius(p.angle("lat_ts"))
	return Projection{
		Forward: func(lon, lat float64) (x, y float64) { return radius * lon, s.zoneArea(lat) / radius },
		Inverse: func(x, y float64) (lon, lat float64) {
			return x / radius, s.fromAuthalic(math.Asin(y * radius / s.zoneArea(math.Pi/2)))
		},
	}
}

// colombiaUrban is a plane at the height of a city.
func colombiaUrban(e Ellipsoid, p Parameters) Projection {
	s, origin, height := surfaceOf(e), p.angle("lat_0"), p["h_0"]
	normal, meridian := s.normalRadius(origin), s.meridianRadius(origin)
	bend := math.Tan(origin) / (2 * normal * meridian)
	return solved(origin, func(lon, lat float64) (x, y float64) {
		east := lon * s.parallelRadius(lat)
		north := meridian * (lat - origin + bend*east*east)
		return east * (1 + height/normal), north * (1 + height/s.meridianRadius((lat+origin)/2))
	})
}

// newZealand is the Map Grid of 1949, which is defined by two polynomials.
func newZealand(e Ellipsoid, _ Parameters) Projection {
	const origin = -41 * Degree
	toIsometric := []float64{
		-0.00034, 0.00067, -0.001333, 0.0026906, -0.0055161,
		0.0117879, -0.02526853, 0.063294409, -0.1358797613, 0.6399175073,
	}
	toGrid := []complex128{
		-0.6870983 - 1.1651967i, -0.26623489 - 0.36249218i, -0.10162907 + 0.01727609i,
		-0.001541739 + 0.04105856i, 0.249204646 + 0.003371507i, 0.7557853228,
	}
	return solved(origin, func(lon, lat float64) (x, y float64) {
		z := polynomial(toGrid, complex(polynomial(toIsometric, (lat-origin)/Degree*3600e-5), lon))
		return e.Radius * imag(z), e.Radius * real(z)
	})
}

// polynomial takes the weights from the highest power down to the first.
func polynomial[T float64 | complex128](weights []T, at T) (sum T) {
	for _, weight := range weights {
		sum = (sum + weight) * at
	}
	return sum
}
