package reader

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/formula"
	"github.com/twinpath/twinpath/solver/internal/words"
)

func (b *book) readMerges(in *tree.Scanner, s *sheet) {
	for a := range in.Each("mergeCell") {
		if r, ok := formula.ParseRange(a.Get("ref")); ok && r.First != r.Last {
			s.merges = append(s.merges, r)
			in.Fail(b.spend(itemBytes))
		}
	}
}

// applyMerges gives the value of a merged range to each of its rows that holds something else. It stays
// one cell within a row, so that a title is still alone, and a link that is two rows high is still one.
func (b *book) applyMerges(s *sheet) error {
	if len(s.merges) == 0 {
		return nil
	}
	for _, r := range s.merges {
		for row, cells := range b.rowsIn(s, r) {
			if row.Line == r.First.Row {
				cells = cells[min(1, len(cells)):]
			}
			clear(cells) // a spreadsheet may keep what they held, but does not show it
		}
	}
	s.Rows = slices.DeleteFunc(s.Rows, func(row table.Row) bool { return !slices.ContainsFunc(row.Cells, isFilled) })
	header := s.joinHeader()
	copies := copier{}
	var filled tally
	for _, r := range s.merges {
		first := s.row(r.First.Row).At(r.First.Column - 1)
		if !isFilled(first) || r.First.Row == header {
			continue
		}
		below := r
		below.First.Row++
		isUsed := false
		for row := range b.rowsIn(s, below) {
			if err := put(b.parts, &row.Cells, r.First.Column, copies.of(first)); err != nil {
				return err
			}
			isUsed = true
		}
		if isUsed {
			filled.add(r)
		}
	}
	if filled.count > 0 {
		cells := words.Count(filled.count, "merged cell")
		s.notice("Repeated the value of %s in the rows below: %s.", cells, filled)
	}
	return b.spend(0)
}

func isFilled(c table.Cell) bool { return strings.TrimSpace(c.Text) != "" }

// A copier lets the copies of cells in one style share their display.
type copier map[*table.Display]*table.Display

func (c copier) of(cell table.Cell) table.Cell {
	if c[cell.Display] == nil {
		marked := *cmp.Or(cell.Display, &table.Display{})
		marked.Merged = true
		c[cell.Display] = &marked
	}
	cell.Display = c[cell.Display]
	return cell
}
