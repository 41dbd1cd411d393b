package reader

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/formula"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/numfmt"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A sheet becomes a table with a row for each row that holds something.
type sheet struct {
	table.Table
	part    string
	merges  []formula.Range
	pending []pendingCell
	spills  []formula.Range // of the pending formulas that fill several cells
}

func (s *sheet) title() string { return "the sheet " + text.Quote(s.Name) }

func (b *book) readSheet(s *sheet) error {
	var hidden [][2]int // the first and last of some columns
	rows := rowBuilder{book: b, sheet: s}
	err := b.scan(s.part, s.title(), func(in *tree.Scanner) {
		for name := range in.Children() {
			switch name {
			case "cols":
				for a := range in.Each("col") {
					if hides(a, "width") && len(hidden) < formula.MostColumns {
						hidden = append(hidden, [2]int{a.Whole("min"), max(a.Whole("min"), a.Whole("max"))})
					}
				}
			case "sheetData":
				b.readCells(in, s, rows.add)
			case "mergeCells":
				b.readMerges(in, s)
			}
		}
	})
	rows.finish(hidden)
	return err
}

// A rowBuilder gives each row no more memory than its cells need.
type rowBuilder struct {
	*book
	sheet *sheet
	open  table.Row
	width int
}

func (r *rowBuilder) add(c *storedCell) error {
	cell := r.show(c)
	if cell.Text == "" {
		return nil
	}
	bytes := len(cell.Text)
	if c.at.Row != r.open.Line {
		r.closeRow()
		r.open.Line, r.open.Hidden = c.at.Row, c.isInHiding
		bytes += itemBytes
	}
	if c.value.Kind == formula.Pending {
		r.sheet.pending = append(r.sheet.pending, pendingCell{c.at, c.format, c.written != ""})
		bytes += itemBytes
	}
	if c.spills != (formula.Range{}) {
		r.sheet.spills = append(r.sheet.spills, c.spills)
	}
	r.width = max(r.width, c.at.Column)
	return cmp.Or(r.spend(bytes), put(r.parts, &r.open.Cells, c.at.Column, cell))
}

// put fills a column of a row, which grows as needed.
func put[T any](p *parts, row *[]T, column int, value T) error {
	more := max(column-len(*row), 0)
	*row = append(*row, make([]T, more)...)
	(*row)[column-1] = value
	return p.spend(more * cellBytes)
}

func (r *rowBuilder) closeRow() {
	if len(r.open.Cells) > 0 {
		row := r.open
		row.Cells = slices.Clone(row.Cells)
		r.sheet.Rows = append(r.sheet.Rows, row)
	}
	r.open.Cells = r.open.Cells[:0]
}

// finish also mends the rows that a program wrote out of order, or in several pieces.
func (r *rowBuilder) finish(hiddenColumns [][2]int) {
	r.closeRow()
	for column := range r.width {
		isHidden := func(span [2]int) bool { return span[0] <= column+1 && column < span[1] }
		if slices.ContainsFunc(hiddenColumns, isHidden) {
			r.sheet.HiddenColumns = append(r.sheet.HiddenColumns, column)
		}
	}
	slices.SortStableFunc(r.sheet.Rows, func(a, b table.Row) int { return cmp.Compare(a.Line, b.Line) })
	whole := r.sheet.Rows[:0]
	for _, row := range r.sheet.Rows {
		if len(whole) == 0 || whole[len(whole)-1].Line != row.Line {
			whole = append(whole, row)
			continue
		}
		cells := &whole[len(whole)-1].Cells
		for column, cell := range row.Cells[:min(len(row.Cells), len(*cells))] {
			(*cells)[column] = cmp.Or(cell, (*cells)[column])
		}
		*cells = append(*cells, row.Cells[min(len(row.Cells), len(*cells)):]...)
	}
	r.sheet.Rows = whole
}

func (b *book) show(c *storedCell) table.Cell {
	switch v, format := c.value, c.format; {
	case c.isDate && v.Kind != formula.Pending:
		return numfmt.Date(c.written)
	case v.Kind == formula.Pending:
		return table.Cell{Text: "=" + v.Text, Display: uncalculated}
	case v.Kind == formula.Truth:
		return table.Typed(strconv.FormatBool(v.Number != 0))
	case v.Kind == formula.Text:
		return format.Text(v.Text)
	case v.Kind != formula.Number:
		return table.Text(v.Text)
	case !c.isComputed && len(c.written) <= formula.ShownDigits:
		return format.Number(v.Number, b.from1904)
	case !c.isComputed && isLongAndWhole(c.written):
		return table.Typed(c.written) // rounding would make one id of two
	default:
		return format.Number(formula.Shown(v.Number), b.from1904)
	}
}

func isLongAndWhole(number string) bool {
	return strings.Trim(number, "0123456789") == "" && len(strings.Trim(number, "0")) > formula.ShownDigits
}

// indexOf returns that of the first row at or below a line.
func (s *sheet) indexOf(line int) (index int, found bool) {
	return slices.BinarySearchFunc(s.Rows, line, func(row table.Row, line int) int { return row.Line - line })
}

// row returns the row at a line, which has no cells if the sheet has none there.
func (s *sheet) row(line int) *table.Row {
	if index, found := s.indexOf(line); found {
		return &s.Rows[index]
	}
	return &table.Row{Line: line}
}

// rowsIn yields the rows that a range touches, and the cells that they have in it. Ranges that overlap
// could take any time, so the cells count as memory, and it stops when that is spent.
func (b *book) rowsIn(s *sheet, r formula.Range) iter.Seq2[*table.Row, []table.Cell] {
	return func(yield func(*table.Row, []table.Cell) bool) {
		first, _ := s.indexOf(r.First.Row)
		for i := first; i < len(s.Rows) && s.Rows[i].Line <= r.Last.Row; i++ {
			halt.Check(b.ctx)
			cells := s.Rows[i].Cells
			cells = cells[min(r.First.Column-1, len(cells)):min(r.Last.Column, len(cells))]
			if b.spend(4+len(cells)) != nil || !yield(&s.Rows[i], cells) {
				return
			}
		}
	}
}
