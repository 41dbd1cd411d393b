package table

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// A numeral is a number as people write it, taken apart.
type numeral struct {
	digits   string // with its marks, and "_" for a space or an apostrophe
	exponent string
	negative bool
	unit     string // what stands before or after it, such as "€" or "km"
}

var groupMarks = strings.NewReplacer(" ", "_", "'", "_", "’", "_")

var exponentForm = regexp.MustCompile(`[eE][-+]?\d+$`)

var currencyWords = strings.Fields(`eur euro euros usd gbp chf fr sfr sek nok dkk kr pln zł czk kč huf
	cad aud nzd jpy cny inr rs brl zar us r c a`)

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isCurrencyMark(r rune) bool { return unicode.Is(unicode.Sc, r) || r == '.' }

// narrowed gives every kind of space, and full-width digits, their plain form.
func narrowed(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return ' '
	case '！' <= r && r <= '～':
		return r - '！' + '!'
	}
	return r
}

func readNumeral(s string) (n numeral, ok bool) {
	s = strings.Map(narrowed, strings.TrimPrefix(s, "'"))
	first := strings.IndexFunc(s, isDigit)
	last := strings.LastIndexFunc(s, isDigit)
	if first < 0 {
		return n, false
	}
	before := strings.TrimRight(s[:first], ".,")
	if len(before) == first-1 && !strings.ContainsFunc(before, unicode.IsLetter) {
		first-- // as in .5, but not in Fr.5
	}
	prefix := s[:first]
	digits := s[first : last+1]
	suffix := s[last+1:]
	if strings.ContainsAny(digits, "eE") {
		n.exponent = exponentForm.FindString(digits)
	}
	n.digits = groupMarks.Replace(strings.TrimSuffix(digits, n.exponent))
	n.negative = strings.ContainsAny(prefix, "-−–(")
	for _, noCents := range []string{".-", ",-", ".", ","} {
		suffix = strings.TrimPrefix(suffix, noCents)
	}
	n.unit = strings.Trim(prefix, "+-−–( ") + strings.Trim(suffix, ") ")
	plain := strings.ToLower(strings.TrimFunc(n.unit, isCurrencyMark))
	isUnit := plain == "" || slices.Contains(currencyWords, plain) || prefix == "" && kmPerUnit[plain] > 0
	return n, isUnit && strings.Trim(n.digits, "0123456789.,_") == ""
}

// decimalMark returns the mark that the numeral shows to be the decimal one, or 0.
// It is ambiguous if its only mark could as well stand between thousands.
func (n numeral) decimalMark() (mark byte, ambiguous bool) {
	last := strings.LastIndexAny(n.digits, ".,")
	if last < 0 {
		return 0, false
	}
	mark = n.digits[last]
	switch first := strings.IndexAny(n.digits, ".,_"); {
	case first < last && n.digits[first] == mark: // a mark that is repeated stands between thousands
		if mark == '.' {
			return ',', false
		}
		return '.', false
	case first == last && len(n.digits) == last+4 && last >= 1 && last <= 3 && n.digits[0] != '0' && n.exponent == "":
		return 0, true
	}
	return mark, false
}

var grouped = regexp.MustCompile(`^\d{1,3}(_\d{2,3})*_\d{3}$`)

func (n numeral) value(mark byte) (float64, bool) {
	whole, fraction, _ := strings.Cut(n.digits, string(rune(cmp.Or(mark, '.'))))
	if strings.ContainsAny(whole, ".,_") {
		whole = strings.ReplaceAll(strings.ReplaceAll(whole, ".", "_"), ",", "_")
		if !grouped.MatchString(whole) {
			return 0, false
		}
	}
	v, err := strconv.ParseFloat("0"+strings.ReplaceAll(whole, "_", "")+"."+fraction+"0"+n.exponent, 64)
	if n.negative && v != 0 {
		v = -v
	}
	return v, err == nil && !strings.Contains(fraction, "_")
}

var missingWords = []string{
	"", "-", "–", "—", "?", "n/a", "na", "n.a.", "#n/a", "nan", "null", "none", "nil", `\n`, "tbd", "unknown",
}

// IsMissing reports whether a cell says that there is no value.
func IsMissing(c Cell) bool {
	return len(c.Text) < 8 && slices.Contains(missingWords, strings.ToLower(c.Text))
}

