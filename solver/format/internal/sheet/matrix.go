package sheet

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A matrix has a row and a column for each site.
type matrix struct {
	corner string
	names  []string    // of the columns
	rows   []table.Row // each starts with its name
}

// asMatrix returns the links of a matrix, if the rows hold one.
func (s *Sheet) asMatrix(ctx context.Context, rows []table.Row) *table.Table {
	m, start := bareMatrix(rows), 0
	for i := 0; m == nil && i < min(len(rows)-2, sampleRows); i++ {
		m, start = matrixUnder(rows[i], rows[i+1:]), i
	}
	if m == nil {
		return nil
	}
	amount := string(table.Cost)
	if table.LikenessOf(m.corner, table.Length) != table.Unlike || table.LikenessOf(m.corner, table.Cost) != table.Unlike {
		amount = m.corner
	}
	t := s.under([]string{string(table.Source), string(table.Target), amount}, table.Links)
	t.Direction = table.Directed
	t.Notice("The table is a matrix: each figure is a link between its row and its column.")
	skip(t, "title", rows[:start])
	skip(t, "note", rows[min(start+1+len(m.rows), len(rows)):])
	m.addLinks(ctx, t)
	s.finish(t)
	return t
}

func (m *matrix) addLinks(ctx context.Context, t *table.Table) {
	zeros := 0
	linked := map[string]bool{}
	for _, row := range m.rows {
		halt.Check(ctx)
		name := row.Cells[0].Shown()
		for i, cell := range row.Cells[1:] {
			switch {
			case table.Fold(name) == table.Fold(m.names[i]) || isNoLink(cell):
			case isZero(cell):
				zeros++
			default:
				cells := []table.Cell{table.Text(name), table.Text(m.names[i]), cell}
				t.Rows = append(t.Rows, table.Row{Line: row.Line, Cells: cells, Hidden: row.Hidden})
				linked[table.Fold(name)], linked[table.Fold(m.names[i])] = true, true
			}
		}
	}
	if zeros > 0 {
		t.Notice("A 0 in the matrix is read as no link (%s).", words.Count(zeros, "cell"))
	}
	t.Unlinked = slices.DeleteFunc(m.names, func(name string) bool { return linked[table.Fold(name)] })
}

func isNoLink(c table.Cell) bool {
	return table.IsMissing(c) || slices.Contains([]string{"x", "inf", "infinity", "∞", "--", "."}, strings.ToLower(c.Text))
}

func isZero(c table.Cell) bool {
	return table.IsNumeric(c) && !strings.ContainsAny(c.Text, "123456789")
}

func isFigure(c table.Cell) bool { return table.IsNumeric(c) || isNoLink(c) }

// matrixUnder returns a matrix if the rows below a header are named like its columns.
func matrixUnder(header table.Row, below []table.Row) *matrix {
	m := &matrix{corner: header.Cells[0].Text, names: textsOf(header)[1:]}
	if len(below[0].Cells) == len(header.Cells)+1 { // the corner has no cell
		m.corner, m.names = "", textsOf(header)
	}
	columnOf := map[string]int{}
	for i, name := range m.names {
		columnOf[table.Fold(name)] = i + 1
	}
	if len(m.names) < 2 || len(columnOf) < len(m.names) || slices.Contains(m.names, "") || table.IsNumeric(table.Text(m.corner)) {
		return nil
	}
	strangers := 0 // a triangle may lack its last column
	for _, row := range below {
		column, known := columnOf[table.Fold(row.Cells[0].Shown())]
		delete(columnOf, table.Fold(row.Cells[0].Shown()))
		if !known && (filled(row) == 1 || totalWord.MatchString(row.Cells[0].Text)) {
			break
		}
		if !known {
			strangers++
		}
		isLoop := known && !isNoLink(row.At(column)) && !isZero(row.At(column))
		if strangers > 1 || len(row.Cells) > len(m.names)+1 || isLoop && m.corner != "" && len(m.names) < 4 {
			return nil
		}
		m.rows = append(m.rows, row)
	}
	if len(columnOf) > 1 || len(m.rows)-strangers < 2 || !m.isMostlyFigures() {
		return nil
	}
	return m
}

// isMostlyFigures allows for a slip in a cell, which is then reported by its line.
func (m *matrix) isMostlyFigures() bool {
	others, all := 0, 0
	for _, row := range m.rows {
		for _, cell := range row.Cells[1:] {
			all++
			if !isFigure(cell) {
				others++
			}
		}
	}
	return 5*others < all
}

// bareMatrix finds a square of figures with nothing on its diagonal, and numbers its sites from 1.
// Three such rows could be three links, so they must also be symmetric.
func bareMatrix(rows []table.Row) *matrix {
	if len(rows) < 3 {
		return nil
	}
	m := &matrix{}
	for i, row := range rows {
		isOther := func(c table.Cell) bool { return !isFigure(c) }
		if len(row.Cells) != len(rows) || !isZero(row.Cells[i]) || slices.ContainsFunc(row.Cells, isOther) {
			return nil
		}
		for j := 0; j < i && len(rows) == 3; j++ {
			if row.Cells[j] != rows[j].Cells[i] {
				return nil
			}
		}
		m.names = append(m.names, strconv.Itoa(i+1))
		row.Cells = append([]table.Cell{table.Text(m.names[i])}, row.Cells...)
		m.rows = append(m.rows, row)
	}
	return m
}
