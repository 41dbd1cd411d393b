//go:build !js

package integration

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/xlsx"
)

// An office is a folder of files for LibreOffice, which writes its own to "out".
type office string

// csvOfEachSheet has commas, double quotes, UTF-8 and the cells as they are shown.
const csvOfEachSheet = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true,false,false,-1"

// TestLibreOffice starts the program only once for each format, since that is slow.
func TestLibreOffice(t *testing.T) {
	program(t, "soffice")
	t.Setenv("LC_ALL", "C.UTF-8") // its language decides how it writes numbers
	o := office(t.TempDir())
	valley, err := filepath.Abs("testdata/valley.fods")
	if err != nil {
		t.Fatal(err)
	}
	ours, _, err := solver.ParseScenario([]byte(awkwardScenario))
	if err != nil {
		t.Fatal(err)
	}
	o.export(t, "ours.xlsx", ours, format.Output{Format: format.XLSX})
	o.export(t, "links.csv", ours, format.Output{Format: format.CSV, Decimal: "point"})
	o.writeFormulas(t, "formulas.xlsx")
	o.writeStyles(t, "styles.xlsx")
	for _, to := range []string{"xlsx", "ods"} {
		o.convert(t, to, valley, "ours.xlsx", "links.csv", "formulas.xlsx", "styles.xlsx")
	}
	o.convert(t, csvOfEachSheet, valley, "ours.xlsx")

	t.Run("its workbook has what it shows", o.checkCells)
	t.Run("its workbook is read", func(t *testing.T) { o.checkValley(t, "built", "out/valley.xlsx") })
	t.Run("its CSV is read", func(t *testing.T) {
		o.checkValley(t, "candidate", "out/valley-Sites.csv", "out/valley-Links.csv") // CSV has no merged cells
	})
	t.Run("its ODS is read as its xlsx is", func(t *testing.T) { o.checkOpenDocument(t, ours) })
	t.Run("it calculates as we do", o.checkFormulas)
	t.Run("it keeps our workbook", func(t *testing.T) {
		if got, want := inJSON(t, o.read(t, "out/ours.xlsx").Scenario), inJSON(t, ours); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	})
	t.Run("it runs none of our text", func(t *testing.T) {
		sites := string(o.file(t, "out/ours-Sites.csv").Data)
		for _, want := range []string{"\n=1+1,2,", "\n007,", "=SUM(2;3)", "Łódź", ",7.125,46.2"} {
			if !strings.Contains(sites, want) {
				t.Errorf("no %q in\n%s", want, sites)
			}
		}
		if got := o.sheets(t, "out/links.xlsx")[0].Rows[1].At(0).Text; got != "'=1+1" {
			t.Errorf("a site in our CSV became %q", got)
		}
	})
}

const awkwardScenario = `{"name":"Ridge","connectivity":"edge","currency":"CHF","nodes":[
	{"id":"=1+1","label":"=SUM(2;3)","require":2,"lon":7.125,"lat":46.2,"data":{"poles":12,"lit":true}},
	{"id":"007","label":"Łódź <&> \"x\"","require":1,"lon":7.31234567890123,"lat":46.3},
	{"id":"1.234","label":"two\nlines","require":0,"lon":7.2,"lat":46.25,"data":{"ready":"2031-03-04"}}],"links":[
	{"source":"=1+1","target":"007","cost":1234.5,"status":"required","risks":["bridge","pass"]},
	{"source":"007","target":"1.234","cost":0.001,"route":[[7.31234567890123,46.3],[7.3,46.2],[7.2,46.25]]}]}`

func (o office) path(name string) string { return filepath.Join(string(o), name) }

func (o office) convert(t *testing.T, to string, files ...string) {
	profile := url.URL{Scheme: "file", Path: filepath.ToSlash(o.path("profile"))}
	flags := []string{"-env:UserInstallation=" + profile.String(), "--headless", "--convert-to", to, "--outdir", "out"}
	run(t, string(o), "soffice", append(flags, files...)...)
}

