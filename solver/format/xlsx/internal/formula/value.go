package formula

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// A Kind is the type of a value.
type Kind uint8

// The kinds of value. Numbers sort before text, and text before truth values.
const (
	Empty Kind = iota
	Number
	Text
	Truth   // its Number is 0 or 1
	Error   // its Text is such as #N/A
	Unknown // it cannot be calculated here, and neither can what depends on it
	Pending // its Text is a formula, without the "="
	waiting // it is pending, and the cells that it needs are being calculated
)

// A Value is what a cell holds.
type Value struct {
	Kind   Kind
	Number float64
	Text   string
}

var (
	unknown      = Value{Kind: Unknown}
	notAvailable = Value{Kind: Error, Text: "#N/A"}
	wrongType    = Value{Kind: Error, Text: "#VALUE!"}
	byZero       = Value{Kind: Error, Text: "#DIV/0!"}
	outOfRange   = Value{Kind: Error, Text: "#REF!"}
)

// mostText is how many bytes a calculated text may have.
const mostText = 1 << 10

func number(v float64) Value {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return Value{Kind: Error, Text: "#NUM!"}
	}
	return Value{Kind: Number, Number: v}
}

func text(s string) Value {
	if len(s) > mostText {
		return unknown
	}
	return Value{Kind: Text, Text: s}
}

func truth(is bool) Value {
	if is {
		return Value{Kind: Truth, Number: 1}
	}
	return Value{Kind: Truth}
}

// Shown rounds a number to the 15 digits that a spreadsheet shows and compares.
func Shown(v float64) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 14, 64), 64)
	if err != nil {
		return v
	}
	return rounded
}

func (v Value) failed() bool { return v.Kind >= Error }

// failure returns the first value that is an error or unknown.
func failure(values ...Value) (Value, bool) {
	for _, v := range values {
		if v.failed() {
			return v, true
		}
	}
	return Value{}, false
}

func (v Value) asNumber() Value {
	switch {
	case v.failed():
		return v
	case v.Kind != Text:
		return number(v.Number)
	case !strings.ContainsAny(v.Text, "0123456789"):
		return wrongType
	}
	if whole, err := strconv.Atoi(v.Text); err == nil {
		return number(float64(whole))
	}
	return unknown // what 1.234 or 1/2 means depends on the user's language
}

func (v Value) asText() Value {
	switch {
	case v.failed() || v.Kind == Text:
		return v
	case v.Kind == Empty:
		return text("")
	case v.Kind == Number && Shown(v.Number) == math.Round(v.Number) && math.Abs(v.Number) < 1e15:
		return text(strconv.FormatInt(int64(math.Round(v.Number)), 10))
	}
	return unknown // decimals and truth values are written in the user's language
}

func (v Value) asTruth() Value {
	switch {
	case v.failed():
		return v
	case v.Kind == Text:
		return unknown
	}
	return truth(v.Number != 0)
}

// key is the same for values that a spreadsheet takes to be equal.
func (v Value) key() Value {
	return Value{Kind: v.Kind, Number: Shown(v.Number), Text: strings.ToLower(v.Text)}
}

func compare(sign string, a, b Value) Value {
	if failed, found := failure(a, b); found {
		return failed
	}
	if a.Kind == Empty {
		a.Kind = b.Kind
	} else if b.Kind == Empty {
		b.Kind = a.Kind
	}
	a, b = a.key(), b.key()
	if sign == "=" || sign == "<>" {
		return truth((a == b) == (sign == "="))
	}
	if a.Kind == b.Kind && a.Text != b.Text {
		return unknown // the order of text depends on the user's language
	}
	order := cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Number, b.Number))
	return truth(strings.Contains(sign, []string{"<", "=", ">"}[order+1]))
}

func operate(sign string, a, b Value) Value {
	switch sign {
	case "=", "<>", "<", "<=", ">", ">=":
		return compare(sign, a, b)
	case "&":
		a, b = a.asText(), b.asText()
	default:
		a, b = a.asNumber(), b.asNumber()
	}
	if failed, found := failure(a, b); found {
		return failed
	}
	switch x, y := a.Number, b.Number; {
	case sign == "&":
		return text(a.Text + b.Text)
	case sign == "+":
		return sum(x, y)
	case sign == "-":
		return sum(x, -y)
	case sign == "*":
		return number(x * y)
	case sign == "^" && x == 0 && y <= 0:
		return unknown // spreadsheets differ
	case sign == "^":
		return number(math.Pow(x, y))
	case y == 0:
		return byZero
	default:
		return number(x / y)
	}
}

// sum is 0 where only the noise of binary fractions would be left.
func sum(x, y float64) Value {
	if math.Abs(x+y) < math.Abs(x)*1e-15 {
		return number(0)
	}
	return number(x + y)
}

// ShownDigits is how many digits of a number a spreadsheet shows.
const ShownDigits = 15
