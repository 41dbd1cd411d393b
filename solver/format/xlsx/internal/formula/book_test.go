package formula_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/format/xlsx/internal/formula"
)

func number(v float64) formula.Value { return formula.Value{Kind: formula.Number, Number: v} }
func text(s string) formula.Value    { return formula.Value{Kind: formula.Text, Text: s} }
func pending(s string) formula.Value { return formula.Value{Kind: formula.Pending, Text: s} }

func bookOf(t *testing.T, formulas int, sheets map[string]*formula.Sheet) *formula.Book {
	names := map[formula.Name]string{
		{Name: "rates"}: "Data!$A$1:$B$3", {Name: "left"}: "Data!A1", {Name: "loop"}: "loop",
	}
	return formula.NewBook(t.Context(), formulas, names, func(name string) *formula.Sheet { return sheets[name] })
}

func calculated(t *testing.T, source string) string {
	data := &formula.Sheet{
		{text("Soil"), number(10), {}, text("1.234")},
		{text("Rock"), pending("B1*3"), number(2), pending("D2")},
		{text("Road"), number(50), number(1), pending("NOW()")},
	}
	book := bookOf(t, 1, map[string]*formula.Sheet{"main": {{pending(source)}}, "data": data, "bo's": data})
	switch v := book.Calculate("Main", formula.Place{Row: 1, Column: 1}); v.Kind {
	case formula.Number:
		return fmt.Sprint(formula.Shown(v.Number))
	case formula.Truth:
		return fmt.Sprint(v.Number != 0)
	case formula.Unknown:
		return "unknown"
	default:
		return v.Text
	}
}

func TestResults(t *testing.T) {
	for source, want := range map[string]string{
		"1+2*3-4/8":                                 "6.5",
		"-2^2 + 2^3^2":                              "68",
		"+(1 - -1)*50%*1E+3":                        "1000",
		"0.1+0.2=0.3":                               "true",
		"0.3-0.2-0.1":                               "0",
		`"a""b"&1000000&Data!C1`:                    `a"b1000000`,
		`"12"+TRUE`:                                 "13",
		`"x"*2`:                                     "#VALUE!",
		"Data!C1":                                   "0",
		"'Bo''s'!$b$2":                              "30",
		`IF(Data!C1="",1,2)`:                        "1",
		"IF(Data!C2,1,NOW())":                       "1",
		"IF(1>2,1)":                                 "false",
		`IF(AND(2>=2,OR(0,"a"="A")),,1)`:            "0",
		"_xlfn.IFS(1<>1,1,NOT(FALSE),2)":            "2",
		"IFERROR(1/0,7)":                            "7",
		"IFNA(1/0,7)":                               "#DIV/0!",
		"ROUND(1.005,2)":                            "1.01",
		"ROUNDDOWN(0.3,1)":                          "0.3",
		"ROUNDUP(-1201,-2)":                         "-1300",
		"CEILING(2.1,0.5)+MOD(-1,3)":                "4.5",
		"SQRT(-1)":                                  "#NUM!",
		"SUM(Data!A:C,7)":                           "100",
		"MIN(Data!B1:B3)+MAX(Data!C:C)":             "12",
		"AVERAGE(Data!B1:B9)":                       "30",
		"COUNT(Data!1:1)":                           "1",
		`VLOOKUP("rock",Rates,2,FALSE)`:             "30",
		`VLOOKUP("sand",Rates,2,)`:                  "#N/A",
		`VLOOKUP("rock",Rates,3,0)`:                 "#REF!",
		"VLOOKUP(49,Data!B1:C3,2)":                  "2",
		"HLOOKUP(10,Data!A1:B3,3,0)":                "50",
		`XLOOKUP("x",Data!A:A,Data!B:B,4)`:          "4",
		`INDEX(Data!B:B,MATCH("Road",Data!A:A,0))`:  "50",
		`UPPER(LEFT(TRIM(" ab  c"),4))&RIGHT(12,1)`: "AB C2",
	} {
		if got := calculated(t, source); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}

func TestWhatIsNotCertainIsUnknown(t *testing.T) {
	for _, source := range []string{
		"", "1+", "(1", "1 2", `"`, "A1", "Data!D2+1", "Data!D3*0", "IFERROR(Data!D3,0)", "SUM(Data!D:D)",
		"Data!D1*2", `1.5&""`, `"a"<"b"`, "Data!B1:B3*2", "SUM(Data!B1:B3*2)", "Gone!A1", "[1]Data!B1", "Links[Cost]",
		"left", "loop", "ROUND(1)", "SUM({1,2})", "VLOOKUP(1,Data!C1:C3,1)", `VLOOKUP("R*",Rates,2,0)`,
		"MATCH(1,Data!D:D,0)", "INDEX(Rates,0,1)", strings.Repeat("(", 99) + "1" + strings.Repeat(")", 99),
	} {
		if got := calculated(t, source); got != "unknown" {
			t.Errorf("%s: got %s", source, got)
		}
	}
}

func lastOfColumn(t *testing.T, rows int, source func(row int) string) (last formula.Value) {
	sheet := make(formula.Sheet, rows)
	for i := range sheet {
		sheet[i] = []formula.Value{number(float64(i + 1)), pending(source(i + 1))}
	}
	book := bookOf(t, rows, map[string]*formula.Sheet{"s": &sheet})
	for row := range rows {
		last = book.Calculate("s", formula.Place{Row: row + 1, Column: 2})
	}
	return last
}

func TestCommonColumnsOfFormulasTakeLinearWork(t *testing.T) {
	const rows = 5000
	for source, want := range map[string]float64{
		"B%[2]d+1": 1, "SUM(A$1:A%[1]d)": rows * (rows + 1) / 2, "A%[1]d/MAX(A:A)": 1, "MATCH(A%[1]d,A:A,0)": rows,
	} {
		got := lastOfColumn(t, rows, func(row int) string { return fmt.Sprintf(source, row, row+1) })
		if got != number(want) {
			t.Errorf("%s: got %v, want %v", source, got, want)
		}
	}
}

func TestQuadraticWorkEnds(t *testing.T) {
	got := lastOfColumn(t, 5000, func(row int) string { return fmt.Sprintf("SUM(A%d:A5000)", row) })
	if got.Kind != formula.Unknown {
		t.Errorf("got %v", got)
	}
}

func TestMoved(t *testing.T) {
	const source = `LOG10(A1)+$B2*C$3&"D4"+SUM('E5'!Z:$Z,Q1!6:7)+1E5+tax_A1`
	const want = `LOG10(B3)+$B4*D$3&"D4"+SUM('E5'!AA:$Z,Q1!8:9)+1E5+tax_A1`
	if got := formula.Moved(source, 2, 1); got != want {
		t.Errorf("got %s", got)
	}
}
