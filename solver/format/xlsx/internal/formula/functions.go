package formula

import (
	"math"
	"slices"
	"strings"
)

func (b *Book) apply(name string, arguments []operand) Value {
	switch name {
	case "SUM", "MIN", "MAX", "AVERAGE", "COUNT":
		return b.aggregate(name, arguments)
	case "VLOOKUP", "HLOOKUP":
		return b.lookUpInTable(arguments, name == "VLOOKUP")
	case "XLOOKUP":
		return b.lookUpInLines(arguments)
	case "MATCH":
		return b.match(arguments)
	}
	values := make([]Value, len(arguments))
	for i, argument := range arguments {
		values[i] = b.scalar(argument)
	}
	if f, found := numeric[name]; found {
		return f.apply(values)
	}
	if result, found := decide(name, values); found {
		return result
	}
	return spell(name, values)
}

// An arithmetic is a function of so many numbers.
type arithmetic struct {
	arguments int
	of        func(x, y float64) Value
}

func ofOne(f func(float64) float64) arithmetic {
	return arithmetic{1, func(x, _ float64) Value { return number(f(x)) }}
}

// toDigits and toMultiple round the number that is shown: 1.005 is a little less in binary, but goes up.
func toDigits(round func(float64) float64) arithmetic {
	return arithmetic{2, func(x, digits float64) Value {
		scale := math.Pow(10, math.Trunc(digits))
		return number(Shown(round(Shown(x*scale)) / scale))
	}}
}

func toMultiple(round func(float64) float64) arithmetic {
	return arithmetic{2, func(x, step float64) Value {
		if x < 0 || step <= 0 {
			return unknown // spreadsheets differ
		}
		return number(Shown(round(Shown(x/step)) * step))
	}}
}

var numeric = map[string]arithmetic{
	"PI":        {0, func(_, _ float64) Value { return number(math.Pi) }},
	"ABS":       ofOne(math.Abs),
	"SQRT":      ofOne(math.Sqrt),
	"EXP":       ofOne(math.Exp),
	"LN":        ofOne(math.Log),
	"SIN":       ofOne(math.Sin),
	"COS":       ofOne(math.Cos),
	"TAN":       ofOne(math.Tan),
	"ASIN":      ofOne(math.Asin),
	"ACOS":      ofOne(math.Acos),
	"ATAN":      ofOne(math.Atan),
	"RADIANS":   ofOne(func(x float64) float64 { return x * math.Pi / 180 }),
	"DEGREES":   ofOne(func(x float64) float64 { return x * 180 / math.Pi }),
	"INT":       ofOne(func(x float64) float64 { return math.Floor(Shown(x)) }),
	"ROUND":     toDigits(math.Round),
	"ROUNDDOWN": toDigits(math.Trunc),
	"ROUNDUP":   toDigits(func(x float64) float64 { return math.Copysign(math.Ceil(math.Abs(x)), x) }),
	"MROUND":    toMultiple(math.Round),
	"CEILING":   toMultiple(math.Ceil),
	"FLOOR":     toMultiple(math.Floor),
	"POWER":     {2, func(x, y float64) Value { return operate("^", number(x), number(y)) }},
	"ATAN2": {2, func(x, y float64) Value {
		if x == 0 && y == 0 {
			return byZero
		}
		return number(math.Atan2(y, x))
	}},
	"MOD": {2, func(x, y float64) Value {
		if y == 0 {
			return byZero
		}
		return sum(x, -y*math.Floor(x/y))
	}},
}

func (f arithmetic) apply(values []Value) Value {
	if len(values) != f.arguments {
		return unknown
	}
	var numbers [2]float64
	for i, v := range values {
		v = v.asNumber()
		if v.failed() {
			return v
		}
		numbers[i] = v.Number
	}
	return f.of(numbers[0], numbers[1])
}

// decide applies the functions of logic.
func decide(name string, values []Value) (result Value, found bool) {
	switch n := len(values); {
	case (name == "TRUE" || name == "FALSE") && n == 0:
		return truth(name == "TRUE"), true
	case n == 0 || values[0].Kind == Unknown:
		return unknown, true
	case name == "IF" && n == 2:
		return firstThatHolds(values, truth(false)), true
	case name == "IF" && n == 3:
		return firstThatHolds(values[:2], values[2]), true
	case name == "IFS" && n%2 == 0:
		return firstThatHolds(values, notAvailable), true
	case name == "IFERROR" && n == 2 && values[0].Kind == Error, name == "IFNA" && n == 2 && values[0] == notAvailable:
		return values[1], true
	case (name == "IFERROR" || name == "IFNA") && n == 2:
		return values[0], true
	case name == "NOT" && n == 1:
		return compare("=", values[0].asTruth(), truth(false)), true
	case name == "AND" || name == "OR":
		return combine(values, name == "AND"), true
	}
	kind, found := map[string]Kind{"ISBLANK": Empty, "ISNUMBER": Number, "ISTEXT": Text, "ISERROR": Error}[name]
	return truth(values[0].Kind == kind), found && len(values) == 1
}

// firstThatHolds takes pairs of a condition and a value.
func firstThatHolds(pairs []Value, otherwise Value) Value {
	for pair := range slices.Chunk(pairs, 2) {
		condition := pair[0].asTruth()
		if condition.failed() {
			return condition
		}
		if condition.Number != 0 {
			return pair[1]
		}
	}
	return otherwise
}

func combine(values []Value, needsAll bool) Value {
	holding := 0
	for _, v := range values {
		if v.Kind == Empty {
			return unknown // it counts if it is left out, but not if it is a cell
		}
		v = v.asTruth()
		if v.failed() {
			return v
		}
		holding += int(v.Number)
	}
	return truth(holding == len(values) || holding > 0 && !needsAll)
}

// spell applies the functions of text. It has at least one value.
func spell(name string, values []Value) Value {
	first := values[0].asText()
	switch n := len(values); {
	case name == "CONCAT" || name == "CONCATENATE":
		for _, v := range values[1:] {
			first = operate("&", first, v)
		}
		return first
	case name == "HYPERLINK" && n <= 2:
		return values[n-1]
	case first.failed():
		return unknown
	case name == "UPPER" && n == 1:
		return text(strings.ToUpper(first.Text))
	case name == "LOWER" && n == 1:
		return text(strings.ToLower(first.Text))
	case name == "TRIM" && n == 1:
		return text(strings.Join(strings.FieldsFunc(first.Text, func(r rune) bool { return r == ' ' }), " "))
	case (name == "LEFT" || name == "RIGHT") && n == 2 && values[1].Kind == Number && values[1].Number >= 0:
		letters := []rune(first.Text)
		count := int(min(values[1].Number, float64(len(letters))))
		if name == "LEFT" {
			return text(string(letters[:count]))
		}
		return text(string(letters[len(letters)-count:]))
	}
	return unknown
}
