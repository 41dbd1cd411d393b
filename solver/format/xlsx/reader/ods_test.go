package reader

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

// The prefixes of names are left out, as the reader ignores them.

func document(styles, sheets string) []byte {
	return []byte("<document><automatic-styles>" + styles + "</automatic-styles><body><spreadsheet>" + sheets +
		"</spreadsheet></body></document>")
}

func sheetOf(rows ...string) string { return "<table>" + strings.Join(rows, "") + "</table>" }

func rowOf(cells ...string) string { return "<table-row>" + strings.Join(cells, "") + "</table-row>" }

func cellOf(attributes, shown string) string {
	if shown != "" {
		shown = "<p>" + shown + "</p>"
	}
	return "<table-cell " + attributes + ">" + shown + "</table-cell>"
}

func numberOf(value, attributes string) string {
	return cellOf(`value-type="float" value="`+value+`" `+attributes, "rounded")
}

func repeated(times int, element string) string {
	name := "columns"
	if strings.HasPrefix(element, "<table-row") {
		name = "rows"
	}
	return strings.Replace(element, ">", fmt.Sprintf(` number-%s-repeated="%d">`, name, times), 1)
}

func TestODSValuesAreReadAndNotTheirText(t *testing.T) {
	expect(t, document("", sheetOf(
		rowOf(numberOf("1234.5678", ""), cellOf(`value-type="string"`, "1.5"), cellOf("", "untyped")),
		rowOf(cellOf(`value-type="currency" currency="CHF" value="12"`, "Fr. 12.–"),
			cellOf(`value-type="percentage" value="0.15"`, "15 %"),
			cellOf(`value-type="boolean" boolean-value="true"`, "WAHR"), numberOf("0", `formula="of:=FALSE()"`)),
		rowOf(cellOf(`value-type="date" date-value="2031-03-04T00:00:00"`, "4.3.31"),
			cellOf(`value-type="time" time-value="PT36H30M00S"`, "36:30"),
			cellOf(`value-type="string" string-value="whole"`, "wh…"), cellOf(`value-type="float" value="x"`, "x")),
		rowOf(`<table-cell><annotation><p>a comment</p></annotation><frame><p>a drawing</p></frame>`+
			`<p>a<s c="2"/><span>b<annotation><p>another</p></annotation></span><tab/><a>c</a></p>`+
			`<p>d</p></table-cell>`,
			`<table-cell><annotation><p>only a comment</p></annotation></table-cell>`),
	)),
		"1: 1234.5678|'1.5|untyped", "2: 12 CHF|0.15%|true|false", "3: 2031-03-04 (date)|PT36H30M0S (date)|whole|x",
		"4: a  b\tc\nd")
}

func TestODSNumberStyles(t *testing.T) {
	style := func(name, pieces string) string {
		return fmt.Sprintf(`<number-style name="N%s">%s</number-style>`+
			`<style name="%[1]s" family="table-cell" data-style-name="N%[1]s"/>`, name, pieces)
	}
	styles := style("padded", `<number min-integer-digits="3"/>`) +
		style("km", `<number decimal-places="1" display-factor="1000"/><text> km</text>`) +
		style("post", `<number min-integer-digits="5"><embedded-text position="3">-</embedded-text></number>`) +
		style("gain", `<currency-symbol>£</currency-symbol><number/>`) +
		style("loss", `<text>-</text><currency-symbol>$</currency-symbol><number/>`+
			`<map condition="value()&gt;=0" apply-style-name="Ngain"/>`) +
		style("inch", `<number/><text>"</text>`) +
		`<style name="heir" family="table-cell" parent-style-name="km"/>` +
		`<style name="circle" family="table-cell" parent-style-name="circle"/>`
	in := func(name, value string) string { return numberOf(value, `style-name="`+name+`"`) }
	expect(t, document(styles, sheetOf(
		`<table-column/><table-column number-columns-repeated="2" default-cell-style-name="padded"/>`,
		rowOf(repeated(4, numberOf("7", ""))),
		rowOf(in("heir", "1500"), in("post", "950"), in("loss", "3"), in("loss", "-3"),
			in("circle", "1"), in("inch", "2")),
	)), "1: 7|007|007|7", `2: 1500 m|00-950|£3|$-3|1|2"`)
}

func TestODSFormulas(t *testing.T) {
	formula := func(source string) string { return cellOf(`formula="of:=`+source+`"`, "") }
	expect(t, document("", sheetOf(
		rowOf(numberOf("0.30000000000000004", `formula="of:=0.1*3"`),
			`<table-cell formula="of:=T(1)"><p/></table-cell>`,
			cellOf(`formula="of:=1/0" value-type="string" string-value="" calcext:value-type="error"`, "#DIV/0!"),
			cellOf(`formula="of:=SQRT(-1)" value-type="float" value="0"`, "Err:502"),
			cellOf(`formula="of:=A" value-type="string" calcext:value-type="error"`, "#WERT!")),
		rowOf(formula(`SUM([$'Bob''s; 2.0'.$A$1:.B1];[Rates.A1];10)`), formula(`[.A2]&amp;&quot;;[.A1]&quot;`),
			formula(`[.B1]*2`), formula(`SUM([Rates.A1:Sheet1.A1])`)),
	)+`<table name="Bob's; 2.0">`+rowOf(repeated(2, numberOf("2", "")))+`</table>`+
		`<table name="Rates">`+rowOf(numberOf("100", ""))+`</table>`),
		"1: 0.3||#DIV/0!|#VALUE!|#VALUE!", "2: 114|114;[.A1]|#VALUE!|=SUM([Rates.A1:Sheet1.A1]) (uncalculated)",
		"Calculated 3 formulas that the workbook holds no value for: A2, B2 and C2.",
		"Could not calculate 1 formula that the workbook holds no value for: D2. "+
			"Saving it from a spreadsheet program stores the values.")
}

