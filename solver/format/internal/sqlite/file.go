package sqlite

import (
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"
)

const (
	writtenPageSize = 4096
	userVersionAt   = 60
	applicationAt   = 68
)

// A File is a database that is being written. It is held in memory, since its first page is known last.
type File struct {
	pages  [][]byte
	tables []*Rows
}

// NewFile starts a database.
func NewFile() *File { return &File{pages: [][]byte{make([]byte, writtenPageSize)}} }

// Rows are those of a table that is being written.
type Rows struct {
	tree
	name, columns string
	unique        [][]int
	indexed       [][]any // each row, with its key at the end
	record        []byte
}

// Quote makes a name safe in SQL.
func Quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// Create adds a table, with the SQL between the brackets of CREATE TABLE. unique lists the columns of each
// constraint that needs an index, in the order of that SQL. They must hold text or NULL, and fit on one page.
func (f *File) Create(name, columns string, unique ...[]int) *Rows {
	r := &Rows{tree: tree{file: f, room: writtenPageSize}, name: name, columns: columns, unique: unique}
	f.tables = append(f.tables, r)
	return r
}

// Add appends a row with a key above all so far. Values are as [Database.Read] gives them, but the key's is nil.
func (r *Rows) Add(key int64, values ...any) {
	r.record = appendRecord(r.record[:0], values)
	r.add(key, r.record)
	if r.unique != nil {
		r.indexed = append(r.indexed, append(slices.Clone(values), key))
	}
}

// writeIndex returns the page of an index.
func (r *Rows) writeIndex(columns []int) int64 {
	var entries [][]any
	for _, row := range r.indexed {
		var entry []any
		for _, column := range columns {
			entry = append(entry, row[column])
		}
		entries = append(entries, append(entry, row[len(row)-1]))
	}
	slices.SortStableFunc(entries, func(a, b []any) int {
		return slices.CompareFunc(a, b, func(x, y any) int {
			textX, _ := x.(string)
			textY, _ := y.(string)
			return strings.Compare(textX, textY)
		})
	})
	leaf := node{kind: indexLeaf}
	for _, entry := range entries {
		record := appendRecord(nil, entry)
		leaf.cells = append(leaf.cells, append(appendVarint(nil, int64(len(record))), record...))
	}
	return r.file.store(leaf)
}

// newPage returns an empty page and its number.
func (f *File) newPage() ([]byte, int64) {
	f.pages = append(f.pages, make([]byte, writtenPageSize))
	return f.pages[len(f.pages)-1], int64(len(f.pages))
}

func (f *File) store(n node) int64 {
	page, number := f.newPage()
	n.writeTo(page, 0)
	return number
}

// Finish writes the file. The application and its version say what kind of database it is.
func (f *File) Finish(w io.Writer, application string, version uint32) error {
	schema := tree{file: f, room: writtenPageSize - headerBytes}
	list := func(values ...any) { schema.add(schema.lastKey+1, appendRecord(nil, values)) }
	for _, r := range f.tables {
		list("table", r.name, r.name, f.store(r.root()), fmt.Sprintf("CREATE TABLE %s (%s)", Quote(r.name), r.columns))
		for i, columns := range r.unique {
			list("index", fmt.Sprintf("sqlite_autoindex_%s_%d", r.name, i+1), r.name, r.writeIndex(columns), nil)
		}
	}
	first := f.pages[0]
	schema.root().writeTo(first, headerBytes)
	copy(first, sign)
	binary.BigEndian.PutUint16(first[pageSizeAt:], writtenPageSize)
	copy(first[readVersionAt-1:], []byte{1, 1, 0, 64, 32, 32}) // no log, no reserved bytes, and three fixed shares
	copy(first[applicationAt:][:4], application)
	const schemaFormatAt = 44
	for at, v := range map[int]uint32{
		changeCounterAt: 1, validForAt: 1, pageCountAt: uint32(len(f.pages)), schemaFormatAt: 4, encodingAt: 1,
		userVersionAt: version,
	} {
		binary.BigEndian.PutUint32(first[at:], v)
	}
	for _, page := range f.pages {
		if _, err := w.Write(page); err != nil {
			return err
		}
	}
	return nil
}