func (o office) export(t *testing.T, name string, s *solver.Scenario, out format.Output) {
	var file bytes.Buffer
	out.Workbooks = xlsx.Workbooks
	if err := cmp.Or(format.Write(&file, s, nil, out), os.WriteFile(o.path(name), file.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
}

func (o office) file(t *testing.T, name string) format.File {
	t.Helper()
	data, err := os.ReadFile(o.path(name))
	if err != nil {
		t.Fatal(err)
	}
	return format.File{Name: name, Data: data}
}

func (o office) sheets(t *testing.T, name string) []table.Table {
	t.Helper()
	sheets, err := xlsx.Workbooks.Read(o.file(t, name).Data)
	if err != nil {
		t.Fatal(err)
	}
	return sheets
}

func (o office) read(t *testing.T, names ...string) *format.Import {
	t.Helper()
	var files []format.File
	for _, name := range names {
		files = append(files, o.file(t, name))
	}
	imported, err := format.Read(files, format.Options{Workbooks: xlsx.Workbooks})
	if err != nil {
		t.Fatal(err)
	}
	return imported
}

func inJSON(t *testing.T, s *solver.Scenario) string {
	data, err := s.MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func (o office) checkCells(t *testing.T) {
	sheets := o.sheets(t, "out/valley.xlsx")
	rows := sheets[1].Rows
	if len(rows[0].Cells) != 1 || rows[4].Hidden || !rows[5].Hidden || sheets[1].Hidden || !sheets[2].Hidden {
		t.Errorf("the title, or what is hidden, is wrong in %+v", sheets)
	}
	for column, want := range []table.Cell{
		{Text: "005", Display: &table.Display{}},
		{Text: "16", Display: &table.Display{Digits: 3}},
		{Text: "1200", Display: &table.Display{Suffix: " m"}},
		{Text: "15000", Display: &table.Display{Suffix: " €"}},
		{Text: "built", Display: &table.Display{Merged: true}},
		{Text: "2031-11-30", Display: &table.Display{Date: true}},
	} {
		got := rows[3].At(column)
		if display := cmp.Or(got.Display, &table.Display{}); got.Text != want.Text || *display != *want.Display {
			t.Errorf("got %q with %+v, want %q with %+v", got.Text, display, want.Text, want.Display)
		}
	}
}

func (o office) checkValley(t *testing.T, secondStatus string, names ...string) {
	s := o.read(t, names...).Scenario
	var got []string
	for _, site := range s.Nodes {
		got = append(got, site.ID+" "+site.Label)
	}
	for _, link := range s.Links {
		cost, km := cmp.Or(link.Cost, new(-1.0)), cmp.Or(link.Length, new(-1.0))
		got = append(got, fmt.Sprintf("%s %s %g %g %s", link.Source, link.Target, *km, *cost,
			cmp.Or(link.Status, "candidate")))
	}
	want := []string{
		"004 Mühle", "005 Weir", "016 Quarry", "023 School", "004 005 0.65 8125 built",
		"005 016 1.2 15000 " + secondStatus, "016 023 0.3 3750 candidate", "023 004 0.09 1125 excluded",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%q\nwant\n%q", got, want)
	}
}

var formulas = []string{
	`-B1^2+C2*10%-B3/4`, `IF(D1="",1,2)`, `IF(B1,"y","n")`, `A1&"-"&B2*100000`, `D1`, `B1/D1`, `A1*2`,
	`ROUND(1.005,2)`, `ROUNDDOWN(0.3,1)`, `ROUNDUP(-B2/7,1)`, `INT(-2.5)`, `MOD(-7,B1)`, `MROUND(B3,15)`,
	`CEILING(C1,0.4)`, `FLOOR(C2,0.4)`, `SUM(B:C,1)`, `AVERAGE(A1:D3)`, `MAX(B1:B3)-MIN(C1:C3)`, `COUNT(A1:D3)`,
	`VLOOKUP("ROCK",A1:C3,3,FALSE)`, `VLOOKUP(49,B1:C3,2)`, `HLOOKUP(10,A1:C3,3,0)`, `VLOOKUP("sand",A:C,2,0)`,
	`IFERROR(VLOOKUP("sand",A:C,2,0),-1)`, `INDEX(A1:C3,MATCH(30,B1:B3,0),1)`, `IF(OR(B1>B2,NOT(ISBLANK(D1))),1,0)`,
	`6371*ACOS(SIN(RADIANS(B1))*SIN(RADIANS(B2))+COS(RADIANS(B1))*COS(RADIANS(B2))*COS(RADIANS(C2-C1)))`,
	`ROUND(DEGREES(ATAN2(B1,B2))+SQRT(B3)+LN(EXP(2))+POWER(2,C1),9)`, `CONCATENATE(UPPER(LEFT(A2,2)),RIGHT(A3,1))`,
}

// writeFormulas writes them without values, in the column F.
func (o office) writeFormulas(t *testing.T, name string) {
	book := excelize.NewFile()
	var err error
	for i, row := range [][]any{{"soil", 10, 1.5}, {"rock", 30, 2.25}, {"road", 50, 4}} {
		err = cmp.Or(err, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	for i, source := range formulas {
		err = cmp.Or(err, book.SetCellFormula("Sheet1", fmt.Sprint("F", i+1), source))
	}
	if err := cmp.Or(err, book.SaveAs(o.path(name)), book.Close()); err != nil {
		t.Fatal(err)
	}
}

func (o office) checkFormulas(t *testing.T) {
	ours, theirs := o.sheets(t, "formulas.xlsx")[0], o.sheets(t, "out/formulas.xlsx")[0]
	if len(ours.Notices) != 1 || len(theirs.Notices) != 0 {
		t.Fatalf("only the first should need calculating: %q and %q", ours.Notices, theirs.Notices)
	}
	for i, source := range formulas {
		got, want := ours.Rows[i].At(5), theirs.Rows[i].At(5)
		var x, y float64
		_, _ = fmt.Sscan(got.Text+" "+want.Text, &x, &y) // text leaves them at 0
		if isClose := math.Abs(x-y) < 1e-12*math.Abs(y); got != want && !isClose {
			t.Errorf("%s: got %q, want %q", source, got.Text, want.Text)
		}
	}
}
