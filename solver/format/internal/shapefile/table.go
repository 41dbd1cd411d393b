package shapefile

import (
	"bytes"
	"context"
	"encoding/binary"
	"math"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	descriptorBytes = 32 // of a field, and of the table
	nameBytes       = 11
	languageAt      = 29
	endOfFields     = '\r'
	deletedMark     = '*'
)

// A field is a column of a .dbf file.
type field struct {
	name       []byte
	kind       byte
	start, end int // within a row
}

// A Table is a .dbf file.
type Table struct {
	Header  []string
	Count   int           // of its rows, with those that are marked as deleted
	Reading *text.Reading // nil unless its encoding is in doubt
	Unread  []string      // the columns whose values are in another file, or are neither text nor numbers

	fields   []field
	rows     []byte
	rowBytes int
	decode   func([]byte) string
}

// IsTable reports whether data starts as a .dbf file does.
func IsTable(data []byte) bool {
	const versions = "\x03\x04\x05\x30\x31\x32\x43\x63\x83\x8b\xcb\xf5"
	return len(data) > 2*descriptorBytes && strings.IndexByte(versions, data[0]) >= 0 &&
		data[2] <= 12 && data[3] <= 31 && strings.IndexByte("CNFLDMIBOYT", data[descriptorBytes+nameBytes]) >= 0
}

// ReadTable reads a .dbf file. stated is the text of its .cpg file, and chosen the user's encoding, or "".
func ReadTable(ctx context.Context, data []byte, stated, chosen string) (*Table, error) {
	if len(data) < descriptorBytes || len(data) < int(binary.LittleEndian.Uint16(data[8:])) {
		return nil, text.Faultf(0, "the .dbf file is damaged or cut short within its header")
	}
	count, firstRow := wholeAt(data, 1), int(binary.LittleEndian.Uint16(data[8:]))
	t := &Table{rows: data[firstRow:], rowBytes: int(binary.LittleEndian.Uint16(data[10:]))}
	if firstRow < descriptorBytes || t.rowBytes == 0 {
		return nil, text.Faultf(0, "the .dbf file is damaged: its header leaves no room for rows")
	}
	t.fields = fieldsOf(data[descriptorBytes:firstRow], t.rowBytes)
	if n := len(t.fields); n > 0 && t.fields[n-1].end > t.rowBytes {
		return nil, text.Faultf(0, "the .dbf file is damaged: its columns are wider than its rows")
	}
	if whole := int64(len(t.rows) / t.rowBytes); whole < count {
		return nil, text.Faultf(0, "the .dbf file is cut short in row %d of %d", whole+1, count)
	}
	t.Count = int(count)
	if err := t.settleEncoding(ctx, stated, chosen, languages[data[languageAt]]); err != nil {
		return nil, err
	}
	t.fields = slices.DeleteFunc(t.fields, func(f field) bool {
		if !f.isReadable() && f.kind != '0' { // FoxPro keeps its marks of null under 0
			t.Unread = append(t.Unread, text.Quote(t.decode(f.name)))
		}
		return !f.isReadable()
	})
	if len(t.fields) > table.MostColumns {
		return nil, text.Faultf(0, "the .dbf file has more than %s", words.Count(table.MostColumns, "column"))
	}
	for _, f := range t.fields {
		isTaken := func(name string) bool { return slices.Contains(t.Header, name) }
		t.Header = append(t.Header, table.DistinctName(t.decode(f.name), len(t.Header), isTaken))
	}
	return t, nil
}

// fieldsOf reads the descriptors. If rows are longer than they explain, the decimals of a text extend its width.
func fieldsOf(descriptors []byte, rowBytes int) []field {
	var narrow, wide []field
	narrowEnd, wideEnd := 1, 1 // a row starts with its mark of deletion
	for d := range slices.Chunk(descriptors, descriptorBytes) {
		if len(d) < descriptorBytes || d[0] == endOfFields {
			break
		}
		name, _, _ := bytes.Cut(d[:nameBytes], []byte{0})
		name = bytes.TrimSpace(name)
		kind, width := d[nameBytes], int(d[16])
		narrow = append(narrow, field{name: name, kind: kind, start: narrowEnd, end: narrowEnd + width})
		narrowEnd += width
		if kind == 'C' {
			width += int(d[17]) << 8
		}
		wide = append(wide, field{name: name, kind: kind, start: wideEnd, end: wideEnd + width})
		wideEnd += width
	}
	if wideEnd == rowBytes {
		return wide
	}
	return narrow
}

func (f field) isReadable() bool {
	width := f.end - f.start
	return width > 0 && strings.IndexByte("CNFLD", f.kind) >= 0 || f.kind == 'I' && width == 4 ||
		f.kind == 'B' && width == 8
}

func (t *Table) row(i int) []byte { return t.rows[i*t.rowBytes:][:t.rowBytes] }

// IsDeleted reports whether a row only waits to be removed.
func (t *Table) IsDeleted(i int) bool { return t.row(i)[0] == deletedMark }

// Cells returns a row.
func (t *Table) Cells(i int) []table.Cell {
	cells := make([]table.Cell, len(t.fields))
	for column, f := range t.fields {
		cells[column] = t.cell(f.kind, t.row(i)[f.start:f.end])
	}
	return cells
}

// unpadded drops the spaces around a value, and anything after a zero byte.
func unpadded(value []byte) []byte {
	value, _, _ = bytes.Cut(value, []byte{0})
	return bytes.Trim(value, " ")
}

func (t *Table) cell(kind byte, stored []byte) table.Cell {
	switch kind {
	case 'I':
		return table.Number(float64(int32(wholeAt(stored, 0))))
	case 'B':
		return finiteNumber(numberAt(stored, 0))
	case 'C':
		return table.Text(t.decode(unpadded(stored)))
	}
	switch value := t.decode(unpadded(stored)); {
	case strings.Trim(value, "*?") == "":
		return table.Cell{}
	case kind == 'L':
		return truthOf(value)
	case kind == 'D':
		return dateOf(value)
	default:
		return numberOf(value)
	}
}

func finiteNumber(v float64) table.Cell {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return table.Cell{}
	}
	return table.Number(v)
}
