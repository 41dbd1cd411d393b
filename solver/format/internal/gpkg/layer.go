package gpkg

import (
	"bytes"
	"math"
	"strconv"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/sqlite"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A Layer is a table of features, or of attributes alone.
type Layer struct {
	Name   string
	System string // in any spelling, or ""

	db       *sqlite.Database
	table    *sqlite.Table
	geometry int // the column of shapes, or -1
}

// A Feature is a row of a layer.
type Feature struct {
	shape.Sketch
	ID    int64
	Cells []table.Cell // under the layer's header
}

// HasShapes tells features from attributes.
func (l *Layer) HasShapes() bool { return l.geometry >= 0 }

// attributes lists the columns but for that of the shapes. The ids come last, so that any other is guessed first.
func (l *Layer) attributes() (columns []int) {
	for i := range l.table.Columns {
		if i != l.geometry && i != l.table.Key {
			columns = append(columns, i)
		}
	}
	if l.table.Key >= 0 {
		columns = append(columns, l.table.Key)
	}
	return columns
}

// Header names the cells of a feature.
func (l *Layer) Header() (header []string) {
	for _, i := range l.attributes() {
		header = append(header, l.table.Columns[i].Name)
	}
	return header
}

// Key names the column that holds the features' ids, if one does.
func (l *Layer) Key() string {
	if l.table.Key < 0 {
		return ""
	}
	return l.table.Columns[l.table.Key].Name
}

// Read visits the features. It returns the columns whose values are neither text nor numbers, or are not in the file.
func (l *Layer) Read(visit func(*Feature)) (unread []string, err error) {
	columns := l.table.Columns
	if len(columns) > table.MostColumns+2 { // beside the ids and the shapes
		return nil, text.Faultf(0, "the layer %s has more than %s",
			text.Quote(l.Name), words.Count(table.MostColumns, "column"))
	}
	attributes, isBinary := l.attributes(), make([]bool, len(columns))
	err = l.db.Read(l.table, func(key int64, values []any) {
		f := &Feature{ID: key, Cells: make([]table.Cell, 0, len(values))}
		for _, i := range attributes {
			_, isBytes := values[i].([]byte)
			isBinary[i] = isBinary[i] || isBytes
			f.Cells = append(f.Cells, cellOf(values[i], columns[i].Type))
		}
		if l.HasShapes() && values[l.geometry] != nil {
			stored, _ := values[l.geometry].([]byte)
			f.Sketch = sketchOf(stored)
		}
		visit(f)
	})
	for i, column := range columns {
		if isBinary[i] {
			unread = append(unread, text.Quote(column.Name))
		}
	}
	for _, name := range l.table.Computed {
		unread = append(unread, text.Quote(name))
	}
	return unread, within("layer "+text.Quote(l.Name), err)
}

func cellOf(value any, columnType string) table.Cell {
	switch v := value.(type) {
	case string:
		return table.Text(v)
	case int64:
		if columnType == "BOOLEAN" {
			return table.Cell{Text: strconv.FormatBool(v != 0), Literal: true}
		}
		return table.Cell{Text: strconv.FormatInt(v, 10), Literal: true}
	case float64:
		if columnType == "FLOAT" && float64(float32(v)) == v { // 0.1 of four bytes is stored as 0.10000000149
			v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', -1, 32), 64) // it was just written
		}
		if !math.IsNaN(v) && !math.IsInf(v, 0) {
			return table.Number(v)
		}
	}
	return table.Cell{}
}

// A shape is a header, an envelope, and well-known binary.
const (
	shapeSign        = "GP\x00"
	shapeHeaderBytes = 8
	flagEmpty        = 1 << 4
	flagExtended     = 1 << 5
)

// envelopeBytes is by the three bits of the flags above the lowest.
var envelopeBytes = []int{0, 32, 48, 48, 64}

func sketchOf(stored []byte) shape.Sketch {
	unreadable := shape.Sketch{Unreadable: true}
	if len(stored) < shapeHeaderBytes || !bytes.HasPrefix(stored, []byte(shapeSign)) {
		return unreadable
	}
	flags := stored[len(shapeSign)]
	envelope := int(flags >> 1 & 7)
	switch {
	case flags&flagEmpty != 0:
		return shape.Sketch{}
	case flags&flagExtended != 0 || envelope >= len(envelopeBytes):
		return unreadable
	}
	sketch, err := shape.FromWKB(stored[min(shapeHeaderBytes+envelopeBytes[envelope], len(stored)):])
	if err != nil {
		return unreadable
	}
	return *sketch
}
