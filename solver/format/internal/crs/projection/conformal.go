package projection

import "math"

// transverseMercator stays exact far outside its zone, where countries such as Norway use it.
// That of the package wgs84 is metres out within the zone.
func transverseMercator(e Ellipsoid, p Parameters) Projection {
	s := surfaceOf(e)
	radius := p.scale() * s.rectifyingRadius
	originY := p.scale() * s.meridianArc(p.angle("lat_0"))
	return Projection{
		Forward: func(lon, lat float64) (x, y float64) {
			tan := math.Sinh(s.isometric(lat))
			sin, cos := math.Sincos(lon)
			z := s.toRectifying.addTo(complex(math.Atan2(tan, cos), math.Asinh(sin/math.Hypot(tan, cos))))
			return radius * imag(z), radius*real(z) - originY
		},
		Inverse: func(x, y float64) (lon, lat float64) {
			z := s.fromRectifying.addTo(complex((y+originY)/radius, x/radius))
			sin, cos := math.Sincos(real(z))
			sinh := math.Sinh(imag(z))
			return math.Atan2(sinh, cos), s.fromIsometric(math.Asinh(sin / math.Hypot(sinh, cos)))
		},
	}
}

func mercator(e Ellipsoid, p Parameters) Projection {
	s := surfaceOf(e)
	radius := p.scale() * s.a
	if p["lat_ts"] != 0 {
		radius = s.parallelRadius(p.angle("lat_ts"))
	}
	return Projection{
		Forward: func(lon, lat float64) (x, y float64) { return radius * lon, radius * s.isometric(lat) },
		Inverse: func(x, y float64) (lon, lat float64) { return x / radius, s.fromIsometric(y / radius) },
	}
}

// A cone is unrolled around its apex. Its parallels lie at radius·exp(−n·isometric latitude).
type cone struct {
	n, radius float64 // both are negative if the apex is in the south
	apexY     float64
}

// coneThrough returns the cone on which a parallel is drawn as if it had the given radius.
func coneThrough(n, isometric, parallelRadius float64) cone {
	return cone{n: n, radius: parallelRadius / n * math.Exp(n*isometric)}
}

func (c cone) forward(lon, isometric float64) (x, y float64) {
	r := c.radius * math.Exp(-c.n*isometric)
	sin, cos := math.Sincos(c.n * lon)
	return r * sin, c.apexY - r*cos
}

func (c cone) inverse(x, y float64) (lon, isometric float64) {
	sin, cos := x/c.radius, (c.apexY-y)/c.radius
	return math.Atan2(sin, cos) / c.n, -math.Log(math.Hypot(sin, cos)) / c.n
}

func (c cone) on(s *surface) Projection {
	return Projection{
		Forward: func(lon, lat float64) (x, y float64) { return c.forward(lon, s.isometric(lat)) },
		Inverse: func(x, y float64) (lon, lat float64) {
			lon, isometric := c.inverse(x, y)
			return lon, s.fromIsometric(isometric)
		},
	}
}

// lambertConic has one standard parallel or two.
func lambertConic(e Ellipsoid, p Parameters) Projection {
	s := surfaceOf(e)
	first, second := p.angle("lat_1", "lat_0"), p.angle("lat_2", "lat_1", "lat_0")
	n := math.Sin(first)
	if math.Abs(first-second) > 1e-10 {
		n = math.Log(s.parallelRadius(first)/s.parallelRadius(second)) / (s.isometric(second) - s.isometric(first))
	}
	origin := p.angle("lat_0")
	if !p.has("lat_2") {
		origin = p.angle("lat_0", "lat_1")
	}
	c := coneThrough(n, s.isometric(first), p.scale()*s.parallelRadius(first))
	c.apexY = c.radius * math.Exp(-n*s.isometric(origin))
	return c.on(s)
}

// polarStereographic is a cone that lies flat.
func polarStereographic(e Ellipsoid, p Parameters) Projection {
	s := surfaceOf(e)
	n := math.Copysign(1, p["lat_0"])
	if p.has("lat_ts") && math.Abs(p["lat_ts"]) != 90 {
		trueAt := math.Copysign(p.angle("lat_ts"), n)
		return coneThrough(n, s.isometric(trueAt), s.parallelRadius(trueAt)).on(s)
	}
	radius := 2 * s.a * p.scale() / math.Sqrt(math.Pow(1+s.e, 1+s.e)*math.Pow(1-s.e, 1-s.e))
	return cone{n: n, radius: n * radius}.on(s)
}
