// Package writer writes Excel workbooks.
package writer

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/formula"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// Write makes a sheet of each table. Text is stored as text, so it never runs as a formula.
func Write(ctx context.Context, sheets []table.Table) (data []byte, err error) {
	book := excelize.NewFile()
	defer func() { err = cmp.Or(err, book.Close()) }()
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	err = cmp.Or(err, book.SetSheetName(book.GetSheetName(0), sheets[0].Name))
	if err != nil {
		return nil, err
	}
	for i := range sheets {
		if err := writeSheet(ctx, book, &sheets[i], bold); err != nil {
			return nil, fmt.Errorf("the sheet %s: %w", text.Quote(sheets[i].Name), err)
		}
	}
	var written bytes.Buffer
	err = book.Write(halt.Writer(ctx, &written))
	return written.Bytes(), err
}

func writeSheet(ctx context.Context, book *excelize.File, t *table.Table, bold int) error {
	if len(t.Rows) >= excelize.TotalRows {
		return fmt.Errorf("its %s and their header are more than a sheet can hold; use CSV, GeoJSON or GraphML",
			words.Count(len(t.Rows), "row"))
	}
	if _, err := book.NewSheet(t.Name); err != nil {
		return err
	}
	stream, err := book.NewStreamWriter(t.Name)
	if err != nil {
		return err
	}
	values := make([]any, len(t.Header))
	for column, name := range t.Header {
		values[column] = excelize.Cell{StyleID: bold, Value: name}
	}
	err = cmp.Or(
		stream.SetColWidth(1, len(t.Header), columnWidth),
		stream.SetColWidth(1, 1, firstColumnWidth(t)),
		stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
		stream.SetRow("A1", values))
	for i := 0; i < len(t.Rows) && err == nil; i++ {
		halt.Check(ctx)
		for column := range values {
			cell := t.Rows[i].At(column)
			if isTooLong(cell.Text) {
				return fmt.Errorf("row %d has more text under %s than a cell can hold; use GeoJSON or GraphML",
					i+2, text.Quote(t.Header[column]))
			}
			values[column] = valueOf(cell)
		}
		err = stream.SetRow("A"+strconv.Itoa(i+2), values)
	}
	return cmp.Or(err, stream.Flush())
}

// The widths of columns, in characters.
const columnWidth, widestColumn = 16, 80

// firstColumnWidth makes room for the names that head the rows.
func firstColumnWidth(t *table.Table) float64 {
	width := columnWidth
	for i := range t.Rows {
		width = max(width, utf8.RuneCountInString(t.Rows[i].At(0).Text))
	}
	return float64(min(width, widestColumn))
}

// isTooLong counts as Excel does, for which an emoji is two characters.
func isTooLong(s string) bool {
	return len(s) > excelize.TotalCellChars && len(utf16.Encode([]rune(s))) > excelize.TotalCellChars
}

// valueOf keeps a long whole number, such as an id, as text: as a number it would be rounded.
func valueOf(cell table.Cell) any {
	switch v, err := strconv.ParseFloat(cell.Text, 64); {
	case cell.Text == "":
		return nil
	case cell.Literal && err == nil &&
		(len(cell.Text) <= formula.ShownDigits || strings.ContainsAny(cell.Text, ".eE")):
		return formula.Shown(v) // Excelize would cut the further digits off
	case cell.Literal && (cell.Text == "true" || cell.Text == "false"):
		return cell.Text == "true"
	}
	return cell.Text
}
