package formula

import (
	"slices"
	"strconv"
	"strings"
)

// Excel's own limits on a formula.
const mostLength, mostDepth = 8192, 64

// signs lists the operators, from those that bind least.
var signs = [][]string{{"=", "<>", "<", "<=", ">", ">="}, {"&"}, {"+", "-"}, {"*", "/"}, {"^"}}

// An evaluator calculates a formula as it reads it.
type evaluator struct {
	*Book
	home   string // the formula's sheet
	tokens []string
	depth  int
	lost   bool // it has met something that it cannot read
}

func (b *Book) evaluate(sheet, formula string, depth int) operand {
	if len(formula) > mostLength || b.steps < 0 {
		return operand{Value: unknown}
	}
	e := evaluator{Book: b, home: sheet, depth: depth}
	e.tokens = token.FindAllString(strings.TrimPrefix(formula, "="), -1)
	b.steps -= len(e.tokens)
	result := e.expression()
	if e.lost || len(e.tokens) > 0 {
		return operand{Value: unknown}
	}
	return result
}

func (e *evaluator) giveUp() operand {
	e.lost, e.tokens = true, nil
	return operand{Value: unknown}
}

func (e *evaluator) isAt(wanted ...string) bool {
	return len(e.tokens) > 0 && slices.Contains(wanted, e.tokens[0])
}

func (e *evaluator) next() (word string) {
	if len(e.tokens) > 0 {
		word, e.tokens = e.tokens[0], e.tokens[1:]
	}
	return word
}

func (e *evaluator) expression() operand {
	if e.depth > mostDepth {
		return e.giveUp()
	}
	e.depth++
	result := e.operation(0)
	e.depth--
	return result
}

func (e *evaluator) operation(level int) operand {
	if level == len(signs) {
		return e.signed()
	}
	left := e.operation(level + 1)
	for e.isAt(signs[level]...) {
		sign := e.next()
		right := e.operation(level + 1)
		left = operand{Value: operate(sign, e.scalar(left), e.scalar(right))}
	}
	return left
}

// signed reads an operand with its signs, which bind more tightly than a power: -2^2 is 4.
func (e *evaluator) signed() operand {
	factor, isNumber := 1.0, false
	for e.isAt("+", "-") {
		sign := e.next()
		if sign == "-" {
			factor, isNumber = -factor, true
		}
	}
	result := e.primary()
	for e.isAt("%") {
		e.next()
		factor, isNumber = factor*100, true
	}
	if isNumber {
		return operand{Value: operate("/", e.scalar(result), number(factor))}
	}
	return result
}

func (e *evaluator) primary() operand {
	word := e.next()
	switch {
	case word == "(":
		return e.closed(e.expression())
	case len(word) > 1 && word[0] == '"':
		return operand{Value: text(strings.ReplaceAll(word[1:len(word)-1], `""`, `"`))}
	case strings.HasSuffix(word, "("):
		return e.closed(e.call(strings.ToUpper(strings.TrimSuffix(word, "("))))
	case strings.HasSuffix(word, "!"):
		sheet := strings.TrimSuffix(word, "!")
		if strings.HasPrefix(sheet, "'") {
			sheet = strings.ReplaceAll(sheet[1:len(sheet)-1], "''", "'")
		}
		return e.reference(strings.ToLower(sheet), e.next())
	case strings.EqualFold(word, "true") || strings.EqualFold(word, "false"):
		return operand{Value: truth(strings.EqualFold(word, "true"))}
	}
	if v, err := strconv.ParseFloat(word, 64); err == nil && word[0] <= '9' {
		return operand{Value: number(v)}
	}
	return e.reference(e.home, word)
}

func (e *evaluator) closed(result operand) operand {
	if !e.isAt(")") {
		return e.giveUp()
	}
	e.next()
	return result
}

func (e *evaluator) reference(sheet, word string) operand {
	if cells, ok := ParseRange(word); ok && e.sheet(sheet) != nil {
		return operand{cells: &area{sheet, cells}}
	}
	for _, scope := range []string{sheet, ""} {
		meaning, found := e.names[Name{scope, strings.ToLower(word)}]
		if !found {
			continue
		}
		if len(meaning) > mostLength || Moved(meaning, 1, 1) != meaning {
			break // a relative name means other cells in each place
		}
		return e.evaluate(e.home, meaning, e.depth)
	}
	return e.giveUp()
}

func (e *evaluator) call(name string) operand {
	var arguments []operand
	for more := !e.isAt(")"); more; {
		var argument operand
		if !e.isAt(",", ")") {
			argument = e.expression()
		}
		arguments = append(arguments, argument)
		more = e.isAt(",")
		if more {
			e.next()
		}
	}
	name = strings.TrimPrefix(name, "_XLFN.")
	if name == "INDEX" {
		return e.pick(arguments)
	}
	return operand{Value: e.apply(name, arguments)}
}
