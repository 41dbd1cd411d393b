// Package table is the form that most files are read into: a table of sites and
// one of links. One set of rules then says what their columns and cells mean.
package table

import (
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
)

// MostColumns keeps a table's size in step with its file's.
const MostColumns = 500

// A Kind says what a table's rows are.
type Kind string

// The kinds of table.
const (
	Sites Kind = "sites"
	Links Kind = "links"
)

// A Direction says whether a link from A to B differs from one from B to A.
type Direction int

// The directions.
const (
	Unstated Direction = iota
	Directed
	Undirected
)

// A Table is rows under a header.
type Table struct {
	Kind   Kind
	Name   string // the file's, and the sheet's
	Header []string
	Rows   []Row
	// ByHand says that people typed the cells: numbers follow their customs, and
	// names may differ in case. Otherwise a program wrote them.
	ByHand bool
	// Delimiter is the one between cells, if there was any.
	Delimiter rune
	// Roles gives the column of each role that has one.
	Roles map[Role]int
	// System is the coordinate system that the file states, in any spelling, or "".
	System string
	// Direction is what a graph file says of its links.
	Direction Direction
	// Hidden and HiddenColumns say what a workbook does not show.
	Hidden        bool
	HiddenColumns []int
	// Notices are what the reader of a workbook has to say of this sheet.
	Notices []string

	byName map[string]int
}

// A Row is a site or a link.
type Row struct {
	Line   int
	Cells  []Cell // it may end early
	Route  [][]float64
	Shape  *shape.Shape // nil if it has none
	Hidden bool
}

// A Cell is text, or JSON of another kind, such as a number.
type Cell struct {
	Text    string
	Literal bool
	Display *Display // from a workbook; nil if the text says all
}

// A Display is what a workbook shows beyond a cell's value. Cells of one style share it.
type Display struct {
	Prefix, Suffix string // around a number, such as "$" or " m"
	Digits         int    // a whole number is padded to so many, as in 007
	Date           bool   // the text is a date or a time, written as in ISO 8601
	Uncalculated   bool   // the text is a formula, with its "=", whose value the file does not hold
	Merged         bool   // the cell repeats the first of a merged range, so an amount in it is there only once
}

// Text returns a cell that holds text.
func Text(s string) Cell { return Cell{Text: s} }

// Number returns a cell that holds a finite number.
func Number(v float64) Cell {
	return Cell{Text: string(jsontext.AppendFloat(nil, v, 64)), Literal: true}
}

// Typed returns a number or a truth value if the text is one in JSON, and text otherwise.
func Typed(s string) Cell {
	literal := s != "" && strings.IndexByte("-0123456789tf", s[0]) >= 0 && jsontext.Value(s).IsValid()
	return Cell{Text: s, Literal: literal}
}

// At returns a cell, which is empty if the row has none there.
func (r *Row) At(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Column returns the column of a role, or -1.
func (t *Table) Column(role Role) int {
	if column, found := t.Roles[role]; found {
		return column
	}
	return -1
}

// Add starts a row, whose cells Set then fills.
func (t *Table) Add(line int) *Row {
	t.Rows = append(t.Rows, Row{Line: line, Cells: make([]Cell, 0, min(len(t.Header), 16))})
	return &t.Rows[len(t.Rows)-1]
}

// Set fills a cell of the last row, and adds its column if that is new. A second,
// different value under one name goes to a column of its own.
func (t *Table) Set(name string, cell Cell) {
	row := &t.Rows[len(t.Rows)-1]
	for n, wanted := 2, name; cell.Text != "" && len(t.Header) <= MostColumns; n++ {
		column, known := t.byName[name]
		if !known {
			if t.byName == nil {
				t.byName = map[string]int{}
			}
			column = len(t.Header)
			t.byName[name] = len(t.Header)
			t.Header = append(t.Header, name)
		}
		for len(row.Cells) <= column {
			row.Cells = append(row.Cells, Cell{})
		}
		if before := row.Cells[column].Text; before == "" || before == cell.Text {
			row.Cells[column] = cell
			return
		}
		name = wanted + " " + strconv.Itoa(n)
	}
}

// Rename changes the name of a column, if there is one of that name.
func (t *Table) Rename(from, to string) {
	if column, found := t.byName[from]; found {
		t.Header[column] = to
	}
}

// Has reports whether Set has made a column.
func (t *Table) Has(name string) bool {
	_, found := t.byName[name]
	return found
}

// Named returns the cell of a row under a name that Set was given.
func (t *Table) Named(row *Row, name string) Cell {
	if column, found := t.byName[name]; found {
		return row.At(column)
	}
	return Cell{}
}
