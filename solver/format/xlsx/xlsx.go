// Package xlsx lets the package format read and write Excel workbooks.
package xlsx

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// Workbooks is the value for [format.Options] and [format.Output].
var Workbooks format.Workbooks = workbooks{context.Background()}

type workbooks struct{ ctx context.Context }

// WithContext is for the package format, which recovers when the work halts.
func (workbooks) WithContext(ctx context.Context) format.Workbooks { return workbooks{ctx} }

// Read returns the cells of each sheet, as they are stored and not as they are shown.
func (w workbooks) Read(data []byte) (sheets []table.Table, err error) {
	defer func() {
		if cause := recover(); cause != nil { // the library trusts some indices in the file
			err = text.Faultf(0, "the workbook is damaged (%v)", cause)
		}
	}()
	// With equal limits nothing is unpacked to disk, which a browser lacks.
	limits := excelize.Options{UnzipSizeLimit: format.MostBytes, UnzipXMLSizeLimit: format.MostBytes}
	book, err := excelize.OpenReader(bytes.NewReader(data), limits)
	if err != nil {
		return nil, text.Faultf(0, "the workbook cannot be opened (%v)", err)
	}
	defer func() { err = cmp.Or(err, book.Close()) }()
	for _, name := range book.GetSheetList() {
		sheet, err := readSheet(w.ctx, book, name)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

func readSheet(ctx context.Context, book *excelize.File, name string) (sheet table.Table, err error) {
	rows, err := book.Rows(name)
	if err != nil {
		return sheet, text.Faultf(0, "the sheet %s cannot be read (%v)", text.Quote(name), err)
	}
	defer func() { err = cmp.Or(err, rows.Error(), rows.Close()) }()
	sheet.Name = name
	for line := 1; rows.Next(); line++ {
		halt.Check(ctx)
		values, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil || len(values) > table.MostColumns {
			return sheet, text.Faultf(line, "this row of the sheet %s is damaged, or has more than %d columns",
				text.Quote(name), table.MostColumns)
		}
		row := table.Row{Line: line}
		for column, value := range values {
			row.Cells = append(row.Cells, readCell(book, name, column+1, line, value))
		}
		if len(values) > 0 {
			sheet.Rows = append(sheet.Rows, row)
		}
	}
	return sheet, nil
}

// readCell tells a number from text that looks like one: "1.234" as text may mean 1234.
func readCell(book *excelize.File, sheet string, column, line int, value string) table.Cell {
	v, err := strconv.ParseFloat(value, 64)
	if err != nil || !table.Typed(value).Literal {
		return table.Text(value)
	}
	at, _ := excelize.CoordinatesToCellName(column, line) // the cell exists
	switch kind, _ := book.GetCellType(sheet, at); {
	case kind == excelize.CellTypeBool:
		return table.Typed(strconv.FormatBool(v != 0))
	case kind != excelize.CellTypeNumber && kind != excelize.CellTypeUnset:
		return table.Text(value)
	}
	return table.Number(v)
}

// Write makes a sheet of each table. Text is stored as text, so it never runs as a formula.
func (w workbooks) Write(sheets []table.Table) (data []byte, err error) {
	book := excelize.NewFile()
	defer func() { err = cmp.Or(err, book.Close()) }()
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	err = cmp.Or(err, book.SetSheetName(book.GetSheetName(0), sheets[0].Name))
	if err != nil {
		return nil, err
	}
	for i := range sheets {
		if err := writeSheet(w.ctx, book, &sheets[i], bold); err != nil {
			return nil, fmt.Errorf("the sheet %s: %w", text.Quote(sheets[i].Name), err)
		}
	}
	var written bytes.Buffer
	err = book.Write(halt.Writer(w.ctx, &written))
	return written.Bytes(), err
}

func writeSheet(ctx context.Context, book *excelize.File, t *table.Table, bold int) error {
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
		stream.SetColWidth(1, len(t.Header), 16),
		stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
		stream.SetRow("A1", values))
	for i := 0; i < len(t.Rows) && err == nil; i++ {
		halt.Check(ctx)
		for column := range values {
			cell := t.Rows[i].At(column)
			if utf8.RuneCountInString(cell.Text) > excelize.TotalCellChars {
				return fmt.Errorf("row %d has more text under %s than a cell can hold; use GeoJSON or GraphML",
					i+2, text.Quote(t.Header[column]))
			}
			values[column] = valueOf(cell)
		}
		err = stream.SetRow("A"+strconv.Itoa(i+2), values)
	}
	return cmp.Or(err, stream.Flush())
}

func valueOf(cell table.Cell) any {
	const exactDigits = 15 // longer whole numbers, such as ids, would be rounded
	switch v, err := strconv.ParseFloat(cell.Text, 64); {
	case cell.Text == "":
		return nil
	case cell.Literal && err == nil && (len(cell.Text) <= exactDigits || strings.ContainsAny(cell.Text, ".eE")):
		return v
	case cell.Literal && (cell.Text == "true" || cell.Text == "false"):
		return cell.Text == "true"
	}
	return cell.Text
}
