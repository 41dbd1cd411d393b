package crs

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/crs/projection"
)

// projTerms are the terms of a PROJ string, without their plus signs.
type projTerms map[string]string

func splitProj(text string) projTerms {
	terms := projTerms{}
	for term := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(strings.TrimPrefix(term, "+"), "=")
		terms[name] = value
	}
	return terms
}

// expand replaces the terms that stand for others. Those that are spelt out win.
func (t projTerms) expand() error {
	for _, name := range []string{"datum", "ellps", "units"} {
		value, given := t[name]
		if !given {
			continue
		}
		meaning, known := projShorthands[name][value]
		if !known {
			return fmt.Errorf("%s is not known", quote("+"+name+"="+value))
		}
		delete(t, name)
		for term, value := range splitProj(meaning) {
			if t[term] == "" {
				t[term] = value
			}
		}
	}
	if degrees, named := primeMeridians[t["pm"]]; named {
		t["pm"] = degrees
	}
	return nil
}

// readProj reads a PROJ string. A term that it does not know could move positions, and so is an error.
func readProj(text string) (definition, error) {
	terms := splitProj(text)
	d := definition{method: terms["proj"], parameters: projection.Parameters{}}
	if method, renamed := projMethods[d.method]; renamed {
		d.method = method
	}
	if err := terms.expand(); err != nil {
		return d, err
	}
	for _, name := range slices.Sorted(maps.Keys(terms)) {
		if err := d.setTerm(name, terms[name]); err != nil {
			return d, err
		}
	}
	d.takeFigures()
	d.recogniseWebMercator()
	return d, d.expandZone()
}

// isIdleTerm reports whether a term says nothing about positions on the map.
func isIdleTerm(name string) bool {
	idle := []string{"no_defs", "type", "wktext", "over", "vunits", "vto_meter", "geoidgrids", "geoid_crs"}
	return slices.Contains(idle, name)
}

func (d *definition) setTerm(name, value string) (err error) {
	if isIdleTerm(name) {
		return nil
	}
	switch name {
	case "proj", "nadgrids": // the table's shift stands in for a grid
	case "title":
		d.name = strings.ReplaceAll(value, "_", " ")
	case "towgs84":
		d.shift, err = readHelmert(strings.Split(value, ","))
	case "south", "no_uoff":
		d.parameters[name] = 1
	case "czech":
		d.axes = westSouth
	case "axis":
		d.axes, err = axesOf(value)
	case "k":
		d.parameters["k_0"], err = parseNumber(value)
	case "lonc":
		d.parameters["lon_0"], err = parseNumber(value)
	case "lat_0", "lat_1", "lat_2", "lat_ts", "lon_0", "k_0", "x_0", "y_0", "h_0", "alpha", "gamma",
		"zone", "a", "b", "f", "rf", "R", "pm", "to_meter", "to_degree":
		d.parameters[name], err = parseNumber(value)
	default:
		err = fmt.Errorf("%s is not supported", quote("+"+name))
	}
	return err
}

// takeFigures moves what is not the projection's out of the parameters.
func (d *definition) takeFigures() {
	p := d.parameters
	d.ellipsoid = projection.Ellipsoid{Radius: p["a"], InverseFlattening: p["rf"]}
	switch {
	case p["R"] != 0:
		d.ellipsoid = projection.Ellipsoid{Radius: p["R"]}
	case p["a"] == 0:
		d.ellipsoid = wgs84Ellipsoid
	case p["b"] == p["a"]:
		d.ellipsoid.InverseFlattening = 0
	case p["b"] != 0:
		d.ellipsoid.InverseFlattening = p["a"] / (p["a"] - p["b"])
	case p["f"] != 0:
		d.ellipsoid.InverseFlattening = 1 / p["f"]
	}
	d.primeMeridian, d.unit = p["pm"], 1
	unitTerm := "to_meter"
	if d.method == geographic {
		unitTerm = "to_degree"
	}
	if unit, given := p[unitTerm]; given {
		d.unit = unit
	}
	for _, name := range []string{"a", "b", "f", "rf", "R", "pm", "to_meter", "to_degree"} {
		delete(p, name)
	}
}

// expandZone spells out the projections whose parameters are implied.
func (d *definition) expandZone() error {
	zone, south := d.parameters["zone"], d.parameters["south"]
	switch d.method {
	case "":
		return errors.New("it has no +proj")
	case "utm":
		if zone < 1 || zone > 60 {
			return errors.New("UTM needs a +zone from 1 to 60")
		}
		d.method = "tmerc"
		d.parameters = projection.Parameters{"lon_0": 6*zone - 183, "k_0": 0.9996, "x_0": 500e3, "y_0": south * 10e6}
	case "ups":
		d.method = "stere"
		d.parameters = projection.Parameters{"lat_0": 90 - 180*south, "k_0": 0.994, "x_0": 2e6, "y_0": 2e6}
	case "krovak":
		d.addDefaults(projection.Parameters{"lat_0": 49.5, "lon_0": 24 + 50.0/60, "k_0": 0.9999})
	case "nzmg":
		d.addDefaults(projection.Parameters{"lon_0": 173, "x_0": 2510000, "y_0": 6023150})
	}
	return nil
}

func (d *definition) addDefaults(defaults projection.Parameters) {
	maps.Copy(defaults, d.parameters)
	d.parameters = defaults
}

func readHelmert(numbers []string) (h *helmert, err error) {
	h = &helmert{}
	if len(numbers) != 3 && len(numbers) != len(h) {
		return nil, errors.New("its shift to WGS 84 needs 3 or 7 numbers")
	}
	for i, number := range numbers {
		h[i], err = parseNumber(number)
		if err != nil {
			return nil, err
		}
	}
	return h, nil
}

func (h *helmert) String() string {
	numbers := make([]string, len(h))
	for i, v := range h {
		numbers[i] = formatNumber(v)
	}
	return strings.Join(numbers, ",")
}

// axesOf takes the directions' first letters. GIS files put east first, whatever the official order is.
func axesOf(directions string) (axes, error) {
	switch strings.TrimSuffix(directions, "u") {
	case "", "en", "ne", "nn", "ss": // the axes of a polar map both point north, or south
		return eastNorth, nil
	case "ws":
		return westSouth, nil
	case "sw":
		return southWest, nil
	}
	return "", errors.New("the directions of its axes are not supported")
}

func (d definition) projString() string {
	terms := []string{"+proj=" + d.method}
	add := func(name string, v float64) { terms = append(terms, "+"+name+"="+formatNumber(v)) }
	for _, name := range slices.Sorted(maps.Keys(d.parameters)) {
		switch {
		case name == "no_uoff":
			terms = append(terms, "+no_uoff")
		case name == "lon_0" && d.method == "omerc":
			add("lonc", d.parameters[name])
		default:
			add(name, d.parameters[name])
		}
	}
	if d.ellipsoid.InverseFlattening == 0 {
		add("R", d.ellipsoid.Radius)
	} else {
		add("a", d.ellipsoid.Radius)
		add("rf", d.ellipsoid.InverseFlattening)
	}
	if d.primeMeridian != 0 {
		add("pm", d.primeMeridian)
	}
	if d.shift != nil && d.ellipsoid.InverseFlattening != 0 {
		terms = append(terms, "+towgs84="+d.shift.String())
	}
	if d.method != geographic { // PROJ has no term for grads, so such a system is written back in degrees
		add("to_meter", d.unit)
	}
	if d.axes != eastNorth {
		terms = append(terms, "+axis="+string(d.axes))
	}
	return strings.Join(terms, " ")
}
