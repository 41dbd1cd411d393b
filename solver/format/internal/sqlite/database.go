// Package sqlite reads and writes the tables of an SQLite file, without SQL. SQLite as Go does not run in a browser.
//
// The format is described at https://www.sqlite.org/fileformat.html.
package sqlite

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
)

const (
	sign        = "SQLite format 3\x00"
	headerBytes = 100
)

// The places of the header's fields.
const (
	pageSizeAt      = 16
	readVersionAt   = 19
	reservedAt      = 20
	changeCounterAt = 24
	pageCountAt     = 28
	encodingAt      = 56
	validForAt      = 92
)

// A Database is an SQLite file. Each of its tables can be read once.
type Database struct {
	// UsesLog says that the latest changes may be in a write-ahead log, which is another file.
	UsesLog bool

	ctx              context.Context
	data             []byte
	pageSize, usable int
	textOrder        binary.ByteOrder // of UTF-16; nil for UTF-8
	isRead           []bool           // per page, so that no cycle and no shared page makes work grow
	roomForDefaults  int64            // in bytes; they take none in the file
	entries          map[string]entry // by folded name
}

// An entry is a table or a view in the schema.
type entry struct {
	kind, definition string
	root             int64
}

// HasSign reports whether data starts as an SQLite file does.
func HasSign(data []byte) bool { return bytes.HasPrefix(data, []byte(sign)) }

func damaged(format string, args ...any) error {
	return text.Faultf(0, "the file is damaged: %s", fmt.Sprintf(format, args...))
}

// Open reads the header and the schema. It and the database's methods halt with ctx.
func Open(ctx context.Context, data []byte) (*Database, error) {
	if len(data) < headerBytes {
		return nil, text.Faultf(0, "the file is cut short within its header")
	}
	field := func(at int) int64 { return int64(binary.BigEndian.Uint32(data[at:])) }
	d := &Database{
		UsesLog: data[readVersionAt] == 2, ctx: ctx, data: data, entries: map[string]entry{},
		pageSize:        int(binary.BigEndian.Uint16(data[pageSizeAt:])),
		textOrder:       map[int64]binary.ByteOrder{2: binary.LittleEndian, 3: binary.BigEndian}[field(encodingAt)],
		roomForDefaults: 8*int64(len(data)) + 1<<20,
	}
	if d.pageSize == 1 {
		d.pageSize = 1 << 16
	}
	d.usable = d.pageSize - int(data[reservedAt])
	if d.usable < 480 || d.pageSize&(d.pageSize-1) != 0 || field(encodingAt) > 3 {
		return nil, damaged("its header is not that of a database")
	}
	pages := field(pageCountAt)
	if pages == 0 || field(changeCounterAt) != field(validForAt) { // an old program wrote it last
		pages = int64((len(data) + d.pageSize - 1) / d.pageSize)
	}
	if size := pages * int64(d.pageSize); size > int64(len(data)) {
		return nil, text.Faultf(0, "the file is cut short: it has %d of its %d bytes", len(data), size)
	}
	d.isRead = make([]bool, pages+1)
	return d, d.readSchema()
}

func (d *Database) readSchema() error {
	schema := &Table{Columns: make([]Column, 5), Key: -1, root: 1}
	return d.Read(schema, func(_ int64, values []any) {
		var e entry
		name, _ := values[1].(string)
		e.kind, _ = values[0].(string)
		e.root, _ = values[3].(int64)
		e.definition, _ = values[4].(string)
		if e.kind == "table" || e.kind == "view" {
			d.entries[Fold(name)] = e
		}
	})
}

// Fold makes names equal that SQLite takes for the same. It knows the cases of ASCII only.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r - 'A' + 'a'
		}
		return r
	}, name)
}

// Table returns a table, or nil and the reason why there is none to read.
func (d *Database) Table(name string) (t *Table, whyNot string) {
	switch e, found := d.entries[Fold(name)]; {
	case !found:
		return nil, "missing from the file"
	case e.kind == "view":
		return nil, "a view"
	case e.root == 0:
		return nil, "a virtual table"
	default:
		t, whyNot = parseTable(e.definition)
		if t != nil {
			t.root = e.root
		}
		return t, whyNot
	}
}

// page returns the usable bytes of a page that has not been read yet.
func (d *Database) page(number int64) ([]byte, error) {
	if number < 1 || number >= int64(len(d.isRead)) {
		return nil, damaged("it refers to page %d, and has %d", number, len(d.isRead)-1)
	} else if d.isRead[number] {
		return nil, damaged("page %d is used twice", number)
	}
	d.isRead[number] = true
	return d.data[int(number-1)*d.pageSize:][:d.usable:d.usable], nil
}