// Numbers reads the numbers of one table.
type Numbers struct {
	Table *Table
	// Decimal is the user's word on the decimal mark, or 0.
	Decimal byte
	Notices []string
	marks   map[int]byte
}

// Read returns a cell's number, and the unit that is written with it. It is nil if the cell is empty.
func (r *Numbers) Read(row *Row, role Role) (value *float64, unit string, err error) {
	column := r.Table.Column(role)
	cell := row.At(column)
	if IsMissing(cell) {
		return nil, "", nil
	}
	if cell.Literal || !r.Table.ByHand {
		if v, err := strconv.ParseFloat(cell.Text, 64); err == nil && !math.IsInf(v, 0) && !math.IsNaN(v) {
			return &v, "", nil
		}
	}
	if role == Lon || role == Lat {
		if v, ok := readDegrees(cell.Text); ok {
			return &v, "", nil
		}
	}
	n, ok := readNumeral(cell.Text)
	mark, ambiguous := n.decimalMark()
	if ok && ambiguous {
		mark = r.markOf(column)
		if mark == 0 {
			fault := text.Faultf(row.Line, "%s under %s could have a decimal mark or a thousands separator; "+
				"say whether decimals follow a point or a comma",
				text.Quote(cell.Text), text.Quote(r.Table.Header[column]))
			fault.Ask = "decimal"
			return nil, "", fault
		}
	}
	v, valid := n.value(mark)
	if !ok || !valid {
		return nil, "", text.Faultf(row.Line, "%s under %s is not a number",
			text.Quote(cell.Text), text.Quote(r.Table.Header[column]))
	}
	return &v, n.unit, nil
}

// markOf settles an ambiguous number by the others in its column, and then by those in other columns.
func (r *Numbers) markOf(column int) byte {
	if mark, known := r.marks[column]; known || r.Decimal != 0 {
		return cmp.Or(r.Decimal, mark)
	}
	t := r.Table
	shown := r.marksShown(column)
	if len(shown) == 0 {
		shown = r.marksShown(t.Column(Cost), t.Column(Length), t.Column(X), t.Column(Y))
	}
	var mark byte
	hasComma := slices.ContainsFunc(t.Rows, func(row Row) bool { return strings.Contains(row.At(column).Text, ",") })
	switch {
	case len(shown) == 1:
		mark = shown[0]
	case len(shown) == 0 && !hasComma && t.Delimiter != ';' && t.Delimiter != 0:
		mark = '.'
		header := text.Quote(t.Header[column])
		r.Notices = append(r.Notices, fmt.Sprintf("The points under %s are read as decimal points.", header))
	}
	if r.marks == nil {
		r.marks = map[int]byte{}
	}
	r.marks[column] = mark
	return mark
}

func (r *Numbers) marksShown(columns ...int) (marks []byte) {
	for _, row := range r.Table.Rows {
		for _, column := range columns {
			if n, ok := readNumeral(row.At(column).Text); ok && !row.At(column).Literal {
				if mark, _ := n.decimalMark(); mark != 0 && !slices.Contains(marks, mark) {
					marks = append(marks, mark)
				}
			}
		}
	}
	return marks
}

var degreesForm = func() *regexp.Regexp {
	const (
		degrees = `(\d{1,3}(?:\.\d+)?)\s*`
		minutes = `(\d+(?:\.\d+)?)\s*['′’]\s*`
		seconds = `(\d+(?:\.\d+)?)\s*(?:["″”]|'')`
	)
	return regexp.MustCompile(
		`^([-+−NSEW]?)\s*` + degrees + `(?:[°º]\s*(?:` + minutes + `(?:` + seconds + `)?)?)?\s*([NSEW]?)$`)
}()

// readDegrees takes 46,25 and 46°15'N. No angle has thousands.
func readDegrees(s string) (degrees float64, ok bool) {
	s = strings.ReplaceAll(s, ",", ".")
	if v, err := strconv.ParseFloat(s, 64); err == nil && math.Abs(v) < 1000 {
		return v, true
	}
	m := degreesForm.FindStringSubmatch(strings.ToUpper(s))
	if m == nil {
		return 0, false
	}
	for i, perDegree := range []float64{1, 60, 3600} {
		part, _ := strconv.ParseFloat(cmp.Or(m[2+i], "0"), 64) // the form allows only digits
		degrees += part / perDegree
	}
	if strings.ContainsAny(m[1]+m[5], "-−SW") {
		degrees = -degrees
	}
	return degrees, true
}
