// Package crs knows coordinate systems: it reads their codes and definitions,
// and converts their positions to and from WGS 84.
package crs

import (
	"cmp"
	"fmt"
	"math"

	"github.com/twinpath/twinpath/solver/format/internal/crs/projection"
)

// A System is a coordinate system. It may be used by several goroutines.
type System struct {
	definition
	projection projection.Projection
	datum      datumShift
	meridian   float64 // where the system's longitudes start, in degrees from Greenwich
	x0, y0     float64 // the false origin, in metres
}

// Name is the system's name for people, such as "EPSG:25832 (ETRS89 / UTM zone 32N)".
func (s *System) Name() string {
	if s.code != "" {
		return fmt.Sprintf("%s (%s)", s.code, s.name)
	}
	return cmp.Or(shorten(s.name), s.Code())
}

// Code is a short definition that [Parse] and GDAL read: a code such as "EPSG:25832" if
// the system has one, and otherwise a PROJ string, or WKT for a plane.
func (s *System) Code() string {
	switch {
	case s.code != "":
		return s.code
	case s.IsLocal():
		return s.localWKT()
	}
	return s.projString()
}

// InDegrees reports whether positions are longitude and latitude. They still need
// [System.ToDegrees], for the datum, the prime meridian or the unit may not be those of WGS 84.
func (s *System) InDegrees() bool { return s.method == geographic }

// IsLocal reports whether the system is a plane that is nowhere on the globe.
func (s *System) IsLocal() bool { return s.method == local }

// KmPerUnit is the nominal size of a unit. It is 0 for degrees, and for a plane whose unit is not known.
func (s *System) KmPerUnit() float64 {
	if s.InDegrees() {
		return 0
	}
	return significant(s.unit / 1000)
}

// ToDegrees converts a position, east first, to WGS 84, with the longitude within ±180°.
// It fails if the position is off the globe, or far from the region that the system is for.
func (s *System) ToDegrees(x, y float64) (lon, lat float64, ok bool) {
	east, north := s.axes.toEastNorth(x*s.unit, y*s.unit)
	switch s.method {
	case local:
		return 0, 0, false
	case geographic:
		lon, lat, ok = east, north, math.Abs(east) <= 360 && math.Abs(north) <= 90
	default:
		lon, lat, ok = s.unproject(east-s.x0, north-s.y0)
	}
	lon, lat = s.datum.toWGS84(wrap(lon+s.meridian), lat)
	if !ok || !s.region.isNear(lon, lat) {
		return 0, 0, false
	}
	return lon, lat, true
}

// FromDegrees is the inverse of [System.ToDegrees].
func (s *System) FromDegrees(lon, lat float64) (x, y float64, ok bool) {
	if s.IsLocal() || !(math.Abs(lon) <= 360 && math.Abs(lat) <= 90) || !s.region.isNear(lon, lat) {
		return 0, 0, false
	}
	lon, lat = s.datum.fromWGS84(lon, lat)
	east, north := wrap(lon-s.meridian), lat
	if !s.InDegrees() {
		east, north, ok = s.project(east, north)
		if !ok {
			return 0, 0, false
		}
		east, north = east+s.x0, north+s.y0
	}
	x, y = s.axes.fromEastNorth(east, north)
	return x / s.unit, y / s.unit, true
}

// A position that misses itself by more than this after the way there and back is outside a projection's domain.
const roundTripMetres = 0.1

const metresPerDegree = 111_195

func (s *System) unproject(x, y float64) (lon, lat float64, ok bool) {
	lon, lat = s.projection.Inverse(x, y)
	backX, backY := s.projection.Forward(lon, lat)
	lon, lat = lon/projection.Degree, lat/projection.Degree
	return lon, lat, math.Hypot(backX-x, backY-y) < roundTripMetres && math.Abs(lon) <= 360 && math.Abs(lat) <= 90
}

func (s *System) project(lon, lat float64) (x, y float64, ok bool) {
	const farthest = 1e8 // Mercator's poles are finite only by rounding
	x, y = s.projection.Forward(lon*projection.Degree, lat*projection.Degree)
	backLon, backLat := s.projection.Inverse(x, y)
	miss := metresBetween(lon, lat, backLon/projection.Degree, backLat/projection.Degree)
	return x, y, miss < roundTripMetres && math.Hypot(x, y) < farthest
}

// metresBetween holds for positions that are close together.
func metresBetween(lon, lat, otherLon, otherLat float64) float64 {
	return metresPerDegree * math.Hypot(wrap(lon-otherLon)*math.Cos(lat*projection.Degree), lat-otherLat)
}

func wrap(lon float64) float64 {
	if math.Abs(lon) <= 180 {
		return lon
	}
	return math.Remainder(lon, 360)
}
