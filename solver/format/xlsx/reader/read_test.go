package reader

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/writer"
)

func TestEachTypeOfCell(t *testing.T) {
	d := oneSheet(`<sheetData><row r="3"><c r="B3" t="s"><v>1</v></c><c t="b"><v>0</v></c><c t="e"><v>#REF!</v></c>` +
		`<c t="str"><f>A1</f><v>1.234</v></c><c t="n"><v> 1.5E+3 </v></c><c t="d"><v>2031-03-04T00:00:00Z</v></c>` +
		`<c t="d"><v>2031-03-04T05:06:07</v></c><c><v>NaN</v></c></row>` +
		`<row><c t="s"><v>0</v></c><c t="s"><v>2</v></c>` +
		`<c t="inlineStr"><is><r><t>in</t></r><r><t>line</t></r></is></c></row></sheetData>`)
	d.strings = `<si><t>東京</t><rPh><t>トウキョウ</t></rPh></si>` +
		`<si><r><rPr><b/></rPr><t xml:space="preserve">Old </t></r><r><t>Mill &amp; Co</t></r></si>` +
		`<si><t>a_x000D_b _x005F_x000D_ _xD83D__xDE00_ pos_x</t></si>`
	expect(t, d.file(t),
		"3: |Old Mill & Co|false|#REF!|'1.234|1500|2031-03-04 (date)|2031-03-04T05:06:07 (date)|NaN",
		"4: 東京|a\rb _x000D_ 😀 pos_x|inline")
}

func TestStylesGiveUnitsDatesAndZeros(t *testing.T) {
	d := oneSheet(grid("650@1|9@2|12@3|47911@4|0.25@5|=C1*2@3|3@99", "70@1"), `0\ "m"`, "0000", "44", "14", "9")
	expect(t, d.file(t), "1: 650 m|0009|$12|2031-03-04 (date)|0.25%|$24|3", "2: 70 m",
		"Calculated 1 formula that the workbook holds no value for: F1.")
	if rows := tablesOf(t, d.file(t))[0].Rows; rows[0].Cells[0].Display != rows[1].Cells[0].Display {
		t.Error("two cells of one style do not share their display")
	}
	d = oneSheet(grid("46449@1"), "14")
	d.settings = `<workbookPr date1904="true"/>`
	expect(t, d.file(t), "1: 2031-03-04 (date)")
}

func TestNumbersHaveTheDigitsThatAreShown(t *testing.T) {
	d := oneSheet(grid("0.30000000000000004|1.1000000000000001|=0.1*3→0.30000000000000004|12345678901234567"))
	expect(t, d.file(t), "1: 0.3|1.1|0.3|12345678901234567")
	row := table.Row{Cells: []table.Cell{table.Number(2.9999999999999996)}}
	links := table.Table{Name: "Links", Header: []string{"cost"}, Rows: []table.Row{row}}
	file, err := writer.Write(t.Context(), []table.Table{links})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, file, "1: cost", "2: 3")
}

func TestWhatIsHiddenIsMarked(t *testing.T) {
	const columns = `<cols><col min="1" max="1" width="9"/><col min="2" max="2" width="0"/>` +
		`<col min="4" max="16384" hidden="1"/></cols>`
	rows := strings.Replace(grid("a|b|c|d|e", "~f", "g"), "</sheetData>",
		`<row ht="0"><c><v>1</v></c></row><row ht="0.75"><c><v>2</v></c></row></sheetData>`, 1)
	d := draft{sheets: []draftSheet{{xml: columns + rows}, {state: "hidden"}, {state: "veryHidden"}}}
	expect(t, d.file(t), "1: a|b|c|d|e", "~2: f", "3: g", "~4: 1", "5: 2")
	tables := tablesOf(t, d.file(t))
	if got := tables[0].HiddenColumns; !slices.Equal(got, []int{1, 3, 4}) {
		t.Errorf("the hidden columns are %v", got)
	}
	if tables[0].Hidden || !tables[1].Hidden || !tables[2].Hidden {
		t.Errorf("hidden: %t, %t and %t", tables[0].Hidden, tables[1].Hidden, tables[2].Hidden)
	}
}

func TestAStrictWorkbookWithPrefixesAndOtherNames(t *testing.T) {
	const kind = `Type="http://purl.oclc.org/ooxml/officeDocument/relationships/`
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(
		`<?xml version="1.0" encoding="UTF-16"?><sst><si><t>Åre</t></si></sst>`)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, zipped(t, map[string]string{
		"_rels/.rels": `<Relationships><Relationship Id="a" ` + kind + `officeDocument" Target="/xl/Book.xml"/>` +
			`</Relationships>`,
		"xl/book.xml": "\uFEFF" + `<x:workbook xmlns:x="http://purl.oclc.org/ooxml/spreadsheetml/main"><x:sheets>` +
			`<x:sheet name="Chart" rel:id="c"/><x:sheet name="Macros" state="veryHidden" rel:id=""/>` +
			`<x:sheet name="Data" sheetId="7" rel:id="d"/></x:sheets></x:workbook>`,
		`xl\_rels\book.xml.rels`: `<Relationships><Relationship Id="c" ` + kind + `chartsheet" Target="chart.xml"/>` +
			`<Relationship Id="d" ` + kind + `worksheet" Target="../my%20data.xml"/>` +
			`<Relationship Id="t" ` + kind + `sharedStrings" Target="texts.xml"/></Relationships>`,
		"xl/texts.xml": wide,
		"my data.xml": `<x:worksheet><x:sheetData> <x:row xmlns:r="9"> <x:c t="s"> <x:v>0</x:v> </x:c>` +
			`<x:c><x:v><![CDATA[4]]></x:v><x:extLst><x:v>5</x:v></x:extLst></x:c></x:row></x:sheetData></x:worksheet>`,
	}), "1: Åre|4")
}

func TestRowsAndCellsOutOfOrder(t *testing.T) {
	expect(t, oneSheet(`<sheetData><row r="5"><c r="B5"><v>2</v></c><c r="A5"><v>1</v></c></row>`+
		`<row r="2"><c r="A2"><v>9</v></c></row><row r="5"><c r="C5"><f>A5+B5</f></c></row></sheetData>`).file(t),
		"2: 9", "5: 1|2|3", "Calculated 1 formula that the workbook holds no value for: C5.")
}

func TestWrittenCellsReadBack(t *testing.T) {
	cells := []table.Cell{
		table.Text("=1+1"), table.Text("007"), table.Text("a_x000D_\r\n<b> "), table.Typed("true"),
		table.Number(7.12345678901234), table.Number(1e-7), table.Number(1.25e25),
	}
	file, err := writer.Write(t.Context(), []table.Table{
		{Name: "Sites", Header: make([]string, len(cells)), Rows: []table.Row{{Cells: cells}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	if got := tablesOf(t, file)[0].Rows[0].Cells; !slices.Equal(got, cells) {
		t.Errorf("got %v, want %v", got, cells)
	}
}

func TestWhatASheetCannotHoldIsNotCutShort(t *testing.T) {
	for want, rows := range map[string][]table.Row{
		"row 2 has more text under “note”": {{Cells: []table.Cell{table.Text(strings.Repeat("😀", 20000))}}},
		"more than a sheet can hold":       make([]table.Row, 1<<20),
	} {
		_, err := writer.Write(t.Context(), []table.Table{{Name: "Links", Header: []string{"note"}, Rows: rows}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
