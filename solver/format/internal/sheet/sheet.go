// Package sheet finds the tables in cells that people typed: CSV, pasted text and the sheets of a workbook.
package sheet

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A Sheet is rows that may hold titles, totals, and one table after another.
type Sheet struct {
	// Cells holds the rows, and what each table takes over: its name, delimiter and choices.
	Cells table.Table
	// Second is the user's word on a second table.
	Second table.Choices
	// Expected is the kind that the sheet was given as, if any.
	Expected table.Kind
	// Title is that of a workbook's sheet.
	Title string
	// ExpectsLengths says that the user has given a price per km, or a unit of length.
	ExpectsLengths bool
	// MayLackHeader reads "A B 3" as a link. Otherwise a table without a known header is left out.
	MayLackHeader bool
}

// SecondKey names the second table of a sheet.
func SecondKey(first string) string { return first + "#2" }

// Tables returns the tables, with the roles that their headers suggest. Their rows are not sifted yet.
func (s *Sheet) Tables(ctx context.Context) ([]*table.Table, error) {
	rows := stacked(withoutArrows(tidy(s.Cells.Rows)))
	if s.Expected != table.Sites && s.Cells.Choices.Kind != table.Sites {
		if matrix, err := s.asMatrix(ctx, rows); matrix != nil {
			return []*table.Table{matrix}, err
		}
	}
	start, t := s.findHeader(rows)
	if t == nil {
		start, t = s.guessHeader(rows)
	}
	if t == nil {
		return nil, nil
	}
	rows = rows[start:]
	t.Rows = rows
	tables := []*table.Table{t}
	for i := 0; i < len(rows) && len(tables) == 1 && s.Expected == ""; i++ {
		halt.Check(ctx)
		if next := s.secondHeader(t, rows[i]); next != nil {
			t.Rows, next.Rows = rows[:i:i], rows[i+1:]
			if i > 0 && filled(rows[i-1]) == 1 && len(t.Header) > 1 {
				t.Rows = t.Rows[:i-1]
				skip(next, "title", rows[i-1:i])
			}
			tables = append(tables, next)
		}
	}
	for _, t := range tables {
		s.finish(t)
	}
	return tables, nil
}

// under returns an empty table with a header.
func (s *Sheet) under(header []string, kind table.Kind) *table.Table {
	t := s.Cells
	header = withoutPaths(header)
	t.Rows, t.Header, t.Kind, t.ByHand = nil, header, kind, true
	t.Roles = table.Recogniser{Choices: t.Choices}.Roles(kind, header)
	return &t
}

// finish gives a table the kind that the user chose, and each column a header of its own.
func (s *Sheet) finish(t *table.Table) {
	for i := 0; i < len(t.Rows) && t.Delimiter == 0; i++ { // in a workbook, a cell beyond the header is no slip
		for len(t.Header) < min(len(t.Rows[i].Cells), table.MostColumns+1) {
			t.Header = append(t.Header, "")
		}
	}
	seen := map[string]bool{}
	isSeen := func(name string) bool { return seen[table.Fold(name)] }
	for column, name := range t.Header {
		t.Header[column] = table.DistinctName(name, column, isSeen)
		seen[table.Fold(t.Header[column])] = true
	}
	if chosen := t.Choices.Kind; chosen != "" && chosen != t.Kind {
		t.Kind = chosen
		t.Roles = table.Recogniser{Choices: t.Choices}.Roles(chosen, t.Header)
	}
}

// secondHeader returns a table of the other kind, if the row starts one.
func (s *Sheet) secondHeader(current *table.Table, row table.Row) *table.Table {
	if filled(row) < 2 || slices.ContainsFunc(row.Cells, table.HasDigit) {
		return nil
	}
	found := asHeader(row, s.Second)
	if found == nil || found.Kind == current.Kind || len(found.Roles) < 2 || 2*len(found.Roles) <= filled(row) ||
		!slices.ContainsFunc(found.Header, func(name string) bool { return len(name) > 1 }) {
		return nil
	}
	t := s.under(found.Header, found.Kind)
	t.Key, t.Choices, t.Roles, t.Notices = SecondKey(t.Key), s.Second, found.Roles, nil
	return t
}
