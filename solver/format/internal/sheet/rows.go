package sheet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\uFEFF' }

// tidy trims cells, undoes the guards that keep them text in a spreadsheet, and drops empty rows.
func tidy(rows []table.Row) []table.Row {
	kept := rows[:0]
	for _, row := range rows {
		last := 0
		for i := range row.Cells {
			s := strings.TrimFunc(row.Cells[i].Text, isBlank)
			if len(s) > 2 && strings.HasPrefix(s, `="`) && strings.HasSuffix(s, `"`) {
				s = s[2 : len(s)-1]
			}
			row.Cells[i].Text = s
			if s != "" {
				last = i + 1
			}
		}
		row.Cells = row.Cells[:last]
		if last > 0 {
			kept = append(kept, row)
		}
	}
	return kept
}

func filled(row table.Row) (count int) {
	for _, cell := range row.Cells {
		if cell.Text != "" {
			count++
		}
	}
	return count
}

func firstText(row table.Row) string {
	return row.Cells[slices.IndexFunc(row.Cells, func(c table.Cell) bool { return c.Text != "" })].Text
}

func isEmpty(c table.Cell) bool { return c.Text == "" }

func isComment(row table.Row) bool { return strings.HasPrefix(row.Cells[0].Text, "#") }

func hasNumber(row table.Row) bool { return slices.ContainsFunc(row.Cells, table.IsNumeric) }

func hasShape(row table.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c table.Cell) bool { return shape.Looks(c.Text) })
}
