package shape

import (
	"errors"
	"math"
)

// A kind is a type of geometry, by its number in WKB.
type kind uint32

const (
	point kind = iota + 1
	lineString
	polygon
	multiPoint
	multiLineString
	multiPolygon
	collection
	circularString
	compoundCurve
	curvePolygon
	multiCurve
	multiSurface
	polyhedralSurface kind = iota + 3
	tin
	triangle
)

// partsOf gives the kind of a part that does not name its own. Kinds that hold positions are not listed.
var partsOf = map[kind]kind{
	polygon: lineString, triangle: lineString, curvePolygon: lineString,
	multiPoint: point, collection: point,
	multiLineString: lineString, compoundCurve: lineString, multiCurve: lineString,
	multiPolygon: polygon, multiSurface: polygon, polyhedralSurface: polygon, tin: polygon,
}

func (k kind) holdsPositions() bool { return k == point || k == lineString || k == circularString }

// A geometry is what WKT and WKB write: positions, or parts.
type geometry struct {
	kind      kind
	positions [][]float64
	parts     []geometry
}

func (g geometry) sketch(system string) (*Sketch, error) {
	sketch := Sketch{Shape: Shape{System: system}}
	g.addTo(&sketch)
	if sketch.Unreadable {
		return nil, errors.New("an arc needs three positions, and each further arc two")
	}
	return &sketch, nil
}

func (g geometry) addTo(s *Sketch) {
	switch g.kind {
	case point:
		s.Points = append(s.Points, g.positions...)
	case lineString, circularString, compoundCurve:
		s.AddLine(g.line())
	case polygon, triangle, curvePolygon:
		if len(g.parts) > 0 {
			s.AddArea(g.parts[0].line())
		}
	default:
		for _, part := range g.parts {
			part.addTo(s)
		}
	}
}

// line returns the positions along a curve. One of them is nil if an arc is incomplete.
func (g geometry) line() (line [][]float64) {
	switch n := len(g.positions); {
	case g.kind == circularString && n > 0 && n%2 == 0:
		return [][]float64{nil}
	case g.kind == circularString && n > 0:
		line = append(line, g.positions[0])
		for i := 2; i < n; i += 2 {
			line = appendArc(line, g.positions[i-1], g.positions[i])
		}
		return line
	case n > 0:
		return g.positions
	}
	for _, part := range g.parts {
		next := part.line()
		if len(line) > 0 && len(next) > 0 && isJoint(line[len(line)-1], next[0]) {
			next = next[1:]
		}
		line = append(line, next...)
	}
	return line
}

func isJoint(a, b []float64) bool { return a != nil && b != nil && isSamePlace(a, b) }

// arcStep is the angle of one chord. Chords of 5° are 0.03% shorter than their arc.
const arcStep = 5 * math.Pi / 180

// appendArc continues a line along the circle through its last position, via and end.
func appendArc(line [][]float64, via, end []float64) [][]float64 {
	start := line[len(line)-1]
	bx, by, cx, cy := via[0]-start[0], via[1]-start[1], end[0]-start[0], end[1]-start[1]
	b2, c2, cross := bx*bx+by*by, cx*cx+cy*cy, bx*cy-by*cx
	ox, oy := bx/2, by/2 // the centre, from start; a whole circle ends where it starts
	if c2 > 0 {
		ox, oy = (cy*b2-by*c2)/(2*cross), (bx*c2-cx*b2)/(2*cross)
	}
	radius := math.Hypot(ox, oy)
	if isCurved := radius < 1e6*math.Sqrt(max(b2, c2)); !isCurved {
		return append(line, via, end)
	}
	turn := 1.0
	if cross < 0 {
		turn = -1
	}
	from := start
	for _, to := range [][]float64{via, end} { // via stays a vertex, as other lines may meet it
		first := math.Atan2(from[1]-start[1]-oy, from[0]-start[0]-ox)
		last := math.Atan2(to[1]-start[1]-oy, to[0]-start[0]-ox)
		sweep := math.Mod(turn*(last-first)+2*math.Pi, 2*math.Pi)
		for i, steps := 1.0, math.Ceil(sweep/arcStep); i < steps; i++ {
			sin, cos := math.Sincos(first + turn*sweep*i/steps)
			line = append(line, PositionAt(start[0]+ox+radius*cos, start[1]+oy+radius*sin, 0))
		}
		line = append(line, to)
		from = to
	}
	return line
}
