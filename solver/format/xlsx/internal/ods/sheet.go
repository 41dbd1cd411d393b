package ods

import (
	"cmp"
	"encoding/xml"
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/formula"
)

// A sheetReader repeats only the cells that hold something, so empty rows and columns cost nothing.
type sheetReader struct {
	*Reader
	*tree.Scanner
	visit   func(*Cell) error
	sheet   Sheet
	columns []columnRun
	rows    int       // so far
	runs    []cellRun // of the current row
}

// A columnRun is like columns, which start after the run before.
type columnRun struct {
	last      int
	cellStyle string
}

// A cellRun is a cell that is repeated along its row.
type cellRun struct {
	content
	first, last int
	style       string
}

func (r *sheetReader) read() {
	for token := range r.Within() {
		start, isStart := token.(xml.StartElement)
		if !isStart {
			continue
		}
		switch start.Name.Local {
		case "table-column":
			r.readColumns(start.Attr)
		case "table-row":
			r.readRows(start.Attr)
		case "table-columns", "table-column-group", "table-header-columns",
			"table-rows", "table-row-group", "table-header-rows": // they only wrap others
		default:
			r.Skip()
		}
	}
}

// count returns a number of repeats or of cells, which is 1 unless it is stated.
func (r *sheetReader) count(a tree.Attributes, name string) int {
	n := a.Whole(name)
	if n < 0 && a.Get(name) != "" {
		r.Fail(text.Faultf(r.rows+1, "the workbook is damaged: the sheet %s has %s for a number of cells",
			text.Quote(r.sheet.Name), text.Quote(a.Get(name))))
	}
	return max(n, 1)
}

// isHidden knows what was hidden by hand, and by a filter.
func isHidden(a tree.Attributes) bool {
	return a.Get("visibility") == "collapse" || a.Get("visibility") == "filter"
}

func (r *sheetReader) readColumns(a tree.Attributes) {
	first := 1
	if len(r.columns) > 0 {
		first = r.columns[len(r.columns)-1].last + 1
	}
	if first > formula.MostColumns {
		return
	}
	run := columnRun{last: first - 1 + r.count(a, "number-columns-repeated")}
	run.cellStyle = a.Get("default-cell-style-name")
	r.columns = append(r.columns, run)
	r.Fail(r.spend(len(run.cellStyle)))
	if isHidden(a) {
		r.sheet.HiddenColumns = append(r.sheet.HiddenColumns, [2]int{first, run.last})
	}
}

func (r *sheetReader) styleOfColumn(column int) string {
	byLast := func(run columnRun, column int) int { return run.last - column }
	at, _ := slices.BinarySearchFunc(r.columns, column, byLast)
	if at == len(r.columns) {
		return ""
	}
	return r.columns[at].cellStyle
}

func (r *sheetReader) readRows(a tree.Attributes) {
	first, last := r.rows+1, r.rows+r.count(a, "number-rows-repeated")
	r.readRuns(a.Get("default-cell-style-name"))
	r.rows = last
	if len(r.runs) == 0 {
		return
	}
	if last > formula.MostRows {
		r.failBeyond(first)
	}
	isInHiding := isHidden(a)
	var cell Cell
	for row := first; row <= last && r.Err() == nil; row++ {
		for _, run := range r.runs {
			for column := run.first; column <= run.last && r.Err() == nil; column++ {
				cell = run.Cell
				cell.At, cell.IsInHiding = formula.Place{Row: row, Column: column}, isInHiding
				format, err := r.styles.formatOf(cmp.Or(run.style, r.styleOfColumn(column)), run.look)
				cell.Format = format
				r.Fail(cmp.Or(err, r.visit(&cell)))
			}
		}
	}
}

func (r *sheetReader) readRuns(rowStyle string) {
	r.runs = r.runs[:0]
	columns := 0
	for name, a := range r.Children() {
		if name != "table-cell" && name != "covered-table-cell" {
			continue
		}
		run := cellRun{first: columns + 1, last: columns + r.count(a, "number-columns-repeated")}
		columns = run.last
		run.content = readContent(r.Scanner, a)
		if run.Value.Kind == formula.Empty {
			continue
		}
		if run.last > formula.MostColumns {
			r.failBeyond(r.rows + 1)
		}
		run.style, run.IsCovered = cmp.Or(a.Get("style-name"), rowStyle), name == "covered-table-cell"
		run.Merges = r.span(a, "number-rows-spanned", "number-columns-spanned")
		run.Spills = r.span(a, "number-matrix-rows-spanned", "number-matrix-columns-spanned")
		r.runs = append(r.runs, run)
	}
}

func (r *sheetReader) span(a tree.Attributes, rows, columns string) formula.Place {
	return formula.Place{Row: r.count(a, rows), Column: r.count(a, columns)}
}

func (r *sheetReader) failBeyond(row int) {
	r.Fail(text.Faultf(row, "the sheet %s has a cell beyond %s", text.Quote(r.sheet.Name), formula.SheetSize))
}
