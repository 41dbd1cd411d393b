package shape

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"math"
	"strconv"
	"strings"
)

// PostGIS marks these in the type. ISO adds 1000 for a height and 2000 for a measure instead.
const (
	flagHeight  = 1 << 31
	flagMeasure = 1 << 30
	flagSRID    = 1 << 29
)

var errWKB = errors.New("it is not valid WKB; it may have been cut short")

// hexDigits drops the mark that databases put before bytes. WKB starts with its byte order, 00 or 01.
func hexDigits(text string) (digits string, couldBeWKB bool) {
	const shortest = 2 * 9
	digits = strings.TrimPrefix(strings.TrimPrefix(text, `\x`), "0x")
	return digits, len(digits) >= shortest && (digits[:2] == "00" || digits[:2] == "01")
}

// A wkbReader reads well-known binary. After a fault it reads only zeros.
type wkbReader struct {
	rest   []byte
	order  binary.ByteOrder
	system string
	err    error
}

func parseWKB(digits string) (*Sketch, error) {
	data, err := hex.DecodeString(digits)
	if err != nil {
		return nil, errWKB
	}
	return FromWKB(data)
}

// FromWKB reads well-known binary. Arcs become lines, and a line that leads nowhere is left out.
func FromWKB(data []byte) (*Sketch, error) {
	r := wkbReader{rest: data}
	g := r.geometry(0)
	if r.err != nil {
		return nil, r.err
	} else if len(r.rest) > 0 {
		return nil, errWKB
	}
	return g.sketch(r.system)
}

func (r *wkbReader) fail(err error) {
	if r.err == nil {
		r.rest, r.err = nil, err
	}
}

func (r *wkbReader) bytes(n int) []byte {
	if len(r.rest) < n {
		r.fail(errWKB)
		return make([]byte, n)
	}
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

func (r *wkbReader) whole() uint32 { return r.order.Uint32(r.bytes(4)) }

func (r *wkbReader) number() float64 { return math.Float64frombits(r.order.Uint64(r.bytes(8))) }

// A layout says what follows x and y in each position.
type layout struct{ height, measure bool }

func (r *wkbReader) header() (kind, layout) {
	r.order = binary.LittleEndian
	if order := r.bytes(1)[0]; order == 0 {
		r.order = binary.BigEndian
	} else if order != 1 {
		r.fail(errWKB)
	}
	code := r.whole()
	if code&flagSRID != 0 {
		r.system = systemOf(strconv.Itoa(int(int32(r.whole()))))
	}
	iso := code &^ (flagHeight | flagMeasure | flagSRID)
	k := kind(iso % 1000)
	if iso >= 4000 || !k.holdsPositions() && partsOf[k] == 0 {
		r.fail(errWKB)
	}
	return k, layout{height: code&flagHeight != 0 || iso/1000%2 == 1, measure: code&flagMeasure != 0 || iso >= 2000}
}

func (r *wkbReader) geometry(depth int) (g geometry) {
	if depth > deepest {
		r.fail(errDepth)
	}
	k, l := r.header()
	g.kind = k
	switch {
	case k == point:
		if position := r.position(l); position != nil { // an empty point is written as NaN
			g.positions = append(g.positions, position)
		}
	case k.holdsPositions():
		g.positions = r.positions(l)
	default:
		for n := r.whole(); n > 0 && r.err == nil; n-- {
			if k == polygon || k == triangle { // their rings have no header
				g.parts = append(g.parts, geometry{kind: lineString, positions: r.positions(l)})
			} else {
				g.parts = append(g.parts, r.geometry(depth+1))
			}
		}
	}
	return g
}

func (r *wkbReader) positions(l layout) (all [][]float64) {
	for n := r.whole(); n > 0 && r.err == nil; n-- {
		position := r.position(l)
		if position == nil {
			r.fail(errPosition)
		}
		all = append(all, position)
	}
	return all
}

func (r *wkbReader) position(l layout) []float64 {
	x, y, height := r.number(), r.number(), 0.0
	if l.height {
		height = r.number()
	}
	if l.measure {
		r.number()
	}
	return PositionAt(x, y, height)
}
