package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
	"golang.org/x/text/unicode/norm"
)

// A Cell is text, or JSON of another kind, such as a number.
type Cell struct {
	Text    string
	Literal bool
	Display *Display // from a workbook; nil if the text says all
}

// A Display is what a workbook shows beyond a cell's value. Cells of one style share it.
type Display struct {
	Prefix, Suffix string // around a number, such as "$" or " m"
	Digits         int    // a whole number is padded to so many, as in 007
	Scaled         bool   // it shows thousands or millions of the value, which is whole
	Date           bool   // the text is a date or a time, written as in ISO 8601
	Uncalculated   bool   // the text is a formula, with its "=", whose value the file does not hold
	Merged         bool   // the cell repeats the first of a merged range, so an amount in it is there only once
}

// Text returns a cell that holds text.
func Text(s string) Cell { return Cell{Text: s} }

// Number returns a cell that holds a finite number.
func Number(v float64) Cell {
	return Cell{Text: string(jsontext.AppendFloat(nil, v, 64)), Literal: true}
}

// Typed returns a number or a truth value if the text is one in JSON, and text otherwise.
func Typed(s string) Cell {
	literal := s != "" && strings.IndexByte("-0123456789tf", s[0]) >= 0 && jsontext.Value(s).IsValid()
	return Cell{Text: s, Literal: literal}
}

// Shown returns the cell as its workbook shows it, which is how people know an id such as 007.
func (c Cell) Shown() string {
	if c.Display == nil || !c.Literal {
		return c.Text
	}
	digits := c.Text
	if strings.Trim(digits, "0123456789") == "" {
		digits = strings.Repeat("0", max(c.Display.Digits-len(digits), 0)) + digits
	}
	return strings.TrimSpace(c.Display.Prefix + digits + c.Display.Suffix)
}

var missingWords = []string{
	"", "-", "–", "—", "?", "n/a", "na", "n.a.", "#n/a", "nan", "null", "none", "nil", `\n`, "tbd", "unknown",
	"tbc", "tba",
}

// IsMissing reports whether a cell says that there is no value.
func IsMissing(c Cell) bool {
	return len(c.Text) < 8 && slices.Contains(missingWords, strings.ToLower(c.Text))
}

// HasDigit reports whether a cell has one anywhere.
func HasDigit(c Cell) bool { return strings.ContainsAny(c.Text, "0123456789") }

// Fold drops the differences of case and spacing between names.
func Fold(name string) string {
	return strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), " ")
}

// CellName returns a cell's place as a spreadsheet writes it, such as C2. Columns count from 0.
func CellName(column, line int) string {
	letters := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters + strconv.Itoa(line)
}
