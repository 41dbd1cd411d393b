package update

import (
	"cmp"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/topology"
)

// mostCompared is the most namesakes or parallel links that a row is held against, one by one.
const mostCompared = 64

func (u *updater) updateSites(rows assemble.Rows) {
	var claims []claim[solver.Node]
	var hubClaims []claim[bool] // one for each of those
	var claimed []*assemble.SiteRow
	added := newSitesIn(rows)
	for i := range rows.Sites {
		halt.Check(u.ctx)
		row := &rows.Sites[i]
		from := u.newSource(row.Table, row.Row, row.Fault)
		if from.fault != nil {
			continue
		}
		c := claim[solver.Node]{source: from, name: row.Site.Name(), cells: u.siteCells(row)}
		switch found := u.findSites(row, added); {
		case len(found) == 1:
			c.target, c.name = found[0], u.Scenario.Nodes[found[0]].Name()
			u.noteSpelling(row.Site.Name(), c.name, u.Scenario.Nodes[found[0]].ID)
		case len(found) > 1:
			c.skip("%s could be %s", cmp.Or(quoted(c.name), "this position"), u.index.severalSites(found))
		case u.canAdd(c.source, &row.Site, added):
			c.target = len(u.before.Nodes) + added.numberOf(&row.Site)
		}
		if c.fault == nil {
			claims, claimed = append(claims, c), append(claimed, row)
			hubClaims = append(hubClaims, claim[bool]{c.source, c.target, c.name, hubCells(row)})
		}
	}
	skipContradictions(u.ctx, claims)
	skipContradictions(u.ctx, hubClaims)
	u.applyToSites(claims, hubClaims, claimed)
}

func quoted(name string) string {
	if name == "" {
		return ""
	}
	return text.Quote(name)
}

// findSites returns the sites that a row may be about.
func (u *updater) findSites(row *assemble.SiteRow, added *newSites) []int {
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
	if found == nil {
		return u.findRespelt(said, added)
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
	case isByName && said.ID != "" && (len(found) > 1 || sites[found[0]].Label != ""):
		return nil // another id at another place makes it a namesake
	}
	return found
}

// findRespelt is for a name that no site has. One that is spelt much the same must be near any place that it is given.
func (u *updater) findRespelt(said *solver.Node, added *newSites) []int {
	found := u.index.sitesBySpelling.of(plainly(said.Name()))
	at, isPlaced := spotOf(said)
	if places := added.places[keyOf(said)]; !isPlaced && places != nil {
		at, isPlaced = places[0], true
	}
	if !isPlaced {
		return found
	}
	return only(found[:min(len(found), mostCompared)], func(v int) bool {
		there := topology.PositionOf(&u.Scenario.Nodes[v])
		return there == nil || geometry.KmBetween(there, at[:], u.scale) <= sameTownKm
	})
}

func only[T any](items []T, passes func(T) bool) (some []T) {
	for _, item := range items {
		if passes(item) {
			some = append(some, item)
		}
	}
	return some
}

func (u *updater) siteCells(row *assemble.SiteRow) (cells []cell[solver.Node]) {
	said := &row.Site
	if said.ID != "" && said.Label != "" { // without an id, the name is only the way to find the site
		rename := func(site *solver.Node) bool {
			isRespelt := table.FoldListed(site.ID) != table.FoldListed(said.ID) &&
				plainly(said.Label) != "" && plainly(said.Label) == plainly(site.Name())
			if site.Name() == said.Label || isRespelt {
				return false
			}
			site.Label = said.Label
			return true
		}
		cells = append(cells, cell[solver.Node]{column: "name", show: (*solver.Node).Name, set: rename})
	}
	if row.HasLevel {
		level := func(site *solver.Node) *solver.Level { return &site.Require }
		show := func(site *solver.Node) string { return site.Require.String() }
		cells = append(cells, fieldCell("level", level, said.Require, show))
	}
	// The streets place their junctions.
	if topology.PositionOf(said) != nil && (!said.Junction || u.before.Drops == nil) {
		cells = append(cells, u.positionCell(said))
	}
	cells = append(cells, amountCells(row)...)
	data := func(site *solver.Node) *solver.Fields { return &site.Data }
	return append(cells, dataCells(u.index, table.Sites, said.Data, data)...)
}

func (u *updater) applyToSites(claims []claim[solver.Node], hubClaims []claim[bool], rows []*assemble.SiteRow) {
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
		u.applyToHub(hubClaims[i], s.Nodes[v].ID)
		if said := &rows[i].Site; said.ID != "" { // the links of this update may go by either
			u.index.sitesByID.add(said.ID, v)
			u.index.sitesByName.add(said.Label, v)
		}
	}
	for _, site := range s.Nodes[len(u.before.Nodes):] {
		u.Added = append(u.Added, Addition{Kind: siteKind, Name: site.Name(), Details: describeSite(&site)})
	}
}
