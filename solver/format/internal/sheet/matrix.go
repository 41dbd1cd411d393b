package sheet

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A matrix has a row and a column for each site.
type matrix struct {
	corner string
	names  []string    // of the columns
	rows   []table.Row // each starts with its name

	strangers       []int // rows without a column
	rowless, asides []int // columns without a row, counted from 1: those of sites, and others
}

// asMatrix returns the links of a matrix, if the rows hold one.
func (s *Sheet) asMatrix(ctx context.Context, rows []table.Row) (*table.Table, error) {
	m, start := bareMatrix(rows), 0
	for i := 0; m == nil && i < min(len(rows)-2, sampleRows); i++ {
		m, start = matrixUnder(rows[i], rows[i+1:]), i
	}
	if m == nil {
		return nil, nil
	}
	amount := s.amountHeader(m.corner, rows[:start])
	t := s.under([]string{string(table.Source), string(table.Target), amount}, table.Links)
	t.IsMatrix = true
	t.Notice("The table is a matrix: each figure is the %s of a link between its row and its column.",
		cmp.Or(t.RoleOf(2), "data"))
	skip(t, "title", rows[:start])
	skip(t, "note", rows[min(start+1+len(m.rows), len(rows)):])
	m.addLinks(ctx, t)
	s.finish(t)
	return t, t.Blame(m.check())
}

// amountHeader says what a matrix's figures are, by its corner, its titles or its sheet, and else by the options.
func (s *Sheet) amountHeader(corner string, titles []table.Row) string {
	hints := []string{corner}
	for _, row := range slices.Backward(titles) {
		hints = append(hints, firstText(row))
	}
	for _, hint := range append(hints, s.Title) {
		if header := table.AmountHeader(hint); header != "" {
			return header
		}
	}
	if s.ExpectsLengths {
		return string(table.Length)
	}
	return string(table.Cost)
}

func (m *matrix) addLinks(ctx context.Context, t *table.Table) {
	zeros := 0
	linked := map[string]bool{}
	var folded []string
	for _, name := range m.names {
		folded = append(folded, table.Fold(name))
	}
	for _, column := range m.asides {
		linked[folded[column-1]] = true
		t.Notice("Skipped the column %s, which is no site's.", text.Quote(m.names[column-1]))
	}
	for _, row := range m.rows {
		halt.Check(ctx)
		name := row.Cells[0].Shown()
		own := table.Fold(name)
		for i, cell := range row.Cells[1:] {
			switch {
			case folded[i] == own || isNoLink(cell) || slices.Contains(m.asides, i+1):
			case isZero(cell):
				zeros++
			default:
				cells := []table.Cell{table.Text(name), table.Text(m.names[i]), cell}
				t.Rows = append(t.Rows, table.Row{Line: row.Line, Cells: cells, Hidden: row.Hidden})
				linked[own], linked[folded[i]] = true, true
			}
		}
	}
	if zeros > 0 {
		t.Notice("A 0 in the matrix is read as no link (%s).", words.Count(zeros, "cell"))
	}
	t.Unlinked = slices.DeleteFunc(m.names, func(name string) bool { return linked[table.Fold(name)] })
}

var noLinkMarks = []string{"x", "inf", "infinity", "∞", "--", "."}

func isNoLink(c table.Cell) bool {
	return table.IsMissing(c) || slices.Contains(noLinkMarks, strings.ToLower(c.Text))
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
	rowless := map[string]int{} // the columns that no row is named like
	for i, name := range m.names {
		rowless[table.Fold(name)] = i + 1
	}
	if len(rowless) < max(len(m.names), 2) || slices.Contains(m.names, "") || table.IsNumeric(table.Text(m.corner)) {
		return nil
	}
	for _, row := range below {
		name := table.Fold(row.Cells[0].Shown())
		column, known := rowless[name]
		if name == "" || totalWord.MatchString(name) || !known && filled(row) == 1 {
			break
		}
		delete(rowless, name)
		if !known {
			m.strangers = append(m.strangers, len(m.rows))
		}
		isLoop := known && !isNoLink(row.At(column)) && !isZero(row.At(column))
		if len(m.strangers) > 1 || len(row.Cells) > len(m.names)+1 || isLoop && m.corner != "" && len(m.names) < 4 {
			return nil
		}
		m.rows = append(m.rows, row)
	}
	for _, column := range slices.Sorted(maps.Values(rowless)) {
		m.noteRowless(column)
	}
	if len(m.rowless) > 1 || len(m.rows)-len(m.strangers) < 2 || !m.isMostlyFigures() {
		return nil
	}
	return m
}

// noteRowless tells a column of totals or notes from that of a site.
func (m *matrix) noteRowless(column int) {
	hasFigure := slices.ContainsFunc(m.rows, func(row table.Row) bool { return table.IsNumeric(row.At(column)) })
	if hasFigure && !totalWord.MatchString(m.names[column-1]) {
		m.rowless = append(m.rowless, column)
	} else {
		m.asides = append(m.asides, column)
	}
}

// check finds a name that is spelt in two ways. Only a triangle may lack a row and a column, at its opposite ends.
func (m *matrix) check() error {
	if m.strangers == nil || m.rowless == nil {
		return nil
	}
	row, column := m.strangers[0], m.rowless[0]
	if row == 0 && column == len(m.names)-len(m.asides) || row == len(m.rows)-1 && column == 1 {
		return nil
	}
	return text.Faultf(m.rows[row].Line, "the matrix has a row %s and a column %s; each site needs one name for both",
		text.Quote(m.rows[row].Cells[0].Shown()), text.Quote(m.names[column-1]))
}

// isMostlyFigures allows for a slip in a cell, which is then reported by its line.
func (m *matrix) isMostlyFigures() bool {
	others, all := 0, 0
	for _, row := range m.rows {
		for i, cell := range row.Cells[1:] {
			all++
			if !isFigure(cell) && !slices.Contains(m.asides, i+1) {
				others++
			}
		}
	}
	return 5*others < all
}

// bareMatrix finds a square of figures with zeros on its diagonal. Its sites are named above it, or numbered from 1.
// Three such rows could be three links, so they must also be symmetric.
func bareMatrix(rows []table.Row) *matrix {
	m := &matrix{}
	if len(rows) > 0 && !hasNumber(rows[0]) && filled(rows[0]) == len(rows)-1 {
		m.names, rows = textsOf(rows[0]), rows[1:]
	}
	if len(rows) < 3 {
		return nil
	}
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
		if len(m.names) == i {
			m.names = append(m.names, strconv.Itoa(i+1))
		}
		row.Cells = append([]table.Cell{table.Text(m.names[i])}, row.Cells...)
		m.rows = append(m.rows, row)
	}
	return m
}
