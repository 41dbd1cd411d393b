//go:build !js

package integration

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// checkOpenDocument holds what LibreOffice saves as ODS against what it saves as xlsx.
func (o office) checkOpenDocument(t *testing.T, ours *solver.Scenario) {
	if got, want := inJSON(t, o.read(t, "out/ours.ods").Scenario), inJSON(t, ours); got != want {
		t.Errorf("our workbook became\n%s\nwant\n%s", got, want)
	}
	o.checkValley(t, "built", "out/valley.ods")
	for _, name := range []string{"valley", "ours", "links", "formulas", "styles"} {
		packed, excel := o.sheets(t, "out/"+name+".ods"), o.sheets(t, "out/"+name+".xlsx")
		if len(packed) != len(excel) {
			t.Fatalf("%s has %d sheets, want %d", name, len(packed), len(excel))
		}
		for i := range packed {
			checkSameSheet(t, packed[i], excel[i])
		}
	}
}

func checkSameSheet(t *testing.T, got, want table.Table) {
	t.Helper()
	if got.Name != want.Name || got.Hidden != want.Hidden || len(got.Rows) != len(want.Rows) ||
		!slices.Equal(got.HiddenColumns, want.HiddenColumns) || !slices.Equal(got.Notices, want.Notices) {
		t.Fatalf("got\n%+v\nwant\n%+v", got, want)
	}
	for i, row := range got.Rows {
		if !reflect.DeepEqual(row, want.Rows[i]) {
			t.Errorf("%s: got\n%+v\nwant\n%+v", got.Name, row, want.Rows[i])
		}
	}
}

// styled are values in the number formats that planners use.
var styled = []struct {
	code  string
	value any
}{
	{`#,##0.00 [$€-407];[Red]-#,##0.00 [$€-407]`, 1234.567}, {`[$£-809]#,##0`, 1500}, {`"CHF "#,##0.00`, 12},
	{`_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)`, 99.5}, {`0.0%`, 0.155}, {`0.00E+00`, 1234567},
	{`00000`, 950}, {`00\-000`, 950}, {`0.0," km"`, 1500}, {`#,##0," k€"`, 12000}, {`0" m"`, 650},
	{`dd.mm.yyyy`, 47911}, {`yyyy-mm-dd hh:mm`, 47911.5}, {`hh:mm`, 0.75}, {`[h]:mm`, 1.5}, {`# ?/?`, 0.5},
	{`"No. "@`, "seven"}, {`@`, "  two  spaces\tand a tab"}, {`General`, true}, {`General`, 0.1 + 0.2},
}

// writeStyles also gives the sheet a comment, a hidden column and a failed formula.
func (o office) writeStyles(t *testing.T, name string) {
	const sheet = "Sheet1"
	book := excelize.NewFile()
	err := cmp.Or(book.AddComment(sheet, excelize.Comment{Cell: "B1", Text: "Ask again"}),
		book.SetColVisible(sheet, "A", false), book.SetCellFormula(sheet, "C1", "1/0"))
	for i, c := range styled {
		place := fmt.Sprint("B", i+1)
		style, styleErr := book.NewStyle(&excelize.Style{CustomNumFmt: &c.code})
		err = cmp.Or(err, styleErr, book.SetCellValue(sheet, place, c.value),
			book.SetCellStyle(sheet, place, place, style))
	}
	if err := cmp.Or(err, book.SaveAs(o.path(name)), book.Close()); err != nil {
		t.Fatal(err)
	}
}
