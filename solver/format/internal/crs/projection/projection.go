// Package projection maps an ellipsoid to a plane and back, by the methods that national grids use.
package projection

import (
	"math"

	"github.com/wroge/wgs84"
)

// Degree is one degree in radians.
const Degree = math.Pi / 180

// A Projection works in radians from its central meridian, and in metres from its origin.
// Outside its domain it gives any numbers at all.
type Projection struct {
	Forward func(lon, lat float64) (x, y float64)
	Inverse func(x, y float64) (lon, lat float64)
}

// Parameters have the names that PROJ gives them, and are in degrees and metres.
type Parameters map[string]float64

// angle returns the first of the named parameters that is given, in radians.
func (p Parameters) angle(names ...string) float64 {
	for _, name := range names {
		if v, given := p[name]; given {
			return v * Degree
		}
	}
	return 0
}

func (p Parameters) has(name string) bool {
	_, given := p[name]
	return given
}

func (p Parameters) scale() float64 {
	if p.has("k_0") {
		return p["k_0"]
	}
	return 1
}

var methods = map[string]func(Ellipsoid, Parameters) Projection{
	"aea":       albers,
	"cass":      cassini,
	"cea":       cylindricalEqualArea,
	"col_urban": colombiaUrban,
	"krovak":    krovak,
	"laea":      lambertAzimuthal,
	"lcc":       lambertConic,
	"merc":      mercator,
	"nzmg":      newZealand,
	"omerc":     obliqueMercator,
	"poly":      polyconic,
	"somerc":    swissMercator,
	"stere":     polarStereographic,
	"sterea":    obliqueStereographic,
	"tmerc":     transverseMercator,
	"webmerc":   webMercator,
}

// New returns the projection that PROJ calls method, if it is one of those here.
func New(method string, e Ellipsoid, p Parameters) (Projection, bool) {
	build, known := methods[method]
	if !known || method == "stere" && math.Abs(p["lat_0"]) != 90 {
		return Projection{}, false
	}
	return build(e, p), true
}

func fromLibrary(system wgs84.ProjectedReferenceSystem) Projection {
	return Projection{
		Forward: func(lon, lat float64) (x, y float64) {
			return system.Projection.FromLonLat(lon/Degree, lat/Degree, system.Datum)
		},
		Inverse: func(x, y float64) (lon, lat float64) {
			lon, lat = system.Projection.ToLonLat(x, y, system.Datum)
			return lon * Degree, lat * Degree
		},
	}
}

func webMercator(e Ellipsoid, _ Parameters) Projection {
	return fromLibrary(wgs84.Datum{Spheroid: e}.WebMercator())
}

func albers(e Ellipsoid, p Parameters) Projection {
	return fromLibrary(wgs84.Datum{Spheroid: e}.AlbersEqualAreaConic(0, p["lat_0"], p["lat_1"], p["lat_2"], 0, 0))
}

// solved inverts a projection by Newton's method, starting on the central meridian.
func solved(startLat float64, forward func(lon, lat float64) (x, y float64)) Projection {
	const nudge = 1e-7
	return Projection{Forward: forward, Inverse: func(x, y float64) (lon, lat float64) {
		lat = startLat
		for range 20 {
			atX, atY := forward(lon, lat)
			missX, missY := x-atX, y-atY
			if math.Hypot(missX, missY) < 1e-7 {
				break
			}
			eastX, eastY := forward(lon+nudge, lat)
			northX, northY := forward(lon, lat+nudge)
			eastX, eastY, northX, northY = eastX-atX, eastY-atY, northX-atX, northY-atY
			step := nudge / (eastX*northY - eastY*northX)
			lon += step * (missX*northY - missY*northX)
			lat += step * (missY*eastX - missX*eastY)
		}
		return lon, lat
	}}
}
