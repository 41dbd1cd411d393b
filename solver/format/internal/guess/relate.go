package guess

import (
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// Relate holds the tables against each other: the ends of links name sites. That shows which column
// the links go by, what a table with an unknown header holds, and where "source" is no end at all.
// It returns the tables that were left out and now are not.
func Relate(tables []*table.Table) (adopted []*table.Table) {
	for _, t := range ofKind(tables, table.Links) {
		if t.Takes(table.Source, table.Target) {
			adopted = append(adopted, findIDs(tables, t)...)
		}
	}
	known := siteNames(tables)
	for _, t := range tables {
		if t.Kind == table.Links && t.IsMap() && t.Takes(table.Source, table.Target) {
			checkEnds(t, known)
		}
		wasLeftOut := t.Kind == table.None
		isWanted := t.Kind == table.Links && !t.IsMap() || isOpen(t) && ofKind(tables, table.Links) == nil
		if isWanted && findEnds(t, known) && wasLeftOut {
			adopted = append(adopted, t)
		}
	}
	dropUndrawnSites(tables)
	return adopted
}

func ofKind(tables []*table.Table, kind table.Kind) (some []*table.Table) {
	for _, t := range tables {
		if t.Kind == kind {
			some = append(some, t)
		}
	}
	return some
}

// isOpen reports whether a table is left out only because its header is unknown.
func isOpen(t *table.Table) bool {
	return t.Kind == table.None && t.Unsure && !t.Hidden && t.Choices.Kind == ""
}

// names is a set of folded names.
type names map[string]bool

func (n names) add(t *table.Table, roles ...table.Role) names {
	for _, role := range roles {
		for cell := range t.Values(t.Column(role)) {
			n[table.Fold(cell.Shown())] = true
		}
	}
	return n
}

func (n names) has(c table.Cell) bool { return n[table.Fold(c.Shown())] }

func siteNames(tables []*table.Table) names {
	all := names{}
	for _, t := range ofKind(tables, table.Sites) {
		all.add(t, table.ID, table.Label)
	}
	return all
}

// findIDs looks for the column that a table's ends go by, if they are not the sites' ids or names.
func findIDs(tables []*table.Table, links *table.Table) (adopted []*table.Table) {
	if !slices.ContainsFunc(tables, func(t *table.Table) bool { return t.Kind == table.Sites || isOpen(t) }) {
		return nil
	}
	ends := names{}.add(links, table.Source, table.Target)
	covered := func(t *table.Table, column int) int {
		found, _ := t.Count(column, ends.has)
		return found
	}
	mayAdopt := len(siteNames(tables)) == 0
	for _, t := range tables {
		if t.Kind != table.Sites && (!isOpen(t) || !mayAdopt) || t.IsChosen(table.ID) ||
			2*max(covered(t, t.Column(table.ID)), covered(t, t.Column(table.Label))) >= min(len(ends), len(t.Rows)) {
			continue
		}
		column := free(t, func(column int) bool { return 5*covered(t, column) >= 4*len(ends) && isDistinct(t, column) })
		if column < 0 || len(ends) < 2 {
			continue
		}
		if t.Kind == table.None {
			t.Kind, t.Roles, mayAdopt = table.Sites, map[table.Role]int{}, false
			adopted = append(adopted, t)
		}
		t.Roles[table.ID] = column
		t.Notice("%s is read as the sites' ids, since the links go by it.", text.Quote(t.Header[column]))
	}
	return adopted
}

// findEnds takes two columns that name sites for the ends of links, in a table that has none.
func findEnds(t *table.Table, sites names) bool {
	if t.Takes(table.Source, table.Target) || t.IsChosen(table.Source) || t.IsChosen(table.Target) ||
		t.Takes(table.EndCoordinates...) {
		return false
	}
	var columns []int
	for column := range t.Header {
		found, all := t.Count(column, sites.has)
		role := t.RoleOf(column)
		if found > 0 && 5*found >= 4*all && (role == "" || role == table.Source || role == table.Target) {
			columns = append(columns, column)
		}
	}
	if len(columns) != 2 {
		return false
	}
	if t.Kind == table.None {
		t.Kind, t.Roles = table.Links, map[table.Role]int{}
	}
	t.Roles[table.Source], t.Roles[table.Target] = columns[0], columns[1]
	t.Notice("%s and %s are read as the links' ends, since they name the sites.",
		text.Quote(t.Header[columns[0]]), text.Quote(t.Header[columns[1]]))
	return true
}

// dropUndrawnSites skips the rows of a typed map that draw nothing, unless a link names them or they must be served.
func dropUndrawnSites(tables []*table.Table) {
	for _, t := range ofKind(tables, table.Sites) {
		if !t.ByHand || !t.IsMap() {
			continue
		}
		ends := names{}
		for _, links := range ofKind(tables, table.Links) {
			ends.add(links, table.Source, table.Target)
		}
		var skipped []string
		t.Rows = slices.DeleteFunc(t.Rows, func(row table.Row) bool {
			cell := func(role table.Role) table.Cell { return row.At(t.Column(role)) }
			isPlaced := row.Shape != nil || cell(table.Lon).Text != ""
			isUndrawn := !isPlaced && !ends.has(cell(table.ID)) && !ends.has(cell(table.Label)) &&
				!table.IsNeeded(cell(table.Level).Text)
			if isUndrawn {
				skipped = append(skipped, row.Where())
			}
			return isUndrawn
		})
		if skipped != nil {
			t.Notice("Skipped %s without a point: %s.", words.Count(len(skipped), "row"), words.List(skipped))
		}
	}
}
