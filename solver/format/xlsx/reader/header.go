package reader

import (
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/formula"
)

// headerRows is how far down a header of two rows is looked for.
const headerRows = 20

// joinHeader makes one row of a header whose merged cells spread it over two.
// It returns the line of that row, or 0.
func (s *sheet) joinHeader() (line int) {
	for i := 0; i+1 < min(len(s.Rows), headerRows); i++ {
		h := twoRows{upper: &s.Rows[i], lower: &s.Rows[i+1]}
		width := max(len(h.upper.Cells), len(h.lower.Cells))
		if width > table.MostColumns {
			continue
		}
		h.take(s.merges, width)
		if h.isHeader() {
			h.upper.Cells = h.joined()
			line = h.upper.Line
			s.notice("Read rows %d and %d as one header.", line, h.lower.Line)
			s.Rows = slices.Delete(s.Rows, i+1, i+2)
			return line
		}
		if countRoles(h.upper.Cells) > 1 {
			break // what follows a header is data
		}
	}
	return 0
}

// twoRows may be a header, with groups above the names of their columns.
type twoRows struct {
	upper, lower *table.Row
	groupOf      []string       // by column: the text that is merged over it and its neighbours
	groups       [][]table.Cell // the cells under each such text
	tall         []table.Cell   // those that are merged over both rows
}

func (h *twoRows) take(merges []formula.Range, width int) {
	h.groupOf = make([]string, width)
	for _, r := range merges {
		first := h.upper.At(r.First.Column - 1)
		switch {
		case r.First.Row != h.upper.Line || !isFilled(first) || len(h.tall)+len(h.groups) >= width:
		case r.Last.Row >= h.lower.Line:
			h.tall = append(h.tall, first)
		case r.Last.Row == h.lower.Line-1 && r.Width() > 1:
			var under []table.Cell
			for column := r.First.Column - 1; column < min(r.Last.Column, width); column++ {
				h.groupOf[column] = strings.TrimSpace(first.Text)
				under = append(under, h.lower.At(column))
			}
			if count(under, isFilled) > 1 {
				h.groups = append(h.groups, under)
			}
		}
	}
}

// isHeader needs good evidence, since a row of data that is taken for half a header would be lost.
func (h *twoRows) isHeader() bool {
	isValue := func(c table.Cell) bool { return c.Literal || c.Display != nil }
	if count(h.upper.Cells, isFilled) < 2 || slices.ContainsFunc(h.upper.Cells, isValue) {
		return false
	}
	isText := !slices.ContainsFunc(h.lower.Cells, isValue)
	switch {
	case h.groups == nil:
		return isText && countRoles(h.tall) > 1
	case h.tall != nil && (isText || countRoles(h.tall) > 0):
		return true
	case len(h.groups) > 1 && slices.Equal(h.groups[0], h.groups[1]):
		return isText
	}
	// Under a title and a remark beside it, the lower row is a header by itself.
	for column, group := range h.groupOf {
		if group == "" && isFilled(h.upper.At(column)) && isFilled(h.lower.At(column)) {
			return isText && countRoles(h.upper.Cells) > 0 && countRoles(slices.Concat(h.groups...)) > 1
		}
	}
	return isText && countRoles(h.lower.Cells) > 0
}

// joined puts the upper name before the lower, as in "From Lat" and "Cost EUR",
// unless that would hide the role of the lower, as in "Ends From".
func (h *twoRows) joined() []table.Cell {
	uses := map[string]int{}
	for _, cell := range h.lower.Cells {
		uses[strings.ToLower(strings.TrimSpace(cell.Text))]++
	}
	cells := make([]table.Cell, len(h.groupOf))
	for column := range cells {
		upper, lower := strings.TrimSpace(h.upper.At(column).Text), strings.TrimSpace(h.lower.At(column).Text)
		group := h.groupOf[column]
		switch {
		case lower == "":
			cells[column].Text = upper
		case group == "":
			cells[column].Text = strings.TrimSpace(upper + " " + lower)
		case uses[strings.ToLower(lower)] == 1 && hasRole(lower) && !hasRole(group+" "+lower):
			cells[column].Text = lower
		default:
			cells[column].Text = group + " " + lower
		}
	}
	return cells
}

func hasRole(name string) bool {
	const longestName = 100
	return name != "" && len(name) <= longestName &&
		(table.HeaderFor(table.Sites, name) != name || table.HeaderFor(table.Links, name) != name)
}

// countRoles leaves out single letters, which are as likely to be sites.
func countRoles(cells []table.Cell) int {
	return count(cells, func(c table.Cell) bool { return len(c.Text) > 1 && hasRole(c.Text) })
}

func count(cells []table.Cell, holds func(table.Cell) bool) (n int) {
	for _, cell := range cells {
		if holds(cell) {
			n++
		}
	}
	return n
}
