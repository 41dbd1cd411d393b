package update

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// mostCompared is the most namesakes or parallel links that a row is held against, one by one.
const mostCompared = 64

// A newSite tells the rows that are about one new site: by its id, or else by its name and place.
type newSite struct {
	id, name string
	at       spot
}

func (u *updater) updateSites(rows assemble.Rows) {
	linked := map[string]bool{}
	for i := range rows.Links {
		linked[table.FoldListed(rows.Links[i].Link.Source)] = true
		linked[table.FoldListed(rows.Links[i].Link.Target)] = true
	}
	delete(linked, "")
	var claims []claim[solver.Node]
	var claimed []*assemble.SiteRow
	newSites := map[newSite]int{}
	for i := range rows.Sites {
		halt.Check(u.ctx)
		row := &rows.Sites[i]
		c := claim[solver.Node]{source: u.newSource(row.Table, row.Row), name: row.Site.Name(), cells: u.siteCells(row)}
		switch found := u.findSites(row); {
		case len(found) == 1:
			c.target, c.name = found[0], u.Scenario.Nodes[found[0]].Name()
		case len(found) > 1:
			c.skip("%s could be %s", cmp.Or(quoted(c.name), "this position"), u.index.severalSites(found))
		case u.canAdd(c.source, &row.Site, linked):
			key := newSite{id: table.FoldListed(row.Site.ID)}
			if key.id == "" {
				key.name = table.FoldListed(row.Site.Label)
				key.at, _ = spotOf(&row.Site)
			}
			newSites[key] = cmp.Or(newSites[key], len(newSites)+1)
			c.target = len(u.before.Nodes) + newSites[key]
		}
		if c.fault == nil {
			claims, claimed = append(claims, c), append(claimed, row)
		}
	}
	skipContradictions(u.ctx, claims)
	u.applyToSites(claims, claimed)
}

func quoted(name string) string {
	if name == "" {
		return ""
	}
	return text.Quote(name)
}

// findSites returns the sites that a row may be about.
func (u *updater) findSites(row *assemble.SiteRow) []int {
	said, sites := &row.Site, u.Scenario.Nodes
	at, isPlaced := spotOf(said)
	if said.Name() == "" && isPlaced {
		return u.index.sitesAt[at]
	}
	found := u.index.sitesCalled(said.ID, true)
	isByName := found == nil
	if isByName {
		found = u.index.sitesCalled(said.Label, false)
	}
	if !isPlaced {
		return found
	}
	hasName := func(v int) bool { return table.FoldListed(sites[v].Name()) == table.FoldListed(said.Name()) }
	here := only(u.index.sitesAt[at], hasName)
	if here == nil && len(found) <= mostCompared {
		here = only(found, func(v int) bool { return u.kmApart(&sites[v], said) <= samePlaceKm })
	}
	switch {
	case here != nil && (isByName || len(found) > 1):
		return here
	case isByName && said.ID != "" && (len(found) > 1 || found != nil && sites[found[0]].Label != ""):
		return nil // another id at another place makes it a namesake
	}
	return found
}

func only[T any](items []T, passes func(T) bool) (some []T) {
	for _, item := range items {
		if passes(item) {
			some = append(some, item)
		}
	}
	return some
}

// canAdd skips a row that is more likely a slip than a new site.
func (u *updater) canAdd(row *source, site *solver.Node, linked map[string]bool) bool {
	at, isPlaced := spotOf(site)
	isRespelt := func(v int) bool { return table.Letters(u.Scenario.Nodes[v].Name()) == table.Letters(site.Name()) }
	here := u.index.sitesAt[at]
	switch respelt := slices.IndexFunc(here[:min(len(here), mostCompared)], isRespelt); {
	case site.Junction && u.before.Drops != nil:
		row.skip("the streets have no junction %s", text.Quote(site.Name()))
	case isPlaced && respelt >= 0:
		row.skip("there is no site %s; did you mean %s, which is at that place?",
			text.Quote(site.Name()), text.Quote(u.Scenario.Nodes[here[respelt]].Name()))
	case isPlaced || linked[table.FoldListed(site.ID)] || linked[table.FoldListed(site.Label)]:
		return true
	case site.Name() == "":
		row.skip("the row has no id, name or position")
	default:
		row.skip("there is no site %s, and a new one needs a position or a link%s",
			text.Quote(site.Name()), u.index.hintAtSite(site.Name()))
	}
	return false
}

func (u *updater) siteCells(row *assemble.SiteRow) (cells []cell[solver.Node]) {
	said := &row.Site
	if said.ID != "" && said.Label != "" { // without an id, the name is only the way to find the site
		cells = append(cells, cell[solver.Node]{column: "name", show: (*solver.Node).Name, set: func(site *solver.Node) bool {
			if site.Name() == said.Label {
				return false
			}
			site.Label = said.Label
			return true
		}})
	}
	if row.HasLevel {
		level := func(site *solver.Node) *solver.Level { return &site.Require }
		show := func(site *solver.Node) string { return site.Require.String() }
		cells = append(cells, fieldCell("level", level, said.Require, show))
	}
	if positionOf(said) != nil && (!said.Junction || u.before.Drops == nil) { // the streets place their junctions
		cells = append(cells, u.positionCell(said))
	}
	data := func(site *solver.Node) *solver.Fields { return &site.Data }
	return append(cells, dataCells(u.index, table.Sites, said.Data, data)...)
}

func (u *updater) applyToSites(claims []claim[solver.Node], rows []*assemble.SiteRow) {
	s := u.Scenario
	added := map[int]int{}
	for i, c := range claims {
		halt.Check(u.ctx)
		if c.fault != nil {
			continue
		}
		v := c.target
		if v < len(u.before.Nodes) {
			u.Changed = append(u.Changed, c.apply(siteKind, &s.Nodes[v])...)
		} else if earlier, isAdded := added[v]; isAdded {
			v = earlier
			c.apply(siteKind, &s.Nodes[v])
		} else {
			added[v], v, c.hasEffect = len(s.Nodes), len(s.Nodes), true
			u.addSite(rows[i])
			c.apply(siteKind, &s.Nodes[v])
		}
		if said := &rows[i].Site; said.ID != "" { // the links of this update may go by either
			u.index.sitesByID.add(said.ID, v)
			u.index.sitesByName.add(said.Label, v)
		}
	}
	for _, site := range s.Nodes[len(u.before.Nodes):] {
		u.Added = append(u.Added, Addition{Kind: siteKind, Name: site.Name(), Details: site.Require.String()})
	}
}

// addSite names a site and gives it a level as an import does. Its data is left to the row's cells.
func (u *updater) addSite(row *assemble.SiteRow) {
	s, site := u.Scenario, row.Site
	site.Data = nil
	if !row.HasLevel && !row.Table.Takes(table.Level) && !site.Junction {
		site.Require = solver.Connected
	}
	wanted := cmp.Or(site.ID, site.Label, "site "+strconv.Itoa(len(s.Nodes)+1))
	site.ID = wanted
	for n := len(u.index.sitesByName.of(wanted)) + 1; u.index.hasSite(site.ID); n++ {
		site.ID = wanted + " (" + strconv.Itoa(max(n, 2)) + ")"
	}
	if site.Label == site.ID {
		site.Label = ""
	}
	s.Nodes = append(s.Nodes, site)
	u.index.addSite(len(s.Nodes) - 1)
}
