package projection

import "math"

// A view is a point of a sphere as seen from a centre on the central meridian: a unit vector.
type view struct{ east, north, up float64 }

// A centre is the sine and cosine of its latitude.
type centre struct{ sin, cos float64 }

func centreAt(lat float64) centre { return centre{math.Sin(lat), math.Cos(lat)} }

func (c centre) look(lon, lat float64) view {
	sinLon, cosLon := math.Sincos(lon)
	sinLat, cosLat := math.Sincos(lat)
	return view{cosLat * sinLon, c.cos*sinLat - c.sin*cosLat*cosLon, c.sin*sinLat + c.cos*cosLat*cosLon}
}

func (c centre) locate(v view) (lon, lat float64) {
	outward := c.cos*v.up - c.sin*v.north
	return math.Atan2(v.east, outward), math.Atan2(c.sin*v.up+c.cos*v.north, math.Hypot(v.east, outward))
}

// A gaussSphere is the conformal image of an ellipsoid that fits best at one latitude.
// The oblique projections are those of a sphere, applied to it.
type gaussSphere struct {
	*surface
	stretch, offset float64 // of isometric latitudes; longitudes are stretched too
	radius          float64 // scaled
	lat             float64 // where it fits, on the sphere
}

func gaussSphereOf(e Ellipsoid, p Parameters) gaussSphere {
	s, lat := surfaceOf(e), p.angle("lat_0")
	g := gaussSphere{surface: s, stretch: math.Sqrt(1 + s.e2*math.Pow(math.Cos(lat), 4)/(1-s.e2))}
	g.radius = p.scale() * math.Sqrt(s.normalRadius(lat)*s.meridianRadius(lat))
	g.lat = math.Asin(math.Sin(lat) / g.stretch)
	g.offset = math.Asinh(math.Tan(g.lat)) - g.stretch*s.isometric(lat)
	return g
}

func (g gaussSphere) project(c centre, flatten func(view) (x, y float64), lift func(x, y float64) view) Projection {
	return Projection{
		Forward: func(lon, lat float64) (x, y float64) {
			return flatten(c.look(g.stretch*lon, math.Atan(math.Sinh(g.stretch*g.isometric(lat)+g.offset))))
		},
		Inverse: func(x, y float64) (lon, lat float64) {
			lon, lat = c.locate(lift(x, y))
			return lon / g.stretch, g.fromIsometric((math.Asinh(math.Tan(lat)) - g.offset) / g.stretch)
		},
	}
}

func obliqueStereographic(e Ellipsoid, p Parameters) Projection {
	g := gaussSphereOf(e, p)
	diameter := 2 * g.radius
	return g.project(centreAt(g.lat),
		func(v view) (x, y float64) { return diameter * v.east / (1 + v.up), diameter * v.north / (1 + v.up) },
		func(x, y float64) view {
			x, y = x/diameter, y/diameter
			k := 2 / (1 + x*x + y*y)
			return view{k * x, k * y, k - 1}
		})
}

func swissMercator(e Ellipsoid, p Parameters) Projection {
	return obliqueMercator(e, Parameters{"lat_0": p["lat_0"], "k_0": p.scale(), "alpha": 90})
}

// obliqueMercator is Hotine's. Its centre line has the bearing alpha on the ground and gamma on the map.
// With no_uoff, the origin is where that line crosses the equator.
func obliqueMercator(e Ellipsoid, p Parameters) Projection {
	g := gaussSphereOf(e, p)
	sinAlpha, cosAlpha := math.Sincos(p.angle("alpha"))
	sinGamma, cosGamma := math.Sincos(p.angle("gamma", "alpha"))
	var toCentre float64
	if p.has("no_uoff") {
		toCentre = math.Atan(math.Tan(g.lat) / cosAlpha)
	}
	return g.project(centreAt(g.lat),
		func(v view) (x, y float64) {
			along := math.Atan2(v.east*sinAlpha+v.north*cosAlpha, v.up) + toCentre
			across := math.Atanh(v.east*cosAlpha - v.north*sinAlpha)
			return g.radius * (across*cosGamma + along*sinGamma), g.radius * (along*cosGamma - across*sinGamma)
		},
		func(x, y float64) view {
			along, across := (x*sinGamma+y*cosGamma)/g.radius-toCentre, (x*cosGamma-y*sinGamma)/g.radius
			ahead, right := math.Sin(along)/math.Cosh(across), math.Tanh(across)
			return view{
				ahead*sinAlpha + right*cosAlpha, ahead*cosAlpha - right*sinAlpha, math.Cos(along) / math.Cosh(across),
			}
		})
}

// krovak is a cone with a tilted axis. Only Czechia and Slovakia use it, so its angles are fixed.
func krovak(e Ellipsoid, p Parameters) Projection {
	const apex, parallel = (59 + 42.0/60 + 42.69689/3600) * Degree, 78.5 * Degree
	g := gaussSphereOf(e, p)
	c := coneThrough(math.Sin(parallel), math.Asinh(math.Tan(parallel)), g.radius*math.Cos(parallel))
	return g.project(centreAt(apex),
		func(v view) (x, y float64) { return c.forward(math.Atan2(v.east, -v.north), math.Atanh(v.up)) },
		func(x, y float64) view {
			lon, isometric := c.inverse(x, y)
			cosh := math.Cosh(isometric)
			return view{math.Sin(lon) / cosh, -math.Cos(lon) / cosh, math.Tanh(isometric)}
		})
}

// lambertAzimuthal also works in the south and at its own centre, unlike that of the package wgs84.
func lambertAzimuthal(e Ellipsoid, p Parameters) Projection {
	s, origin := surfaceOf(e), p.angle("lat_0")
	c := centreAt(s.authalic(origin))
	radius := math.Sqrt(s.zoneArea(math.Pi / 2))
	radiusX := radius
	if math.Abs(p["lat_0"]) != 90 {
		radiusX = s.parallelRadius(origin) / c.cos
	}
	radiusY := radius * radius / radiusX
	return Projection{
		Forward: func(lon, lat float64) (x, y float64) {
			v := c.look(lon, s.authalic(lat))
			k := math.Sqrt(2 / (1 + v.up))
			return radiusX * k * v.east, radiusY * k * v.north
		},
		Inverse: func(x, y float64) (lon, lat float64) {
			x, y = x/radiusX, y/radiusY
			k := math.Sqrt(1 - (x*x+y*y)/4)
			lon, lat = c.locate(view{k * x, k * y, 1 - (x*x+y*y)/2})
			return lon, s.fromAuthalic(lat)
		},
	}
}
