package crs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver/format/internal/crs/projection"
)

// The methods that are no projections.
const (
	geographic = "longlat"
	local      = "local"
)

// A definition is what a PROJ string, WKT or the table says of a system.
type definition struct {
	code, name    string
	method        string // as PROJ calls it
	parameters    projection.Parameters
	ellipsoid     projection.Ellipsoid
	primeMeridian float64  // in degrees
	shift         *helmert // nil if none is stated
	unit          float64  // in metres, or in degrees for longitude and latitude
	axes          axes
	region        *region // nil if positions may be anywhere
}

func (d definition) system() (*System, error) {
	s := &System{definition: d}
	if d.method == local {
		return s, nil
	}
	flattening := d.ellipsoid.InverseFlattening
	if !(d.ellipsoid.Radius > 6.3e6 && d.ellipsoid.Radius < 6.5e6 && (flattening == 0 || flattening > 150)) {
		return nil, errors.New("its ellipsoid is not the earth's")
	}
	if !(d.unit > 0) {
		return nil, errors.New("its unit has no size")
	}
	if d.shift != nil && slices.ContainsFunc(d.shift[:], func(v float64) bool { return math.Abs(v) > 10_000 }) {
		return nil, errors.New("its shift to WGS 84 is too large for a datum")
	}
	s.datum = shiftBy(d.ellipsoid, d.shift)
	s.meridian = d.primeMeridian
	if d.method == geographic {
		return s, nil
	}
	var known bool
	s.projection, known = projection.New(d.method, d.ellipsoid, d.parameters)
	if !known {
		return nil, unknownProjection(d.method)
	}
	s.meridian += d.parameters["lon_0"]
	s.x0, s.y0 = d.parameters["x_0"], d.parameters["y_0"]
	_, hasBearing := d.parameters["alpha"]
	if _, _, ok := s.project(0, s.centralLatitude()); !ok || d.method == "omerc" && !hasBearing {
		return nil, errors.New("the parameters of its projection are missing or do not fit together")
	}
	return s, nil
}

// centralLatitude is one that the projection must be able to show.
func (d definition) centralLatitude() float64 {
	return max(-80, min(80, cmp.Or(d.parameters["lat_1"], d.parameters["lat_0"])))
}

func unknownProjection(name string) error {
	return fmt.Errorf("its projection, %s, is not supported", quote(name))
}

// axes say where x and y point, as in PROJ.
type axes string

const (
	eastNorth axes = ""
	westSouth axes = "wsu" // southern Africa
	southWest axes = "swu" // Czechia and Slovakia
)

func (a axes) toEastNorth(x, y float64) (east, north float64) {
	switch a {
	case westSouth:
		return -x, -y
	case southWest:
		return -y, -x
	}
	return x, y
}

func (a axes) fromEastNorth(east, north float64) (x, y float64) { return a.toEastNorth(east, north) }

// A region is what a system is meant for, in degrees. East is above 180 if it spans the date line.
type region struct{ west, south, east, north float64 }

// isNear leaves a wide margin, because one zone is often used for a whole country.
func (r *region) isNear(lon, lat float64) bool {
	const marginLon, marginLat = 30, 15
	if r == nil {
		return true
	}
	return lat >= r.south-marginLat && lat <= r.north+marginLat &&
		math.Abs(wrap(lon-(r.west+r.east)/2)) <= (r.east-r.west)/2+marginLon
}

// significant removes the noise that a change of unit leaves in the last digits.
func significant(v float64) float64 {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 15, 64), 64) // it was just written
	return v
}

func formatNumber(v float64) string { return strconv.FormatFloat(significant(v), 'f', -1, 64) }

func parseNumber(text string) (float64, error) {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil || !(math.Abs(v) <= math.MaxFloat64) {
		return 0, fmt.Errorf("%s is not a number", quote(text))
	}
	return v, nil
}

func shorten(text string) string {
	const longest = 80
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}

func quote(text string) string { return "“" + shorten(text) + "”" }
