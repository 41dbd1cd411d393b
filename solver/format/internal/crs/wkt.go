package crs

import (
	"cmp"
	"errors"
	"math"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/crs/projection"
)

var (
	geographicKeywords = []string{
		"GEOGCS", "GEOGCRS", "GEODCRS", "GEOGRAPHICCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS",
	}
	datumKeywords = []string{"DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE"}
)

func parseWKT(text string) (*System, error) {
	root, _, err := readNode(text, 0) // ESRI adds a vertical system after the end
	if err != nil {
		return nil, unusable(text, err)
	}
	n, transformation := horizontalPart(root)
	d, err := readWKT(n, transformation)
	var s *System
	if err == nil {
		s, err = identify(d, cluesIn(n))
	}
	if err != nil && n.number() != "" {
		if stated, codeErr := byNumber(n.number()); codeErr == nil {
			return stated, nil
		}
	}
	return s, unusable(n.name(), err)
}

// horizontalPart unwraps compound and bound systems. The latter come with their transformation to WGS 84.
func horizontalPart(n *node) (system, transformation *node) {
	for len(n.children) > 0 {
		switch n.keyword {
		case "BOUNDCRS":
			transformation = n.child("ABRIDGEDTRANSFORMATION")
		case "COMPD_CS", "COMPOUNDCRS", "SOURCECRS":
		default:
			return n, transformation
		}
		n = n.children[0]
	}
	return n, transformation
}

func cluesIn(n *node) clues {
	base := cmp.Or(n.child(geographicKeywords...), n)
	return clues{number: n.number(), datumNames: []string{base.child(datumKeywords...).name(), base.name()}}
}

func readWKT(n, transformation *node) (d definition, err error) {
	d = definition{name: n.name(), parameters: projection.Parameters{}}
	switch n.keyword {
	case "LOCAL_CS", "ENGCRS", "ENGINEERINGCRS":
		d.method = local
		d.unit, err = n.axisUnit(0)
		d.unit = max(d.unit, 0)
		return d, err
	case "PROJCS", "PROJCRS", "PROJECTEDCRS":
		err = d.readProjected(n)
	default:
		d.method = geographic
		d.unit, err = d.readGeographic(n)
	}
	if err == nil && transformation != nil {
		d.shift, err = readTransformation(transformation)
	}
	return d, err
}

// readGeographic reads the datum, and returns the unit of angles in degrees.
func (d *definition) readGeographic(n *node) (unit float64, err error) {
	datum := n.child(datumKeywords...)
	ellipsoid := datum.child("SPHEROID", "ELLIPSOID")
	switch {
	case n.child("DERIVINGCONVERSION") != nil || n.child("EXTENSION") != nil:
		return 0, unknownProjection("rotated pole")
	case ellipsoid == nil || n.keyword == "GEOCCS" || strings.EqualFold(n.child("CS").name(), "Cartesian"):
		return 0, errNoMap
	}
	var errs [5]error
	var metres float64
	d.ellipsoid.Radius, errs[0] = parseNumber(ellipsoid.value(1))
	d.ellipsoid.InverseFlattening, errs[1] = parseNumber(ellipsoid.value(2))
	metres, errs[2] = ellipsoid.unit(1)
	d.ellipsoid.Radius *= metres
	unit, errs[3] = n.axisUnit(projection.Degree)
	if shift := datum.child("TOWGS84"); shift != nil {
		d.shift, errs[4] = readHelmert(shift.values)
	}
	return inDegrees(unit), cmp.Or(cmp.Or(errs[:]...), d.readPrimeMeridian(n.child("PRIMEM", "PRIMEMERIDIAN")))
}

// readPrimeMeridian goes by the name where it can, because WKT 1 leaves the unit open.
func (d *definition) readPrimeMeridian(n *node) error {
	if n == nil {
		return nil
	}
	stated, err := parseNumber(n.value(1))
	unit, unitErr := n.unit(projection.Degree)
	d.primeMeridian = stated * inDegrees(unit)
	if named, err := parseNumber(primeMeridians[normalise(n.name())]); err == nil && math.Abs(stated*0.9-named) < 1e-6 {
		d.primeMeridian = named // it was in grads
	}
	return cmp.Or(err, unitErr)
}

// inDegrees converts the size of a unit, which WKT gives in radians and rounded.
func inDegrees(radians float64) float64 {
	for _, exact := range []float64{1, 0.9} {
		if math.Abs(radians/projection.Degree-exact) < 1e-5 {
			return exact
		}
	}
	return radians / projection.Degree
}

func (d *definition) readProjected(n *node) error {
	if extension := n.child("EXTENSION"); extension.name() == "PROJ4" {
		stated, err := readProj(extension.value(1))
		stated.name = d.name
		*d = stated
		return err
	}
	angleUnit, err := d.readGeographic(cmp.Or(n.child(geographicKeywords...), n))
	if err != nil {
		return err
	}
	d.unit, err = n.axisUnit(1)
	if err != nil {
		return err
	}
	var directions []byte
	for _, axis := range n.all("AXIS") {
		directions = append(directions, strings.ToLower(axis.value(1) + " ")[0])
	}
	d.axes, err = axesOf(string(directions))
	if err != nil {
		return err
	}
	return d.readConversion(cmp.Or(n.child("CONVERSION"), n), angleUnit)
}

// readTransformation reads the shift of a bound system, whose units are fixed.
func readTransformation(n *node) (*helmert, error) {
	method := normalise(n.child("METHOD").name())
	isFrame := strings.HasPrefix(method, "coordinateframe")
	if !isFrame && !strings.HasPrefix(method, "positionvector") && !strings.HasPrefix(method, "geocentrictranslation") {
		return nil, nil // a grid, which the table's shift stands in for
	}
	var numbers []string
	for _, parameter := range n.all("PARAMETER") {
		numbers = append(numbers, parameter.value(1))
	}
	h, err := readHelmert(numbers)
	if err != nil || len(numbers) < len(h) {
		return h, err
	}
	if isFrame {
		h[3], h[4], h[5] = -h[3], -h[4], -h[5]
	}
	if math.Abs(h[6]-1) > 0.001 {
		return nil, errors.New("the scale of its shift to WGS 84 is not near 1")
	}
	h[6] = math.Round((h[6]-1)*1e12) / 1e6
	return h, nil
}

// Plane returns the system of a plane that is nowhere on the globe.
func Plane(kmPerUnit float64) *System {
	return &System{definition: definition{name: "Plane", method: local, unit: kmPerUnit * 1000}}
}

func (d definition) localWKT() string {
	if d.unit == 0 {
		return `LOCAL_CS["Plane"]`
	}
	return `LOCAL_CS["Plane",` + lengthUnitWKT(d.unit) + "]"
}
