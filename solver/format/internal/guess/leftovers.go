package guess

import (
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// free returns the first column without a role that passes a test, or -1.
func free(t *table.Table, passes func(column int) bool) int {
	for column := range t.Header {
		if t.RoleOf(column) == "" && passes(column) {
			return column
		}
	}
	return -1
}

func findPlace(t *table.Table) {
	isPlaced := t.Takes(table.Lon) || t.Takes(table.X) || t.Takes(table.Place) || t.IsMap()
	if t.Kind != table.Sites || !t.ByHand || isPlaced || t.IsChosen(table.Place) {
		return
	}
	if column := free(t, func(column int) bool { return mostly(t, column, isPair) }); column >= 0 {
		t.Roles[table.Place] = column
	}
}

// findLabel names the sites of a typed table by its first column of distinct words.
func findLabel(t *table.Table) {
	if t.Kind != table.Sites || !t.ByHand || t.Takes(table.ID) || t.Takes(table.Label) || t.IsChosen(table.Label) {
		return
	}
	column := free(t, func(column int) bool {
		numbers, all := t.Count(column, table.IsNumeric)
		return all == len(t.Rows) && 2*numbers < all && isDistinct(t, column)
	})
	if column >= 0 {
		t.Roles[table.Label] = column
		t.Notice("%s is read as the sites' names.", text.Quote(t.Header[column]))
	}
}

// findEndCoordinates takes two positions in a row of a link for those of its ends, in their order.
func findEndCoordinates(t *table.Table) {
	columns := table.CoordinatePairs(t.Header)
	if columns == nil || !t.Takes(table.Source, table.Target) || t.Takes(table.EndCoordinates...) ||
		slices.ContainsFunc(table.EndCoordinates, t.IsChosen) {
		return
	}
	if t.Column(table.Source) > t.Column(table.Target) {
		columns = slices.Concat(columns[2:], columns[:2])
	}
	for i, role := range table.EndCoordinates {
		t.Roles[role] = columns[i]
	}
}
