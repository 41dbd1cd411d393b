package sheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// SettleNotes skips the rows that [Sift] took for notes, and says so. But a row that starts with a name such
// as "#1" goes back among the sites, if a link or one of the known sites has that name.
func SettleNotes(tables []*table.Table, known []solver.Node) {
	if !slices.ContainsFunc(tables, func(t *table.Table) bool { return len(t.Notes) > 0 }) {
		return
	}
	names := hashedEnds(tables)
	for _, site := range known {
		names[table.Fold(site.ID)], names[table.Fold(site.Label)] = true, true
	}
	for _, t := range tables {
		var notes []table.Row
		for _, row := range t.Notes {
			isNamed := isComment(row) && names[table.Fold(row.Cells[0].Text)]
			if t.Kind == table.Sites && isNamed && len(row.Cells) <= len(t.Header) {
				t.Rows = append(t.Rows, row)
			} else {
				notes = append(notes, row)
			}
		}
		if len(notes) < len(t.Notes) {
			slices.SortStableFunc(t.Rows, func(a, b table.Row) int { return cmp.Compare(a.Line, b.Line) })
		}
		t.Notes = nil
		skip(t, "note", notes)
	}
}

// hashedEnds returns the ends of links that start with "#". If all of them start a typed row, it returns none:
// those links may have been commented out along with their sites.
func hashedEnds(tables []*table.Table) map[string]bool {
	ends, areNames := map[string]bool{}, false
	for _, t := range tables {
		for _, role := range []table.Role{table.Source, table.Target} {
			for cell := range t.Values(t.Column(role)) {
				if strings.HasPrefix(cell.Text, "#") {
					ends[table.Fold(cell.Text)] = true
					areNames = areNames || !t.ByHand || t.Column(role) > 0
				}
			}
		}
	}
	if !areNames {
		clear(ends)
	}
	return ends
}
