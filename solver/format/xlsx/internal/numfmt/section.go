package numfmt

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
)

type kind int

const (
	literal     kind = iota
	letter           // one without quotes, which may be a part of a date
	placeholder      // for a digit, or for the whole value
	mark             // a point, a comma, a slash or an exponent
	bracket          // a condition, a colour or elapsed time
)

// A piece is the smallest part of a format's code.
type piece struct {
	kind kind
	text string
}

func (p piece) isPlaceholder() bool { return p.kind == placeholder }

var pieceForm = regexp.MustCompile(`(?is)"[^"]*"|\[[^]]*]|[\\_*].|general|standard|am/pm|a/p|e[-+]|.`)

// split returns the pieces of each section.
func split(code string) [][]piece {
	sections := [][]piece{nil}
	for _, s := range pieceForm.FindAllString(code, -1) {
		p := piece{literal, s}
		switch lower := strings.ToLower(s); {
		case s == ";":
			sections = append(sections, nil)
			continue
		case s[0] == '_' || s[0] == '*' || lower == "am/pm" || lower == "a/p":
			continue // the first two only align
		case s[0] == '"':
			p.text = strings.Trim(s, `"`)
		case s[0] == '\\':
			p.text = s[1:]
		case strings.HasPrefix(s, "[$"): // a currency, and after a dash its language
			p.text, _, _ = strings.Cut(s[2:len(s)-1], "-")
		case s[0] == '[':
			p = piece{bracket, strings.Trim(lower, "[]")}
		case slices.Contains([]string{"0", "#", "?", "@", "general", "standard"}, lower):
			p.kind = placeholder
		case slices.Contains([]string{".", ",", "/", "e+", "e-"}, lower):
			p.kind = mark
		case 'a' <= lower[0] && lower[0] <= 'z':
			p.kind = letter
		}
		sections[len(sections)-1] = append(sections[len(sections)-1], p)
	}
	return sections
}

// A section is the part of a format for some of the values.
type section struct {
	condition func(float64) bool
	display   *table.Display
	clock     clock
	mask      []piece // if there is text between the digits
}

// newSection leaves out the dashes and brackets that stand for a sign, or for 0, if it may have those.
func newSection(pieces []piece, mayHaveSign bool) section {
	s := section{condition: conditionIn(pieces), clock: clockIn(pieces)}
	first := slices.IndexFunc(pieces, piece.isPlaceholder)
	if s.clock != noClock || first < 0 {
		return s
	}
	end := len(pieces)
	for !pieces[end-1].isPlaceholder() {
		end--
	}
	if first > 0 && pieces[first-1] == (piece{mark, "."}) && (first == 1 || pieces[first-2].kind != letter) {
		first--
	}
	digits, rest := pieces[first:end], pieces[end:]
	if isMask(digits) {
		s.mask = pieces
		return s
	}
	thousands := 0
	for ; len(rest) > 0 && rest[0] == (piece{mark, ","}); rest = rest[1:] {
		thousands++
	}
	d := table.Display{Prefix: join(pieces[:first]), Digits: padding(digits)}
	d.Suffix = numberEnding.ReplaceAllString(join(rest), "")
	if mayHaveSign {
		d.Prefix, d.Suffix = signs.Replace(d.Prefix), signs.Replace(d.Suffix)
	}
	if thousands > 0 {
		d.Prefix, d.Suffix = unscaled(d.Prefix, thousands), unscaled(d.Suffix, thousands)
		d.Scaled = true
	}
	if strings.Trim(d.Prefix, "+ ") == "" {
		d.Prefix = ""
	}
	d.Prefix, d.Suffix = strings.TrimLeft(d.Prefix, " \u00a0"), strings.TrimRight(d.Suffix, " \u00a0")
	if d != (table.Display{}) {
		s.display = &d
	}
	return s
}

// A numberEnding is no unit: a fixed denominator, a last point, or the dash for no cents.
var numberEnding = regexp.MustCompile(`^(/\d+|[.,][-–]*)`)

var signs = strings.NewReplacer("-", "", "−", "", "–", "", "(", "", ")", "")

func join(pieces []piece) string {
	var s strings.Builder
	for _, p := range pieces {
		if p.kind != bracket {
			s.WriteString(p.text)
		}
	}
	return s.String()
}

// isMask tells 00-000 from a number with spaces or points between its thousands.
func isMask(digits []piece) bool {
	isText := func(p piece) bool { return p.kind == literal && strings.Trim(p.text, " \u00a0\u202f'’.,") != "" }
	isOther := func(p piece) bool { return p.kind != literal && p.text != "0" && p.text != "#" }
	return slices.ContainsFunc(digits, isText) && !slices.ContainsFunc(digits, isOther)
}

// padding returns how many digits a whole number is given at least, if that is more than one.
func padding(digits []piece) int {
	zeros := strings.TrimLeft(join(digits), "#")
	if len(zeros) < 2 || strings.Trim(zeros, "0") != "" {
		return 0
	}
	return len(zeros)
}

var currency = regexp.MustCompile(`\p{Sc}|[A-Z]{3}\b`)

// unscaled returns the unit of the stored value, where a format shows thousands or millions of it:
// what shows as 1.5 km holds 1500 m, and what shows as 12 k€ holds 12000 €.
func unscaled(unit string, thousands int) string {
	if thousands == 1 && strings.EqualFold(strings.TrimSpace(unit), "km") {
		return " m"
	}
	return currency.FindString(strings.ReplaceAll(unit, "MIO", ""))
}

func conditionIn(pieces []piece) func(float64) bool {
	for _, p := range pieces {
		operand := strings.TrimLeft(p.text, "<=>")
		sign := strings.TrimSuffix(p.text, operand)
		limit, err := strconv.ParseFloat(strings.TrimSpace(operand), 64)
		if p.kind == bracket && sign != "" && err == nil {
			return func(v float64) bool {
				return v < limit && strings.Contains(sign, "<") || v == limit && strings.Contains(sign, "=") ||
					v > limit && strings.Contains(sign, ">")
			}
		}
	}
	return nil
}
