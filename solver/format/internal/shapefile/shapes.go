package shapefile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
)

// The types of shape. The first four are 10 higher with heights, and 20 higher with measures.
const (
	nullShape  = 0
	point      = 1
	polyLine   = 3
	polygon    = 5
	multiPoint = 8
	multiPatch = 31
)

// The types of a multipatch's parts, beside its other rings.
const (
	triangleStrip = 0
	triangleFan   = 1
	innerRing     = 3
)

const (
	boxBytes   = 32
	rangeBytes = 16
	noData     = -1e38 // and anything below
)

var errShort = errors.New("it is shorter than its points need")

// A cursor reads a record. After its end it yields nothing.
type cursor struct {
	rest    []byte
	isShort bool
}

func (c *cursor) take(count, size int64) []byte {
	if c.isShort || count*size > int64(len(c.rest)) {
		c.isShort = true
		return nil
	}
	taken := c.rest[:count*size]
	c.rest = c.rest[count*size:]
	return taken
}

func (c *cursor) count() int64 {
	if taken := c.take(1, 4); taken != nil {
		return wholeAt(taken, 0)
	}
	return 0
}

func wholeAt(list []byte, i int) int64 { return int64(binary.LittleEndian.Uint32(list[4*i:])) }

func numberAt(list []byte, i int) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(list[8*i:]))
}

// positions reads so many points. Their heights follow them all, after some bytes, if the record has room for them.
func (c *cursor) positions(count int64, hasHeights bool, beforeHeights int64) [][]float64 {
	flat := c.take(count, 16)
	var heights []byte
	if hasHeights && int64(len(c.rest)) >= beforeHeights+8*count {
		heights = c.rest[beforeHeights:]
	}
	all := make([][]float64, len(flat)/16)
	for i := range all {
		x, y, height := numberAt(flat, 2*i), numberAt(flat, 2*i+1), 0.0
		if heights != nil && numberAt(heights, i) > noData {
			height = numberAt(heights, i)
		}
		if x > noData && y > noData {
			all[i] = shape.PositionAt(x, y, height)
		}
	}
	return all
}

// Shape reads a record of a .shp file.
func Shape(record []byte) (s shape.Sketch, err error) {
	c := cursor{rest: record}
	kind := c.count()
	hasHeights := kind/10 == 1 || kind == multiPatch
	if kind < 30 && kind%10 != 0 {
		kind %= 10
	}
	switch kind {
	case nullShape:
		return s, nil
	case point:
		if at := c.positions(1, hasHeights, 0); len(at) == 1 && at[0] != nil { // otherwise it is an empty point
			s.AddPoint(at[0])
		}
	case multiPoint:
		c.take(1, boxBytes)
		for _, position := range c.positions(c.count(), hasHeights, rangeBytes) {
			s.AddPoint(position)
		}
	case polyLine, polygon, multiPatch:
		err = c.addParts(&s, kind, hasHeights)
	default:
		return s, fmt.Errorf("%d is no type of shape", wholeAt(record, 0))
	}
	if c.isShort {
		return s, errShort
	}
	return s, err
}

func (c *cursor) addParts(s *shape.Sketch, kind int64, hasHeights bool) error {
	c.take(1, boxBytes)
	partCount, pointCount := c.count(), c.count()
	starts := c.take(partCount, 4)
	var patchTypes []byte
	if kind == multiPatch {
		patchTypes = c.take(partCount, 4)
	}
	positions := c.positions(pointCount, hasHeights, rangeBytes)
	if c.isShort {
		return errShort
	}
	parts := make([][][]float64, partCount)
	for i, end := len(parts)-1, pointCount; i >= 0; i-- {
		start := wholeAt(starts, i)
		if start > end {
			return errors.New("its parts are out of order")
		}
		parts[i], end = positions[start:end:end], start
	}
	if kind == polygon {
		parts = outerRings(parts)
	}
	for i, part := range parts {
		switch kind {
		case polyLine:
			s.AddLine(part)
		case polygon:
			s.AddArea(part)
		default:
			addPatch(s, wholeAt(patchTypes, i), part)
		}
	}
	return nil
}

// outerRings keeps the rings that turn as the largest does, which can be no hole.
// They should turn clockwise, but not every program knows that.
func outerRings(rings [][][]float64) [][][]float64 {
	largest := 0.0
	for _, ring := range rings {
		if area := signedArea(ring); math.Abs(area) > math.Abs(largest) {
			largest = area
		}
	}
	return slices.DeleteFunc(rings, func(ring [][]float64) bool { return signedArea(ring)*largest < 0 })
}

// signedArea is 0 for a ring with a position that is nil.
func signedArea(ring [][]float64) (area float64) {
	for i := 2; i < len(ring); i++ {
		first, a, b := ring[0], ring[i-1], ring[i]
		if first == nil || a == nil || b == nil {
			return 0
		}
		area += ((a[0]-first[0])*(b[1]-first[1]) - (a[1]-first[1])*(b[0]-first[0])) / 2
	}
	return area
}

func addPatch(s *shape.Sketch, patchType int64, part [][]float64) {
	switch patchType {
	case triangleStrip, triangleFan:
		for i := 2; i < len(part); i++ {
			first := part[i-2]
			if patchType == triangleFan {
				first = part[0]
			}
			s.AddArea([][]float64{first, part[i-1], part[i], first})
		}
	case innerRing:
	default:
		s.AddArea(part)
	}
}
