package reader

import (
	"math"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/formula"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/numfmt"
)

// A storedCell is a cell as the file has it.
type storedCell struct {
	at     formula.Place
	format *numfmt.Format
	value  formula.Value // it is pending if the file holds no value for its formula
	// written is a number or a date as the file writes it.
	written    string
	isDate     bool
	isComputed bool
	isInHiding bool          // its row is hidden
	spills     formula.Range // the cells that a pending formula fills, if there are several
}

// A cellReader streams the cells of one sheet.
type cellReader struct {
	*book
	*tree.Scanner
	title  string
	shared map[string]sharedFormula
}

// A sharedFormula is written out in one cell, and copied to others.
type sharedFormula struct {
	at   formula.Place
	text string
}

// readCells passes on each cell that holds something. The scanner is at the start of the rows.
func (b *book) readCells(s *tree.Scanner, of *sheet, use func(*storedCell) error) {
	r := cellReader{book: b, Scanner: s, title: of.title(), shared: map[string]sharedFormula{}}
	var c storedCell
	var at formula.Place
	for row := range s.Each("row") {
		at = formula.Place{Row: at.Row + 1}
		if stated := row.Whole("r"); stated > 0 {
			at.Row = stated
		}
		isHidden := hides(row, "ht")
		for a := range s.Each("c") {
			at.Column++
			isPlace := at.Row <= formula.MostRows && at.Column <= formula.MostColumns
			if stated := a.Get("r"); stated != "" {
				at, isPlace = formula.ParsePlace(stated)
			}
			if !isPlace {
				s.Fail(text.Faultf(at.Row, "%s has a cell beyond %s", r.title, formula.SheetSize))
			}
			c = storedCell{at: at, format: b.formatOf(a.Whole("s")), isInHiding: isHidden}
			r.readCell(&c, a.Get("t"))
			if s.Err() == nil && c.value.Kind != formula.Empty {
				s.Fail(use(&c))
			}
		}
	}
}

func (r *cellReader) readCell(c *storedCell, kind string) {
	var stored, source string
	var form tree.Attributes
	var hasValue bool
	for name, a := range r.Children() {
		switch name {
		case "v":
			stored, hasValue = r.Text(), true
		case "is":
			c.value = formula.Value{Kind: formula.Text, Text: richText(r.Scanner)}
		case "f":
			source, form, c.isComputed = r.Text(), a, true
		}
	}
	if c.value.Kind == formula.Empty && (stored != "" || hasValue && kind == "str") {
		r.readValue(c, kind, stored)
	}
	if !c.isComputed {
		return
	}
	isShared := form.Get("t") == "shared"
	if isShared && source != "" {
		r.shared[form.Get("si")] = sharedFormula{c.at, source}
		r.Fail(r.spend(itemBytes + len(form.Get("si")) + len(source)))
	}
	if c.value.Kind != formula.Empty && (!r.recalculates || c.value != formula.Value{Kind: formula.Number}) {
		return
	}
	if first := r.shared[form.Get("si")]; isShared && source == "" {
		source = formula.Moved(first.text, c.at.Row-first.at.Row, c.at.Column-first.at.Column)
	}
	if cells, ok := formula.ParseRange(form.Get("ref")); ok && !isShared && cells.First != cells.Last {
		c.spills = cells
	}
	if source != "" || c.value.Kind == formula.Empty || c.spills != (formula.Range{}) {
		c.value = formula.Value{Kind: formula.Pending, Text: strings.TrimPrefix(source, "=")}
	}
}

func (r *cellReader) readValue(c *storedCell, kind, stored string) {
	c.written = strings.TrimSpace(stored)
	switch kind {
	case "s":
		index, err := strconv.Atoi(c.written)
		if err != nil || index < 0 || index >= len(r.strings) {
			r.Fail(text.Faultf(c.at.Row, "the workbook is damaged: the text of %s in %s is missing", c.at, r.title))
			return
		}
		c.value = formula.Value{Kind: formula.Text, Text: r.strings[index]}
	case "b":
		c.value.Kind = formula.Truth
		if isTrue(c.written) {
			c.value.Number = 1
		}
	case "e":
		c.value = formula.Value{Kind: formula.Error, Text: c.written}
	case "d":
		c.value.Kind, c.isDate = formula.Unknown, true
	default:
		v, err := strconv.ParseFloat(c.written, 64)
		c.value = formula.Value{Kind: formula.Number, Number: v}
		if kind != "" && kind != "n" || err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
			c.value = formula.Value{Kind: formula.Text, Text: unescaped(stored)}
		}
	}
}

func isTrue(s string) bool { return s == "1" || strings.EqualFold(s, "true") }

// hides reports whether a row or a column is hidden, or has a size of 0.
func hides(a tree.Attributes, size string) bool {
	return isTrue(a.Get("hidden")) || a.Get(size) != "" && strings.Trim(a.Get(size), "0.") == ""
}
