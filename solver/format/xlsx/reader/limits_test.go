package reader

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/tree"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

const littleMemory = 1 << 20

func rowsOf(xml string, times int) string {
	return "<sheetData>" + strings.Repeat(xml, times) + "</sheetData>"
}

func TestFormattingAloneTakesNoMemory(t *testing.T) {
	xml := `<dimension ref="A1:XFD1048576"/><sheetData><row><c><v>1</v></c>` + strings.Repeat(`<c s="1"/>`, 16383) +
		"</row>" + strings.Repeat(`<row s="1"><c s="1"/></row>`, 5000) +
		`<row r="1048576"><c r="XFD1048576" s="1"/></row></sheetData>`
	tables, err := read(t.Context(), oneSheet(xml, "14").file(t), 10_000)
	if err != nil || !slices.Equal(shown(tables[0]), []string{"1: 1"}) {
		t.Errorf("got %v and %v", tables, err)
	}
}

func TestDamagedAndHugeWorkbooksAreRefused(t *testing.T) {
	const tooLarge = "more cells than can be read at once"
	sheet := func(xml string) map[string]string { return oneSheet(xml).parts() }
	with := func(name, xml string) map[string]string {
		parts := sheet("")
		parts[name] = xml
		return parts
	}
	for name, c := range map[string]struct {
		parts map[string]string
		want  string
	}{
		"a long row":   {sheet(rowsOf("<row>"+strings.Repeat("<c/>", 16385)+"</row>", 1)), "beyond the 16,384 columns"},
		"a far cell":   {sheet(rowsOf(`<row><c r="A1048577"/></row>`, 1)), "beyond the 16,384 columns"},
		"a lost text":  {sheet(rowsOf(`<row><c/><c t="s"><v>3</v></c></row>`, 1)), "the text of B1 in the sheet"},
		"a long text":  {sheet(grid(strings.Repeat("x", tree.MostTextBytes+1<<16))), "longer than 4 MiB"},
		"sparse rows":  {sheet(rowsOf(`<row><c r="XFD1"><v>1</v></c></row><row><c><v>1</v></c></row>`, 9)), tooLarge},
		"many texts":   {with("xl/sharedStrings.xml", "<sst>"+strings.Repeat("<si/>", 40_000)+"</sst>"), tooLarge},
		"a cut sheet":  {with("xl/worksheets/sheet1.xml", "<worksheet><sheetData><row/>"), "“sheet1” cannot be read"},
		"a lost sheet": {with("xl/_rels/workbook.xml.rels", "<Relationships/>"), "“sheet1” is missing"},
		"merges that overlap": {
			sheet(rowsOf("<row><c><v>1</v></c></row>", 900) + merged(slices.Repeat([]string{"B1:C900"}, 900)...)),
			tooLarge,
		},
		"a binary workbook": {
			with("_rels/.rels", `<r><Relationship Type="x/officeDocument" Target="xl/workbook.bin"/></r>`), "xlsb",
		},
	} {
		_, err := read(t.Context(), zipped(t, c.parts), littleMemory)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

// A countdown is cancelled after so many polls.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestReadingHaltsWithinASheet(t *testing.T) {
	file := oneSheet(rowsOf("<row><c/></row>", 20_000)).file(t)
	err := func() (err error) {
		defer halt.Recover(&err)
		_, err = read(&countdown{t.Context(), 40}, file, littleMemory)
		return err
	}()
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// FuzzSheet reaches the XML, which a checksum shields from changes to a whole file.
func FuzzSheet(f *testing.F) {
	f.Add(grid("From||Cost", "Lat|Lon", "1@1|=A3*2%|=SUM(A:B)", "~x")+merged("A1:B1", "C1:C2", "C3:C4"), `0.0,"km";(0)`)
	f.Add(grid(`=VLOOKUP(1,A2:B3,2)&"a"@1`, "1|=INDEX(A2:A3,MATCH(2,A2:A3,0))", "2@1"), "[>1][$€-407]00-00;d.m.yy")
	f.Add(rowsOf(`<row><c r="B2"><f t="array" ref="A1:C3">1</f></c><c><f t="shared" si="0">A1</f></c></row>`, 2), "@")
	f.Fuzz(func(t *testing.T, xml, code string) {
		tables, err := read(t.Context(), oneSheet(xml, "0"+code, code+" ").file(t), littleMemory)
		if err == nil {
			checkOrder(t, tables[0])
		}
	})
}

func checkOrder(t *testing.T, sheet table.Table) {
	for i, row := range sheet.Rows {
		if row.Line < 1 || i > 0 && row.Line <= sheet.Rows[i-1].Line {
			t.Fatalf("row %d is at line %d", i, row.Line)
		}
	}
}

func BenchmarkReadFormulas(b *testing.B) {
	for _, size := range []int{10_000, 100_000} {
		rows := make([]string, size)
		for i := range rows {
			rows[i] = fmt.Sprintf("s%d|%[1]d|=VLOOKUP(A%[1]d,A:B,2,0)*2|=SUM(C$1:C%[1]d)|=E%d+1", i+1, i+2)
		}
		file := oneSheet(grid(rows...)).file(b)
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				tables, err := Workbooks(b.Context()).Read(file)
				if err != nil || len(tables[0].Notices) != 1 {
					b.Fatal(err, tables[0].Notices)
				}
			}
		})
	}
}
