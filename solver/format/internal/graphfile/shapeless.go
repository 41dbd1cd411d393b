package graphfile

import "github.com/twinpath/twinpath/solver/format/internal/table"

// A guessedTable tells what the rows of a table would say under the usual roles of a kind.
type guessedTable struct {
	*table.Table
	roles map[table.Role]int
}

func guess(kind table.Kind, t *table.Table) guessedTable {
	return guessedTable{Table: t, roles: table.Recogniser{}.Roles(kind, t.Header)}
}

func (g guessedTable) text(row int, role table.Role) string {
	if column, found := g.roles[role]; found {
		return g.Rows[row].At(column).Text
	}
	return ""
}

func (g guessedTable) hasBoth(row int, a, b table.Role) bool {
	return g.text(row, a) != "" && g.text(row, b) != ""
}

// settleShapeless keeps the features without geometry that are links or sites all the same, and skips the others.
func (m *mapReader) settleShapeless() {
	if len(m.shapeless) == 0 {
		return
	}
	drawsNothing := len(m.Sites.Rows)+len(m.Links.Rows) == 0
	var all table.Table
	for i := range m.shapeless {
		m.shapeless[i].addTo(&all)
	}
	asLinks, asSites := guess(table.Links, &all), guess(table.Sites, &all)
	isLink := func(i int) bool { return asLinks.hasBoth(i, table.Source, table.Target) }
	for i := range m.shapeless {
		if isLink(i) {
			m.addShapeless(&m.Links, &m.shapeless[i])
		}
	}
	missing := m.missingEnds()
	for i := range m.shapeless {
		f := &m.shapeless[i]
		isNamed := missing[asSites.text(i, table.ID)] || missing[asSites.text(i, table.Label)]
		isPlaced := asSites.hasBoth(i, table.Lon, table.Lat) || asSites.hasBoth(i, table.X, table.Y)
		isNeeded := asSites.text(i, table.ID)+asSites.text(i, table.Label) != "" &&
			table.IsNeeded(asSites.text(i, table.Level))
		switch {
		case isLink(i):
		case f.Collapsed:
			m.remark(remarkCollapsed, f)
		case isNamed || isPlaced || isNeeded:
			m.addShapeless(&m.Sites, f)
		case f.Unreadable:
			m.remark(remarkUnreadable, f)
		case drawsNothing && len(m.Links.Rows) == 0 && len(all.Rows[i].Cells) > 0: // a table of sites, saved as a map
			m.addShapeless(&m.Sites, f)
		default:
			m.remark(remarkEmpty, f)
		}
	}
}

func (m *mapReader) addShapeless(t *table.Table, f *feature) {
	m.addRow(t, f)
	if f.Unreadable {
		m.remark(remarkUnplaced, f)
	}
}

// missingEnds returns the names that links give their ends, and that no site has so far.
func (m *mapReader) missingEnds() map[string]bool {
	missing := map[string]bool{}
	links, sites := guess(table.Links, &m.Links), guess(table.Sites, &m.Sites)
	for i := range links.Rows {
		missing[links.text(i, table.Source)] = true
		missing[links.text(i, table.Target)] = true
	}
	for i := range sites.Rows {
		delete(missing, sites.text(i, table.ID))
		delete(missing, sites.text(i, table.Label))
	}
	delete(missing, "")
	return missing
}
