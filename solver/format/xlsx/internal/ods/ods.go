// Package ods streams the sheets of an OpenDocument spreadsheet, in the terms of an Excel workbook.
package ods

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/formula"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/numfmt"
)

// A Sheet is all but the cells of one.
type Sheet struct {
	Name          string
	Hidden        bool
	HiddenColumns [][2]int // the first and last of some, from 1
}

// A Cell holds something.
type Cell struct {
	At    formula.Place
	Value formula.Value // it is pending if the file holds no value for its formula
	// Written is a number or a date as the file writes it.
	Written    string
	Format     *numfmt.Format
	IsDate     bool
	IsComputed bool
	IsInHiding bool // its row is hidden
	IsCovered  bool // by a merged cell
	// Merges and Spills are how many rows and columns it spans, and its formula fills.
	Merges, Spills formula.Place
}

// A Visitor is given each sheet's cells in their order, and then the sheet.
type Visitor struct {
	Cell  func(*Cell) error
	Sheet func(Sheet) error
}

// A Reader reads the parts of one file, its styles first.
type Reader struct {
	styles *styles
	spend  func(bytes int) error
}

// itemBytes are counted for each thing that is kept, such as a style.
const itemBytes = 100

// NewReader returns one that tells spend of the memory that it takes, and stops at its error.
func NewReader(spend func(bytes int) error) *Reader {
	return &Reader{styles: newStyles(spend), spend: spend}
}

var otherBodies = map[string]string{
	"text": "text document", "drawing": "drawing", "presentation": "presentation", "database": "database",
}

// ReadStyles takes the part that holds only those. The scanner is within its outermost element.
func (r *Reader) ReadStyles(s *tree.Scanner) {
	for range s.Each("styles") {
		r.styles.read(s)
	}
}

// Read takes the content, or the whole of a flat file. The scanner is within its outermost element.
func (r *Reader) Read(s *tree.Scanner, visit Visitor) {
	body := ""
	for name := range s.Children() {
		switch name {
		case "styles", "automatic-styles":
			r.styles.read(s)
		case "body":
			for body = range s.Children() {
				if body == "spreadsheet" {
					r.readSheets(s, visit)
				}
				break
			}
		}
	}
	if body != "spreadsheet" {
		s.Fail(text.Faultf(0, "this is an OpenDocument %s, not a spreadsheet; put the table in one, or paste its cells",
			cmp.Or(otherBodies[body], "file")))
	}
}

func (r *Reader) readSheets(s *tree.Scanner, visit Visitor) {
	count := 0
	for a := range s.Each("table") {
		name := a.Raw("name")
		if strings.HasPrefix(name, "'") && strings.Contains(name, "'#") {
			continue // a copy of the cells in another file that formulas use
		}
		count++
		in := sheetReader{Reader: r, Scanner: s, visit: visit.Cell}
		in.sheet = Sheet{Name: cmp.Or(name, "Sheet"+strconv.Itoa(count)), Hidden: r.styles.hidden[a.Get("style-name")]}
		in.read()
		if s.Err() == nil {
			s.Fail(visit.Sheet(in.sheet))
		}
	}
}
