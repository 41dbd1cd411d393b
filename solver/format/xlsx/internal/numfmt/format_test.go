package numfmt_test

import (
	"testing"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/numfmt"
)

func TestWhatAFormatAddsToANumber(t *testing.T) {
	const accounting = `_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)`
	const euros = `_-* #,##0.00\ "€"_-;\-* #,##0.00\ "€"_-;_-* "-"??\ "€"_-;_-@_-`
	const byLength = `[>=1000]0.0," km";0" m"`
	for _, c := range []struct {
		code  string
		value float64
		want  table.Display
	}{
		{"General", 5, table.Display{}},
		{"#,##0.00;[Red]-#,##0.00", -5, table.Display{}},
		{"Standard", 5, table.Display{}},
		{"0.00E+00", 5, table.Display{}},
		{"# ??/??", 5.5, table.Display{}},
		{"# ?/8", 5.5, table.Display{}},
		{".00", 5, table.Display{}},
		{"+0;-0", 5, table.Display{}},
		{`#\ ###\ ##0`, 5000, table.Display{}},
		{"@", 5, table.Display{}},
		{";;;", 5, table.Display{}},
		{accounting, 5, table.Display{Prefix: "$"}},
		{accounting, -5, table.Display{Prefix: "$"}},
		{accounting, 0, table.Display{Prefix: "$"}},
		{euros, 0, table.Display{Suffix: " €"}},
		{euros, -5, table.Display{Suffix: " €"}},
		{`#,##0.00\ [$€-407]`, 5, table.Display{Suffix: " €"}},
		{`[$CHF-807]\ #,##0`, 5, table.Display{Prefix: "CHF "}},
		{`[$-409]0`, 5, table.Display{}},
		{`"Fr."\ 0`, 5, table.Display{Prefix: "Fr. "}},
		{`"Fr. "0.\-`, 5, table.Display{Prefix: "Fr. "}},
		{"£#,##0", 5, table.Display{Prefix: "£"}},
		{numfmt.BuiltIn(7), 5, table.Display{Prefix: "$"}},
		{numfmt.BuiltIn(10), 0.5, table.Display{Suffix: "%"}},
		{`0 "m"`, 5, table.Display{Suffix: " m"}},
		{`0.0\ \k\m`, 5, table.Display{Suffix: " km"}},
		{"0.0 km", 5, table.Display{Suffix: " km"}},
		{`General" days; or so"`, 5, table.Display{Suffix: " days; or so"}},
		{`0" up";0" down";0" flat"`, -5, table.Display{Suffix: " down"}},
		{`0" up";0" down";0" flat"`, 0, table.Display{Suffix: " flat"}},
		{`0" up";0" down"`, 0, table.Display{Suffix: " up"}},
		{byLength, 1500, table.Display{Suffix: " m", Scaled: true}},
		{byLength, 150, table.Display{Suffix: " m"}},
		{`[<10]0" km";0" m"`, 9, table.Display{Suffix: " km"}},
		{`#,##0," k€"`, 12000, table.Display{Suffix: "€", Scaled: true}},
		{`#,##0," TEUR"`, 12000, table.Display{Suffix: "EUR", Scaled: true}},
		{`$0.0,,"M"`, 12e6, table.Display{Prefix: "$", Scaled: true}},
		{"000", 7, table.Display{Digits: 3}},
		{`"S-"0000`, 7, table.Display{Prefix: "S-", Digits: 4}},
		{"00.0", 7, table.Display{}},
		{"yyyy-mm-dd", 5e6, table.Display{}},
	} {
		cell := numfmt.Parse(c.code).Number(c.value, false)
		var got table.Display
		if cell.Display != nil {
			got = *cell.Display
		}
		if got != c.want || !cell.Literal || cell.Text != table.Number(c.value).Text {
			t.Errorf("%v as %s: got %q with %+v, want %+v", c.value, c.code, cell.Text, got, c.want)
		}
	}
}

func TestDatesAndTimes(t *testing.T) {
	for _, c := range []struct {
		code  string
		value float64
		want  string
	}{
		{numfmt.BuiltIn(14), 36526, "2000-01-01"},
		{numfmt.BuiltIn(22), 36526.75, "2000-01-01T18:00:00"},
		{numfmt.BuiltIn(31), 59, "1900-02-28"},
		{numfmt.BuiltIn(20), 0.5, "12:00:00"},
		{`dd\.mm\.yyyy;@`, 61, "1900-03-01"},
		{`[$-F800]dddd\,\ mmmm\ dd\,\ yyyy`, 36525.9999999, "2000-01-01"},
		{"MMM", 36526, "2000-01-01"},
		{`yyyy"年"m"月"`, 36526, "2000-01-01"},
		{"h:mm AM/PM", 0.25, "06:00:00"},
		{"mm:ss.00", 0.001, "00:01:26"},
		{"[h]:mm", 1.5, "PT36H0M0S"},
	} {
		cell := numfmt.Parse(c.code).Number(c.value, false)
		if cell.Text != c.want || cell.Literal || cell.Display == nil || !cell.Display.Date {
			t.Errorf("%v as %s: got %+v, want %s", c.value, c.code, cell, c.want)
		}
	}
}

func TestCodesReadAsTheyAreShown(t *testing.T) {
	for want, cell := range map[string]table.Cell{
		"00-950":   numfmt.Parse(`00\-000`).Number(950, false),
		"N1234/56": numfmt.Parse(`"N"0"/"00`).Number(123456, false),
		"Pole ab":  numfmt.Parse(`"Pole "@`).Text("ab"),
		"tbd":      numfmt.Parse(`_("$"* 0_);;;_(@_)`).Text("tbd"),
	} {
		if cell != table.Text(want) {
			t.Errorf("got %+v, want %s", cell, want)
		}
	}
}
