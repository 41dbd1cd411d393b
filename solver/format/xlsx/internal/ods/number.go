package ods

import (
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/numfmt"
)

const (
	general = "General"
	// Limits far above those of any spreadsheet.
	mostDigits, mostConditions = 100, 3
)

// readNumberStyle writes a style as a section of Excel's codes. It leaves out what adds nothing to a value.
func readNumberStyle(s *tree.Scanner) (style numberStyle) {
	for name, a := range s.Children() {
		if len(style.code) > numfmt.MostLength {
			break
		}
		switch name {
		case "text", "currency-symbol":
			style.code += quoted(s.Text())
		case "number":
			style.code += readDigits(s, a)
		case "scientific-number", "fraction":
			style.code += general
		case "text-content":
			style.code += "@"
		case "map":
			condition := strings.Replace(strings.TrimPrefix(a.Get("condition"), "value()"), "!=", "<>", 1)
			if len(style.others) < mostConditions {
				style.others = append(style.others, conditionalStyle{condition, a.Get("apply-style-name")})
			}
		}
	}
	return style
}

func quoted(literal string) string { return `"` + strings.ReplaceAll(literal, `"`, `"\""`) + `"` }

// readDigits writes the places of a number, with the text between them, as in 00"-"000.
func readDigits(s *tree.Scanner, a tree.Attributes) string {
	places := slices.Repeat([]string{"0"}, min(max(a.Whole("min-integer-digits"), 1), mostDigits)) // from the right
	for a := range s.Each("embedded-text") {
		at := a.Whole("position")
		if at < 0 || at >= mostDigits {
			continue
		}
		for len(places) <= at {
			places = append(places, "#")
		}
		if len(places[at]) == 1 {
			places[at] += quoted(s.Text())
		}
	}
	slices.Reverse(places)
	digits := strings.Join(places, "")
	if a.Whole("decimal-places") > 0 {
		digits += ".0"
	}
	thousands := strings.Count(a.Get("display-factor"), "000")
	return digits + strings.Repeat(",", thousands)
}
