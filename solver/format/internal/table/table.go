// Package table is the form that most files are read into: a table of sites and
// one of links. One set of rules then says what their columns and cells mean.
package table

import (
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver/internal/words"
)

// MostColumns keeps a table's size in step with its file's.
const MostColumns = 500

// A Kind says what a table's rows are.
type Kind string

// The kinds of table.
const (
	Sites Kind = "sites"
	Links Kind = "links"
	None  Kind = "none" // it is left out
)

// A Layer says what the lines in a table of links are. Most tables have none.
type Layer string

// The layers.
const (
	Streets Layer = "streets"
	Built   Layer = "built"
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
	Layer  Layer
	Name   string // the file's, and the sheet's
	File   string // that it is part of
	Key    string // by which the user names it
	Header []string
	Rows   []Row
	// Notes are the rows that look like notes, until the other tables have told whether they are.
	Notes []Row
	// UnreadRows counts those beyond a sample, in a table that is left out.
	UnreadRows int
	// ByHand says that people typed the cells: numbers follow their customs, and
	// names may differ in case. Otherwise a program wrote them.
	ByHand bool
	// Delimiter is the one between cells, if there was any.
	Delimiter rune
	// Roles gives the column of each role that has one.
	Roles map[Role]int
	// Choices are the user's word on the table.
	Choices Choices
	// Units are those in a row below the header.
	Units []ColumnUnit
	// IsMatrix says that the rows are the cells of a matrix. Unlinked names the sites that it gives no link.
	IsMatrix bool
	Unlinked []string
	// Exact says that Twinpath wrote the table, along with its settings.
	Exact bool
	// ListsSites says that the file has its own table of sites, in which its links must be found.
	ListsSites bool
	// Unsure says that no header told its kind.
	Unsure bool
	// System is the coordinate system that the file states, in any spelling, or "".
	System string
	// Direction is what a graph file says of its links.
	Direction Direction
	// Hidden and HiddenColumns say what a workbook does not show.
	Hidden        bool
	HiddenColumns []int
	// Notices say what was assumed in reading this table.
	Notices []string

	byName map[string]int
}

// A ColumnUnit is the unit of one column, as it is written.
type ColumnUnit struct {
	Column int
	Text   string
}

// Column returns the column of a role, or -1.
func (t *Table) Column(role Role) int {
	if column, found := t.Roles[role]; found {
		return column
	}
	return -1
}

// Takes reports whether all the roles have a column.
func (t *Table) Takes(roles ...Role) bool {
	return !slices.ContainsFunc(roles, func(role Role) bool { return t.Column(role) < 0 })
}

// Heading returns the header above a role, or "".
func (t *Table) Heading(role Role) string {
	if !t.Takes(role) {
		return ""
	}
	return t.Header[t.Column(role)]
}

// UnitHeading returns the header above a role, with any unit below it.
func (t *Table) UnitHeading(role Role) string {
	for _, unit := range t.Units {
		if unit.Column == t.Column(role) {
			return t.Heading(role) + " (" + unit.Text + ")"
		}
	}
	return t.Heading(role)
}

// RoleOf returns the role of a column, or "". Of several it is always the same.
func (t *Table) RoleOf(column int) (found Role) {
	for role, taken := range t.Roles {
		if taken == column {
			found = max(found, role)
		}
	}
	return found
}

// Values yields the cells of a column that hold a value.
func (t *Table) Values(column int) iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		for i := range t.Rows {
			if cell := t.Rows[i].At(column); !IsMissing(cell) && !yield(cell) {
				return
			}
		}
	}
}

// Count returns how many values of a column pass a test, and how many there are.
func (t *Table) Count(column int, passes func(Cell) bool) (passed, all int) {
	for cell := range t.Values(column) {
		all++
		if passes(cell) {
			passed++
		}
	}
	return passed, all
}

// IsMap reports whether any row has a shape.
func (t *Table) IsMap() bool {
	return slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Shape != nil })
}

// HasLines reports whether any row has a line.
func (t *Table) HasLines() bool {
	return slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Shape != nil && len(row.Shape.Lines) > 0 })
}

// Notice says what was assumed.
func (t *Table) Notice(format string, args ...any) {
	t.Notices = append(t.Notices, fmt.Sprintf(format, args...))
}

// NoteCentres says that so many of the sites are polygons.
func (t *Table) NoteCentres(count int) {
	if count > 0 {
		t.Notice("A polygon counts as a site at its centre (%s).", words.Count(count, "polygon"))
	}
}

// An Error is a fault in a table.
type Error struct {
	Table *Table
	Fault error
}

func (e *Error) Error() string { return e.Fault.Error() }

// Blame says that a fault, if there is one, is in this table.
func (t *Table) Blame(fault error) error {
	if fault == nil {
		return nil
	}
	return &Error{Table: t, Fault: fault}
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
