// Package guess holds what a table's header suggests against the table's values. A guess
// that they contradict is dropped, and what no header tells is found from them.
package guess

import (
	"maps"
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// Roles gives each role the column that its header and its values bear out.
func Roles(t *table.Table) {
	before := t.Roles
	doubts := recognise(t)
	if t.Exact {
		return
	}
	for _, role := range table.RolesOf[t.Kind] { // those that the values told, where no header did
		column, told := before[role]
		if told && !t.Takes(role) && t.RoleOf(column) == "" && isByValues(t, role, column) {
			t.Roles[role] = column
		}
	}
	settleDates(t, before)
	dropHalves(t)
	findPlace(t)
	findLabel(t)
	for _, role := range table.RolesOf[t.Kind] {
		if d, doubted := doubts[role]; doubted && !t.Takes(role) && t.RoleOf(d.column) == "" {
			t.Notice("%s is kept as data, not read as the %s: %s.", text.Quote(t.Header[d.column]), role, d.why)
		}
	}
	noteRivals(t)
}

// A doubt is why a column did not get the role that its header suggests.
type doubt struct {
	column int
	why    string
}

func recognise(t *table.Table) map[table.Role]doubt {
	doubts := map[table.Role]doubt{}
	fits := func(role table.Role, column int, likeness table.Likeness) bool {
		if t.Exact {
			return fitsExport(t, role, column, likeness)
		}
		why := objection(t, role, column, likeness)
		if _, known := doubts[role]; why != "" && why != unremarkable && !known {
			doubts[role] = doubt{column: column, why: why}
		}
		return why == ""
	}
	t.Roles = table.Recogniser{Choices: t.Choices, Fits: fits}.Roles(t.Kind, t.Header)
	return doubts
}

// fitsExport takes only Twinpath's own headers, since any other may be a user's that an earlier release
// did not know as a role's. A column that every export has may have been renamed.
func fitsExport(t *table.Table, role table.Role, column int, likeness table.Likeness) bool {
	alwaysWritten := []table.Role{table.Level, table.Source, table.Target, table.Cost}
	neverWritten := append([]table.Role{table.Place, table.LengthUnit, table.Currency}, table.EndCoordinates...)
	switch {
	case t.Header[column] != string(role):
		return t.ByHand && likeness == table.Usual && slices.Contains(alwaysWritten, role)
	case role == table.SiteKind:
		return objection(t, role, column, likeness) == ""
	}
	return !slices.Contains(neverWritten, role)
}

func isByValues(t *table.Table, role table.Role, column int) bool {
	isShapes := (role == table.Route || role == table.Place) && holdsShapes(t, column)
	return !t.IsChosen(role) && (isShapes || t.Unsure && table.LikenessOf(t.Header[column], role) == table.Unlike)
}

// settleDates decides on a table whose only ends look like years. They may be the dates of sites, or ids after all.
func settleDates(t *table.Table, byHeader map[table.Role]int) {
	if t.Kind != table.Links || t.Takes(table.Source, table.Target) || t.IsMap() || t.Takes(table.EndCoordinates...) {
		return
	}
	asSites := *t
	asSites.Kind = table.Sites
	recognise(&asSites)
	if t.ByHand && t.Choices.Kind == "" && asSites.Takes(table.Lon, table.Lat) {
		*t = asSites
		return
	}
	if byHeader == nil {
		byHeader = table.Recogniser{Choices: t.Choices}.Roles(t.Kind, t.Header)
	}
	for _, end := range []table.Role{table.Source, table.Target} {
		if column, found := byHeader[end]; found && table.LikenessOf(t.Header[column], end) != table.Loose {
			t.Roles[end] = column
		}
	}
}

// dropHalves drops the roles that mean nothing without another.
func dropHalves(t *table.Table) {
	drop := func(roles ...table.Role) {
		if !slices.ContainsFunc(roles, t.IsChosen) {
			maps.DeleteFunc(t.Roles, func(role table.Role, _ int) bool { return slices.Contains(roles, role) })
		}
	}
	isPlaced := t.Takes(table.Lon, table.Lat) || t.Takes(table.X, table.Y) || t.Takes(table.Place) || t.IsMap()
	for _, pair := range [][]table.Role{{table.Lon, table.Lat}, {table.X, table.Y}, {table.DrawX, table.DrawY}} {
		// Half a position under a usual header is a mistake, which is reported.
		isUsual := func(role table.Role) bool { return table.LikenessOf(t.Heading(role), role) == table.Usual }
		if !t.Takes(pair...) && (isPlaced || !t.ByHand || !slices.ContainsFunc(pair, isUsual)) {
			drop(pair...)
		}
	}
	if t.IsMap() && !t.Takes(table.Source, table.Target) {
		drop(table.Source, table.Target)
	}
	if !t.Takes(table.EndCoordinates...) {
		drop(table.EndCoordinates...)
	}
	if !t.Takes(table.Length) {
		drop(table.LengthUnit)
	}
	if !t.Takes(table.Cost) {
		drop(table.Currency)
	}
}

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

// noteRivals says where another column could have had a role that decides the answer.
func noteRivals(t *table.Table) {
	for _, role := range []table.Role{table.Cost, table.Length, table.Level, table.Status} {
		if !t.Takes(role) || t.IsChosen(role) {
			continue
		}
		rival := free(t, func(column int) bool {
			likeness := table.LikenessOf(t.Header[column], role)
			return likeness != table.Unlike && hasValues(t, column) &&
				objection(t, role, column, max(likeness, table.Within)) == ""
		})
		if rival >= 0 {
			t.Notice("%s is read as the %s, and %s is kept as data.",
				text.Quote(t.Heading(role)), role, text.Quote(t.Header[rival]))
		}
	}
	if t.Kind != table.Links || t.Takes(table.Cost) {
		return
	}
	rate := free(t, func(column int) bool { return table.IsCostRate(t.Header[column]) && mostly(t, column, isAmount) })
	if rate >= 0 {
		t.Notice("%s is kept as data: it is a rate, not the cost of a link.", text.Quote(t.Header[rate]))
	}
}
