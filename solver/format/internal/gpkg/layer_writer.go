package gpkg

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/sqlite"
)

// Shapes says what a layer draws.
type Shapes string

// The kinds of layer.
const (
	Points     Shapes = "POINT"
	Lines      Shapes = "LINESTRING"
	MultiLines Shapes = "MULTILINESTRING"
)

var wkbTypes = map[Shapes]uint32{Points: 1, Lines: 2, MultiLines: 5}

// A Type is that of a column. Its values are nil, or an int64, a float64 or a string.
type Type string

// The types.
const (
	Boolean Type = "BOOLEAN"
	Integer Type = "INTEGER"
	Real    Type = "REAL"
	Text    Type = "TEXT"
)

// A Field is a column of a layer.
type Field struct {
	Name string
	Type Type
}

// An Outline describes a layer.
type Outline struct {
	Name, Description string
	Shapes            Shapes
	Fields            []Field
	LastID            int64 // features that are added in a GIS get ids above it
}

// A LayerWriter takes the features of a layer.
type LayerWriter struct {
	Outline
	rows       *sqlite.Rows
	systemID   int64
	extent     box
	hasHeights bool
	shape      []byte
}

// AddLayer adds an empty layer.
func (w *Writer) AddLayer(o Outline) (*LayerWriter, error) {
	columns := []string{
		sqlite.Quote(IDColumn) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL",
		sqlite.Quote(ShapeColumn) + " " + string(o.Shapes),
	}
	for _, f := range o.Fields {
		columns = append(columns, sqlite.Quote(f.Name)+" "+string(f.Type))
	}
	if len(columns) > mostFields {
		return nil, fmt.Errorf("a GeoPackage holds at most %d columns in a layer, and this has %d",
			mostFields, len(columns))
	}
	rows := w.file.Create(o.Name, strings.Join(columns, ", "))
	l := &LayerWriter{Outline: o, rows: rows, systemID: w.systemID, extent: emptyBox()}
	w.layers = append(w.layers, l)
	return l, nil
}

// Add appends a feature with an id above all so far. It has no shape if it has no parts.
func (l *LayerWriter) Add(id int64, parts [][][]float64, values []any) {
	row := append(make([]any, 2, 2+len(values)), values...)
	if len(parts) > 0 {
		l.shape = l.appendShape(l.shape[:0], parts)
		row[1] = l.shape
	}
	l.rows.Add(id, row...)
}

type box struct{ west, east, south, north float64 }

func emptyBox() box { return box{math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)} }

func (b *box) add(p []float64) {
	*b = box{min(b.west, p[0]), max(b.east, p[0]), min(b.south, p[1]), max(b.north, p[1])}
}

func appendNumbers(data []byte, numbers ...float64) []byte {
	for _, v := range numbers {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(v))
	}
	return data
}

func (l *LayerWriter) appendShape(data []byte, parts [][][]float64) []byte {
	const littleEndian, withEnvelope = 1, 1 << 1
	envelope, axes := emptyBox(), 2
	for _, p := range slices.Concat(parts...) {
		envelope.add(p)
		l.extent.add(p)
		axes = min(max(axes, len(p)), 3)
	}
	l.hasHeights = l.hasHeights || axes == 3
	whole := func(v int) { data = binary.LittleEndian.AppendUint32(data, uint32(v)) }
	start := func(kind Shapes) {
		data = append(data, littleEndian)
		whole(int(wkbTypes[kind]) + 1000*(axes-2))
	}
	data = append(append(data, shapeSign...), littleEndian)
	whole(int(l.systemID))
	if l.Shapes != Points {
		data[len(shapeSign)] |= withEnvelope
		data = appendNumbers(data, envelope.west, envelope.east, envelope.south, envelope.north)
	}
	if l.Shapes == MultiLines {
		start(MultiLines)
		whole(len(parts))
	}
	for _, part := range parts {
		if l.Shapes == Points {
			start(Points)
		} else {
			start(Lines)
			whole(len(part))
		}
		for _, p := range part {
			var position [3]float64
			copy(position[:], p)
			data = appendNumbers(data, position[:axes]...)
		}
	}
	return data
}
