// Package numfmt says what a workbook's number formats add to the values of its cells.
package numfmt

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// A Format is a number format. The zero value is "General".
type Format struct {
	numbers []section // for those above 0, below 0 and 0, unless they have conditions
	text    *table.Display
}

// MostLength is that of the longest code that is read. Excel allows 255 characters.
const MostLength = 1024

// Parse reads a format's code. It skips what it does not know.
func Parse(code string) *Format {
	f := &Format{}
	if len(code) > MostLength {
		return f
	}
	for i, pieces := range split(code) {
		s := newSection(pieces, i > 0)
		if slices.Contains(pieces, piece{placeholder, "@"}) {
			f.text = s.display
		} else if i < 3 {
			f.numbers = append(f.numbers, s)
		}
	}
	return f
}

// BuiltIn returns the code of a format that a workbook need not spell out, or one that adds the same to a value.
func BuiltIn(id int) string {
	within := func(first, last int) bool { return first <= id && id <= last }
	switch {
	case within(5, 8) || id == 42 || id == 44:
		return `"$"0`
	case within(9, 10) || within(67, 68):
		return "0%"
	case id == 46 || id == 79:
		return "[h]:mm:ss"
	case within(18, 21) || within(32, 33) || id == 45 || id == 47 || within(75, 76) || id == 78 || id == 80:
		return "h:mm:ss"
	case within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81):
		return "yyyy-mm-dd"
	}
	return "General"
}

// Text returns the cell that shows some text.
func (f *Format) Text(s string) table.Cell {
	if f.text != nil && s != "" {
		s = f.text.Prefix + s + f.text.Suffix
	}
	return table.Text(s)
}

// Number returns the cell that shows a finite number. Dates count from 1904 or from 1900.
func (f *Format) Number(v float64, from1904 bool) table.Cell {
	s := f.sectionFor(v)
	if s.clock != noClock {
		if date, ok := s.clock.write(v, from1904); ok {
			return table.Cell{Text: date, Display: aDate}
		}
	}
	if s.mask != nil && v >= 0 && v < 1e15 && v == math.Trunc(v) {
		return table.Text(fill(s.mask, strconv.FormatFloat(v, 'f', 0, 64)))
	}
	cell := table.Number(v)
	cell.Display = s.display
	return cell
}

func (f *Format) sectionFor(v float64) section {
	for i, s := range f.numbers {
		holds := i == len(f.numbers)-1 || i == 0 && (v > 0 || v == 0 && len(f.numbers) == 2) || i == 1 && v < 0
		if s.condition != nil {
			holds = s.condition(v)
		}
		if holds {
			return s
		}
	}
	return section{}
}

// fill writes digits into a mask such as 00-000, from the right.
func fill(mask []piece, digits string) string {
	first := slices.IndexFunc(mask, piece.isPlaceholder)
	parts := make([]string, len(mask))
	for i, p := range slices.Backward(mask) {
		switch {
		case p.kind == literal:
			parts[i] = p.text
		case digits == "" && p.text == "0":
			parts[i] = "0"
		case i == first:
			parts[i] = digits
		case p.isPlaceholder() && digits != "":
			digits, parts[i] = digits[:len(digits)-1], digits[len(digits)-1:]
		}
	}
	return strings.TrimSpace(strings.Join(parts, ""))
}
