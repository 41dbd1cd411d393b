package ods

import (
	"cmp"
	"encoding/xml"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/formula"
)

// content is what a cell holds, wherever it stands.
type content struct {
	Cell
	look look
}

// readContent prefers the value to the text that is shown, which is rounded and in the author's language.
func readContent(s *tree.Scanner, a tree.Attributes) (c content) {
	shown, isShown := readText(s)
	source, kind := a.Get("formula"), a.Get("value-type")
	c.IsComputed = source != ""
	switch {
	case isError(a) || c.IsComputed && errorText.MatchString(shown):
		c.Value = errorShownAs(cmp.Or(shown, a.Get("string-value")))
	case source == "of:=TRUE()": // so LibreOffice saves Excel's truth values, with the type of a number
		c.Value = formula.Value{Kind: formula.Truth, Number: 1}
	case source == "of:=FALSE()":
		c.Value.Kind = formula.Truth
	case c.readValue(kind, a):
	case a.Raw("string-value") != "":
		c.Value = formula.Value{Kind: formula.Text, Text: a.Raw("string-value")}
	case shown != "" || c.IsComputed && (isShown || kind == "string"):
		c.Value, c.look.isShown = formula.Value{Kind: formula.Text, Text: shown}, true
	case c.IsComputed:
		c.Value = formula.Value{Kind: formula.Pending, Text: inExcelForm(source)}
	}
	return c
}

// readValue reports whether the cell has a value that is not text.
func (c *content) readValue(kind string, a tree.Attributes) bool {
	switch kind {
	case "float", "percentage", "currency":
		v, err := strconv.ParseFloat(a.Get("value"), 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
			return false
		}
		c.Value, c.Written = formula.Value{Kind: formula.Number, Number: v}, a.Get("value")
		c.look = look{kind: kind, currency: a.Get("currency")}
	case "boolean":
		is, err := strconv.ParseBool(a.Get("boolean-value"))
		if err != nil {
			return false
		}
		c.Value.Kind = formula.Truth
		if is {
			c.Value.Number = 1
		}
	case "date":
		c.Written = a.Get("date-value")
		if c.Written != "" {
			c.Value.Kind, c.IsDate = formula.Unknown, true
		}
	case "time":
		if days, ok := daysIn(a.Get("time-value")); ok {
			c.Value, c.look.kind = formula.Value{Kind: formula.Number, Number: days}, kind
		}
	}
	return c.Value.Kind != formula.Empty
}

var duration = regexp.MustCompile(`^(-?)P(?:(\d{1,9})D)?(?:T(?:(\d{1,9})H)?(?:(\d{1,9})M)?(?:([\d.]{1,20})S)?)?$`)

// daysIn reads a duration such as PT12H30M00S.
func daysIn(written string) (days float64, ok bool) {
	parts := duration.FindStringSubmatch(written)
	if parts == nil {
		return 0, false
	}
	for i, perDay := range []float64{1, 24, 24 * 60, 24 * 60 * 60} {
		amount, _ := strconv.ParseFloat(parts[1]+parts[2+i], 64) // one that is missing is 0
		days += amount / perDay
	}
	return days, true
}

// isError looks at all the types of a cell: LibreOffice states its own beside the standard's.
func isError(a tree.Attributes) bool {
	return slices.ContainsFunc(a, func(a xml.Attr) bool { return a.Name.Local == "value-type" && a.Value == "error" })
}

// errorText finds the errors that OpenOffice stores as the number 0.
var errorText = regexp.MustCompile(`^(#N/A|#[\p{Lu}/0]+[!?]|Err:\d+)$`)

// errorShownAs gives Excel's name to an error that has another, such as Err:502 or #WERT!.
func errorShownAs(shown string) formula.Value {
	if !slices.Contains([]string{"#N/A", "#REF!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"}, shown) {
		shown = "#VALUE!"
	}
	return formula.Value{Kind: formula.Error, Text: shown}
}

// readText joins a cell's paragraphs. Its comment and its drawings are no part of it.
func readText(s *tree.Scanner) (shown string, isShown bool) {
	var joined strings.Builder
	for name := range s.Children() {
		if name != "p" && name != "h" {
			continue
		}
		if isShown {
			joined.WriteByte('\n')
		}
		isShown = true
		readParagraph(s, &joined)
	}
	return joined.String(), isShown
}

func readParagraph(s *tree.Scanner, into *strings.Builder) {
	for token := range s.Within() {
		switch token := token.(type) {
		case xml.CharData:
			into.Write(token)
		case xml.StartElement:
			switch token.Name.Local {
			case "s":
				spaces := max(tree.Attributes(token.Attr).Whole("c"), 1)
				into.WriteString(strings.Repeat(" ", min(spaces, tree.MostTextBytes+1)))
			case "tab":
				into.WriteByte('\t')
			case "line-break":
				into.WriteByte('\n')
			case "annotation", "note", "ruby-text", "frame":
				s.Skip()
			}
		}
		if into.Len() > tree.MostTextBytes {
			s.Fail(tree.ErrLongText)
		}
	}
}
