package sqlite

import (
	"encoding/binary"
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// The types of page, and the sizes of their headers.
const (
	indexLeaf     = 10
	tableInterior = 5
	tableLeaf     = 13

	leafHeaderBytes     = 8
	interiorHeaderBytes = 12
	pointerBytes        = 4 // of a page's number
)

// Read visits the rows of a table in the order of their keys. A value is nil, an int64, a float64, a string or
// a []byte. The list of values is used again for the next row.
func (d *Database) Read(t *Table, visit func(key int64, values []any)) error {
	w := walk{Database: d, table: t, visit: visit, values: make([]any, len(t.Columns)), waiting: []int64{t.root}}
	for len(w.waiting) > 0 {
		halt.Check(d.ctx)
		number := w.waiting[len(w.waiting)-1]
		w.waiting = w.waiting[:len(w.waiting)-1]
		if err := w.readPage(number); err != nil {
			return err
		}
	}
	return nil
}

// A walk goes through the tree of a table's pages.
type walk struct {
	*Database
	table   *Table
	visit   func(key int64, values []any)
	values  []any
	waiting []int64 // pages, the next one last
	lastKey *int64
}

func (w *walk) readPage(number int64) error {
	page, err := w.page(number)
	if err != nil {
		return err
	}
	header := page
	if number == 1 {
		header = page[headerBytes:]
	}
	count, places := int(binary.BigEndian.Uint16(header[3:])), header[leafHeaderBytes:]
	if header[0] == tableInterior {
		places = header[interiorHeaderBytes:]
	}
	if header[0] != tableInterior && header[0] != tableLeaf || 2*count > len(places) {
		return damaged("page %d is no page of a table", number)
	}
	cells := make([][]byte, count)
	for i := range cells {
		cells[i] = page[min(int(binary.BigEndian.Uint16(places[2*i:])), len(page)):]
		if len(cells[i]) < pointerBytes {
			return damaged("a row lies outside page %d", number)
		}
	}
	if header[0] == tableLeaf {
		return w.readRows(number, cells)
	}
	w.waiting = append(w.waiting, pageNumber(header[leafHeaderBytes:]))
	for _, cell := range slices.Backward(cells) {
		w.waiting = append(w.waiting, pageNumber(cell))
	}
	return nil
}

func pageNumber(at []byte) int64 { return int64(binary.BigEndian.Uint32(at)) }

// bytesOnPage returns how much of a row lies on its own page. The rest goes to a chain of overflow pages.
func bytesOnPage(size, usable int) int {
	most, least := usable-35, (usable-12)*32/255-23
	if size <= most {
		return size
	}
	if filling := least + (size-least)%(usable-pointerBytes); filling <= most {
		return filling
	}
	return least
}

func (w *walk) readRows(number int64, cells [][]byte) error {
	room := w.usable
	for _, cell := range cells {
		size, rest := cutVarint(cell)
		key, rest := cutVarint(rest)
		if rest == nil || size < 0 || size > int64(len(w.data)) || w.lastKey != nil && key <= *w.lastKey {
			return damaged("the rows of page %d are out of order, or larger than the file", number)
		}
		w.lastKey = &key
		onPage := bytesOnPage(int(size), w.usable)
		room -= onPage
		if room < 0 || onPage > len(rest) || onPage < int(size) && onPage+pointerBytes > len(rest) {
			return damaged("row %d does not fit on page %d", key, number)
		}
		record, err := w.withOverflow(rest, onPage, int(size))
		if err != nil {
			return err
		}
		stored, isWhole := w.decodeRecord(record, w.values)
		if !isWhole {
			return damaged("row %d, on page %d, cannot be read", key, number)
		}
		if err := w.complete(key, stored); err != nil {
			return err
		}
		w.visit(key, w.values)
	}
	return nil
}

func (w *walk) withOverflow(cell []byte, onPage, size int) ([]byte, error) {
	record, next := cell[:onPage:onPage], cell[onPage:]
	for len(record) < size {
		page, err := w.page(pageNumber(next))
		if err != nil {
			return nil, err
		}
		record, next = append(record, page[pointerBytes:min(len(page), pointerBytes+size-len(record))]...), page
	}
	return record, nil
}

// complete fills in the key, and the columns that were added to the table after the row was written.
func (w *walk) complete(key int64, stored int) error {
	for i := stored; i < len(w.values); i++ {
		w.values[i] = w.table.Columns[i].initial
		asText, _ := w.values[i].(string)
		w.roomForDefaults -= int64(1 + len(asText))
	}
	if w.roomForDefaults < 0 {
		return text.Faultf(0, "the default values of its columns are too large for a file of its size")
	}
	if w.table.Key >= 0 {
		w.values[w.table.Key] = key
	}
	return nil
}
