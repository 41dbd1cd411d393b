package reader

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/formula"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/numfmt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

var uncalculated = &table.Display{Uncalculated: true}

// A pendingCell has a formula, and no value that can be trusted.
type pendingCell struct {
	at        formula.Place
	format    *numfmt.Format
	holdsZero bool
}

// calculate gives the pending cells their values, where it can.
func (b *book) calculate() (err error) {
	byName := map[string]*sheet{}
	formulas := 0
	for _, s := range b.sheets {
		byName[strings.ToLower(s.Name)] = s
		formulas += len(s.pending)
		b.markSpills(s)
	}
	calculator := formula.NewBook(b.ctx, formulas, b.names, func(name string) *formula.Sheet {
		if byName[name] == nil || err != nil {
			return nil
		}
		var values formula.Sheet
		values, err = b.valuesOf(byName[name])
		err = cmp.Or(err, b.hideSpills(byName[name], &values))
		return &values
	})
	for _, s := range b.sheets {
		b.calculateSheet(s, calculator)
	}
	return cmp.Or(err, b.spend(0))
}

// markSpills marks all the cells of an array formula, of which only the first has its text.
func (b *book) markSpills(s *sheet) {
	for _, r := range s.spills {
		source := table.Cell{Text: "=" + strings.TrimPrefix(s.row(r.First.Row).At(r.First.Column-1).Text, "=")}
		source.Display = uncalculated
		for row := range b.rowsIn(s, r) {
			for column := r.First.Column; column <= r.Last.Column && b.spend(1) == nil; column++ {
				_ = put(b.parts, &row.Cells, column, source) // the caller checks what is left
			}
		}
	}
}

// readValues reads a sheet once more, since its table has lost the types of values, and some digits.
func (b *book) readValues(s *sheet) (values formula.Sheet, err error) {
	err = b.scan(s.part, s.title(), func(in *tree.Scanner) {
		for range in.Each("sheetData") {
			b.readCells(in, s, func(c *storedCell) error { return b.setValue(&values, c.at, c.value) })
		}
	})
	return values, err
}

func (b *book) setValue(values *formula.Sheet, at formula.Place, v formula.Value) error {
	if at.Row > len(*values) {
		if err := put(b.parts, (*[][]formula.Value)(values), at.Row, nil); err != nil {
			return err
		}
	}
	return cmp.Or(b.spend(len(v.Text)), put(b.parts, &(*values)[at.Row-1], at.Column, v))
}

// hideSpills makes the cells of array formulas unknown.
func (b *book) hideSpills(s *sheet, values *formula.Sheet) (err error) {
	for _, r := range s.spills {
		for row, cells := range b.rowsIn(s, r) {
			for i := range cells {
				at := formula.Place{Row: row.Line, Column: r.First.Column + i}
				err = cmp.Or(err, b.setValue(values, at, formula.Value{Kind: formula.Unknown}))
			}
		}
	}
	return err
}

func (b *book) calculateSheet(s *sheet, calculator *formula.Book) {
	var done, left tally
	for _, p := range s.pending {
		v := calculator.Calculate(s.Name, p.at)
		if v.Kind == formula.Unknown {
			left.add(p.at)
			continue
		}
		if b.spend(len(v.Text)) != nil {
			return
		}
		s.row(p.at.Row).Cells[p.at.Column-1] = b.show(&storedCell{format: p.format, value: v, isComputed: true})
		if !p.holdsZero || v != (formula.Value{Kind: formula.Number}) {
			done.add(p.at)
		}
	}
	if done.count > 0 {
		s.notice("Calculated %s that the workbook holds no value for: %s.", words.Count(done.count, "formula"), done)
	}
	if left.count > 0 {
		s.notice("Could not calculate %s that the workbook holds no value for: %s. "+
			"Saving it from a spreadsheet program stores the values.", words.Count(left.count, "formula"), left)
	}
}

func (s *sheet) notice(format string, args ...any) {
	s.Notices = append(s.Notices, fmt.Sprintf(format, args...))
}

// A tally counts places, and names the first.
type tally struct {
	count int
	first []string
}

func (t *tally) add(place fmt.Stringer) {
	t.count++
	if len(t.first) < words.Listed {
		t.first = append(t.first, place.String())
	}
}

func (t tally) String() string { return words.Sample(t.first, t.count) }
