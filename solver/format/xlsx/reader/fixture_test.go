package reader

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"html"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// A draft is a workbook as pieces of XML.
type draft struct {
	sheets   []draftSheet
	formats  []string // of the styles from 1: a code, or the number of a built-in format
	strings  string
	settings string // what follows the list of sheets
}

type draftSheet struct{ name, state, xml string }

func oneSheet(xml string, formats ...string) draft {
	return draft{sheets: []draftSheet{{xml: xml}}, formats: formats}
}

const recalculate = `<calcPr fullCalcOnLoad="1"/>`

func (d draft) parts() map[string]string {
	const relation = `<Relationship Id="%s" Type="http://schemas.openxmlformats.org/officeDocument/2006/` +
		`relationships/%s" Target="%s"/>`
	parts := map[string]string{"xl/sharedStrings.xml": "<sst>" + d.strings + "</sst>"}
	var list, related, codes, styles strings.Builder
	for i, s := range d.sheets {
		id := "sheet" + strconv.Itoa(i+1)
		parts["xl/worksheets/"+id+".xml"] = "<worksheet>" + s.xml + "</worksheet>"
		fmt.Fprintf(&list, `<sheet name="%s" state="%s" r:id="%s"/>`, cmp.Or(s.name, id), s.state, id)
		fmt.Fprintf(&related, relation, id, "worksheet", "worksheets/"+id+".xml")
	}
	for i, code := range d.formats {
		id, err := strconv.Atoi(code)
		if err != nil || code[0] == '0' {
			id = 164 + i
			fmt.Fprintf(&codes, `<numFmt numFmtId="%d" formatCode="%s"/>`, id, html.EscapeString(code))
		}
		fmt.Fprintf(&styles, `<xf numFmtId="%d"/>`, id)
	}
	parts["xl/workbook.xml"] = "<workbook><sheets>" + list.String() + "</sheets>" + d.settings + "</workbook>"
	parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + related.String() + "</Relationships>"
	parts["xl/styles.xml"] = "<styleSheet><numFmts>" + codes.String() + "</numFmts>" +
		`<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/>` + styles.String() + "</cellXfs></styleSheet>"
	return parts
}

func (d draft) file(t testing.TB) []byte { return zipped(t, d.parts()) }

func zipped(t testing.TB, parts map[string]string) []byte {
	t.Helper()
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(w, parts[name])
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// grid writes rows whose cells stand between bars. "7@2" is a number in style 2, "=A1" a formula without
// a value, "=A1→0" one with a value, and "'7" text. A row that starts with "~" is hidden.
func grid(rows ...string) string {
	var xml strings.Builder
	for _, row := range rows {
		row, isHidden := strings.CutPrefix(row, "~")
		fmt.Fprintf(&xml, `<row hidden="%t">`, isHidden)
		for cell := range strings.SplitSeq(row, "|") {
			cell, style, _ := strings.Cut(html.EscapeString(cell), "@")
			fmt.Fprintf(&xml, `<c s="%s"`, style)
			_, err := strconv.ParseFloat(cell, 64)
			switch source, value, _ := strings.Cut(cell, "→"); {
			case strings.HasPrefix(cell, "="):
				fmt.Fprintf(&xml, "><f>%s</f><v>%s</v></c>", source[1:], value)
			case err == nil || cell == "":
				fmt.Fprintf(&xml, "><v>%s</v></c>", cell)
			default:
				fmt.Fprintf(&xml, ` t="inlineStr"><is><t>%s</t></is></c>`, strings.TrimPrefix(cell, "&#39;"))
			}
		}
		xml.WriteString("</row>")
	}
	return "<sheetData>" + xml.String() + "</sheetData>"
}

func merged(ranges ...string) string {
	return `<mergeCells><mergeCell ref="` + strings.Join(ranges, `"/><mergeCell ref="`) + `"/></mergeCells>`
}

func tablesOf(t *testing.T, file []byte) []table.Table {
	t.Helper()
	tables, err := Workbooks(t.Context()).Read(file)
	if err != nil {
		t.Fatal(err)
	}
	return tables
}

// shown writes a table's rows as "line: cell|cell", and then its notices. Text that looks like a number has a "'".
func shown(sheet table.Table) (lines []string) {
	for _, row := range sheet.Rows {
		var cells []string
		for _, c := range row.Cells {
			d := cmp.Or(c.Display, &table.Display{})
			s := d.Prefix + strings.Repeat("0", max(d.Digits-len(c.Text), 0)) + c.Text + d.Suffix
			cells = append(cells, mark(!c.Literal && table.Typed(c.Text).Literal, "'")+s+
				mark(d.Date, " (date)")+mark(d.Uncalculated, " (uncalculated)")+mark(d.Merged, " (copy)"))
		}
		joined := strings.TrimRight(strings.Join(cells, "|"), "|")
		lines = append(lines, fmt.Sprintf("%s%d: %s", mark(row.Hidden, "~"), row.Line, joined))
	}
	return append(lines, sheet.Notices...)
}

func mark(holds bool, sign string) string {
	if holds {
		return sign
	}
	return ""
}

func expect(t *testing.T, file []byte, want ...string) {
	t.Helper()
	if got := shown(tablesOf(t, file)[0]); !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}
