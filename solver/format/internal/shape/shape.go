// Package shape holds the geometry of a feature on a map, and reads it from the forms that it is written in.
package shape

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/tree"
)

// A Shape is what one feature draws. Each position has x and y, and may have a height.
// A line has at least two positions that differ.
type Shape struct {
	Points [][]float64
	Lines  [][][]float64
	Areas  [][][]float64 // the outer ring of each polygon
	// Nodes, if the file has them, number each vertex of each line. Lines then meet at a node, and nowhere else.
	Nodes  [][]int64
	Way    int64  // its id in OpenStreetMap, or 0
	System string // the coordinate system that the shape itself states, as in "EPSG:25832"
}

// deepest is how deeply collections may be nested.
const deepest = 20

var (
	errPosition = errors.New("a position needs two numbers")
	errDepth    = errors.New("its parts are nested too deeply")
)

// Looks reports whether text is meant as a shape. [Parse] may still find a fault in it.
func Looks(text string) bool {
	text = strings.TrimSpace(text)
	if strings.HasPrefix(text, "{") {
		return strings.Contains(text, `"type"`) &&
			(strings.Contains(text, `"coordinates"`) || strings.Contains(text, `"geometries"`))
	}
	if digits, isHex := hexDigits(text); isHex {
		_, err := parseWKB(digits)
		return err == nil
	}
	return looksLikeWKT(text)
}

// Parse reads WKT, EWKT, (E)WKB in hexadecimal, or a GeoJSON geometry. Arcs become lines.
// It returns nil for a shape that draws nothing, such as an empty one or a line of one point.
func Parse(text string) (_ *Shape, err error) {
	text = strings.TrimSpace(text)
	s := &Sketch{}
	switch digits, isHex := hexDigits(text); {
	case text == "":
	case isHex:
		s, err = parseWKB(digits)
	case text[0] == '{':
		s, err = parseGeoJSON(text)
	default:
		s, err = parseWKT(text)
	}
	if err != nil || s.IsEmpty() {
		return nil, err
	}
	return &s.Shape, nil
}

func parseGeoJSON(text string) (*Sketch, error) {
	geometry, err := tree.ParseJSON([]byte(text))
	if err != nil {
		return nil, err
	}
	var sketch Sketch
	sketch.AddGeoJSON(geometry)
	if sketch.Unreadable {
		return nil, errors.New("it has an unknown type, or a position without two numbers")
	}
	return &sketch, nil
}

// IsEmpty reports whether s is nil or draws nothing.
func (s *Shape) IsEmpty() bool { return s == nil || len(s.Points)+len(s.Lines)+len(s.Areas) == 0 }

// A Sketch collects the parts of a shape, and notes those that it has to leave out.
type Sketch struct {
	Shape
	Unreadable bool // a part has a position that is nil, or is of an unknown kind
	HasLine    bool // a line was added, or left out
	Collapsed  bool // a line has no two positions that differ
}

// AddPoint adds a position, which is nil if it could not be read.
func (s *Sketch) AddPoint(position []float64) {
	if position == nil {
		s.Unreadable = true
		return
	}
	s.Points = append(s.Points, position)
}

// AddLine adds a line, unless it has a position that is nil or it leads nowhere.
func (s *Sketch) AddLine(line [][]float64) {
	s.HasLine = s.HasLine || len(line) > 0
	switch {
	case len(line) == 0:
	case slices.ContainsFunc(line, isMissing):
		s.Unreadable = true
	case !slices.ContainsFunc(line, func(p []float64) bool { return !isSamePlace(p, line[0]) }):
		s.Collapsed = true
	default:
		s.Lines = append(s.Lines, line)
	}
}

// AddArea adds the outer ring of a polygon, unless it has a position that is nil.
func (s *Sketch) AddArea(ring [][]float64) {
	if slices.ContainsFunc(ring, isMissing) {
		s.Unreadable = true
	} else if len(ring) > 0 {
		s.Areas = append(s.Areas, ring)
	}
}

func isMissing(position []float64) bool { return position == nil }

func isSamePlace(a, b []float64) bool { return a[0] == b[0] && a[1] == b[1] }

// Position reads x, y and perhaps a height, or returns nil. A measure after them is ignored.
func Position(numbers []string) []float64 {
	if len(numbers) < 2 || len(numbers) > 4 {
		return nil
	}
	var values [3]float64
	for i, number := range numbers[:min(len(numbers), len(values))] {
		var err error
		values[i], err = strconv.ParseFloat(strings.TrimSpace(number), 64)
		if err != nil && i < 2 {
			return nil
		}
	}
	return PositionAt(values[0], values[1], values[2])
}

// PositionAt returns nil unless x and y are finite. A height of 0 says nothing, and is dropped.
func PositionAt(x, y, height float64) []float64 {
	isFinite := func(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }
	switch {
	case !isFinite(x) || !isFinite(y):
		return nil
	case height == 0 || !isFinite(height):
		return []float64{x, y}
	}
	return []float64{x, y, height}
}