func TestODSLayout(t *testing.T) {
	const covered = "<covered-table-cell><p>unseen</p></covered-table-cell>"
	file := document(`<style name="off" family="table"><table-properties display="false"/></style>`, sheetOf(
		`<shapes><frame>`+sheetOf(rowOf(cellOf("", "in a chart")))+`</frame></shapes>`,
		`<table-column/><table-column-group><table-column visibility="collapse"/></table-column-group>`,
		"<table-header-rows>"+rowOf(cellOf(`number-rows-spanned="2"`, "A"), numberOf("1", ""))+"</table-header-rows>",
		"<table-row-group><table-row-group>"+rowOf(covered, numberOf("2", ""))+"</table-row-group></table-row-group>",
		repeated(3, rowOf()),
		repeated(2, `<table-row visibility="filter">`+repeated(2, cellOf("", ""))+cellOf("", "B")+"</table-row>"),
	)+`<table name="Old" style-name="off"/><table name="'file:///other.ods'#Sheet1"/>`)
	expect(t, file, "1: A|1", "2: A (copy)|2", "~6: ||B", "~7: ||B",
		"Repeated the value of 1 merged cell in the rows below: A1:A2.")
	tables := tablesOf(t, file)
	if len(tables) != 2 || tables[0].Hidden || !tables[1].Hidden || !slices.Equal(tables[0].HiddenColumns, []int{1}) {
		t.Errorf("the sheets, or what is hidden, are wrong in %+v", tables)
	}
}

func TestODSEmptyRepeatsCostNothing(t *testing.T) {
	empty := rowOf(repeated(1<<30, cellOf(`style-name="a" number-columns-spanned="2"`, "")))
	file := document("", sheetOf(repeated(1_000_000, empty), rowOf(numberOf("1", "")), repeated(1<<30, empty)))
	tables, err := read(&countdown{t.Context(), 10}, file, 10_000)
	if err != nil || !slices.Equal(shown(tables[0]), []string{"1000001: 1"}) {
		t.Errorf("got %v and %v", tables, err)
	}
}

func wholeSheetOf(cell string) []byte {
	return document("", sheetOf(repeated(1<<20, rowOf(repeated(1<<14, cell)))))
}

func TestODSThatIsRefused(t *testing.T) {
	const tooLarge = "more cells than can be read at once"
	one := numberOf("1", "")
	for _, c := range []struct {
		file []byte
		want string
	}{
		{wholeSheetOf(one), tooLarge},
		{wholeSheetOf(`<covered-table-cell><p>x</p></covered-table-cell>`), tooLarge},
		{wholeSheetOf(`<table-cell formula="of:=T(1)"><p/></table-cell>`), tooLarge},
		{document("", sheetOf(repeated(1<<20+1, rowOf(one)))), "beyond the 16,384 columns"},
		{document("", sheetOf(rowOf(repeated(1<<14+1, one)))), "beyond the 16,384 columns"},
		{document("", sheetOf(repeated(-1, rowOf(one)))), "“-1” for a number of cells"},
		{document("", sheetOf(rowOf(cellOf("", `<s c="2000000000"/>`)))), "longer than 4 MiB"},
		{document("", "<table>"), "its XML cannot be read"},
		{[]byte("<document><body><text/></body></document>"), "an OpenDocument text document, not a spreadsheet"},
		{zipped(t, map[string]string{"content.xml": "<d><body><drawing/></body></d>"}), "drawing, not a spreadsheet"},
		{zipped(t, map[string]string{
			"content.xml": "\x8f", "META-INF/manifest.xml": "<m><file-entry><encryption-data/></file-entry></m>",
		}), "has a password"},
	} {
		if _, err := read(t.Context(), c.file, littleMemory); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.300q: got %v, want %q", c.file, err, c.want)
		}
	}
}

func TestODSHaltsWithinRepeats(t *testing.T) {
	err := func() (err error) {
		defer halt.Recover(&err)
		_, err = read(&countdown{t.Context(), 40}, wholeSheetOf(numberOf("1", "")), littleMemory)
		return err
	}()
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// FuzzODS reads flat files, since a checksum shields the XML of packed ones.
func FuzzODS(f *testing.F) {
	f.Add(document(`<number-style name="N"><text>€</text><number min-integer-digits="2" display-factor="1000">`+
		`<embedded-text position="1">-</embedded-text></number><map condition="value()>0" apply-style-name="N"/>`+
		`</number-style><style name="a" family="table-cell" data-style-name="N" parent-style-name="a"/>`,
		sheetOf(`<table-column visibility="collapse" default-cell-style-name="a"/>`,
			repeated(2, rowOf(numberOf("1", `number-rows-spanned="2"`), cellOf("", `a<s c="2"/>`))))))
	f.Add(document("", sheetOf(rowOf(repeated(2, cellOf(`value-type="time" time-value="PT1H2M3S"`, "")),
		cellOf(`formula="of:=SUM([$Sheet1.A1:.B2];1)" number-matrix-rows-spanned="2"`, "")),
		rowOf(cellOf(`formula="of:=[.C1]" number-columns-spanned="2"`, ""), "<covered-table-cell/>"))))
	f.Fuzz(func(t *testing.T, file []byte) {
		tables, _ := read(t.Context(), file, littleMemory)
		for _, sheet := range tables {
			checkOrder(t, sheet)
		}
	})
}
