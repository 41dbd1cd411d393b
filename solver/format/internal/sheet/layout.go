package sheet

import (
	"regexp"
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/table"
)

var arrows = []string{"->", "<->", "--", "-", "–", "→", "↔", "=>"}

// withoutArrows reads "A -> B 3" as "A B 3".
func withoutArrows(rows []table.Row) []table.Row {
	lacksArrow := func(row table.Row) bool {
		return !isComment(row) && (len(row.Cells) < 3 || !slices.Contains(arrows, row.Cells[1].Text))
	}
	if slices.ContainsFunc(rows, lacksArrow) {
		return rows
	}
	for i := range rows {
		if !isComment(rows[i]) {
			rows[i].Cells = slices.Delete(rows[i].Cells, 1, 2)
		}
	}
	return rows
}

// stacked puts a table of links that stands beside one of sites, or the other way round, below it.
func stacked(rows []table.Row) []table.Row {
	for i, row := range rows[:min(len(rows), sampleRows)] {
		start := slices.IndexFunc(row.Cells, func(c table.Cell) bool { return c.Text != "" })
		gap := start + slices.IndexFunc(row.Cells[start:], isEmpty)
		if hasNumber(row) {
			break
		}
		if gap < start {
			continue
		}
		left := asHeader(table.Row{Cells: row.Cells[:gap]}, table.Choices{})
		right := asHeader(table.Row{Cells: row.Cells[gap+1:]}, table.Choices{})
		if left == nil || right == nil || left.Kind == right.Kind || min(len(left.Roles), len(right.Roles)) < 2 {
			continue
		}
		var below []table.Row
		for j := i; j < len(rows); j++ {
			if cells := rows[j].Cells; len(cells) > gap {
				below = append(below, table.Row{Line: rows[j].Line, Cells: cells[gap+1:], Hidden: rows[j].Hidden})
				rows[j].Cells = cells[:gap:gap]
			}
		}
		return tidy(append(rows, below...))
	}
	return rows
}

// The Open Fibre Data Standard's CSV files name a column by its path, as in "spans/0/start".
var fibrePath = regexp.MustCompile(`^(nodes|spans)/0/`)

// withoutPaths leaves only the last part of such paths. The columns without one are the network's.
func withoutPaths(header []string) []string {
	if !slices.ContainsFunc(header, fibrePath.MatchString) {
		return header
	}
	plain := make([]string, len(header))
	for column, name := range header {
		plain[column] = fibrePath.ReplaceAllString(name, "")
		if plain[column] == name {
			plain[column] = table.UserPrefix + "network " + name
		}
	}
	return plain
}
