package update

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// A newSite tells the rows that are about one new site: by its id, or else by its name and place.
type newSite struct {
	id, name string
	at       spot
}

func keyOf(site *solver.Node) newSite {
	if site.ID != "" {
		return newSite{id: table.FoldListed(site.ID)}
	}
	return newSite{name: table.FoldListed(site.Label)}
}

// newSites numbers the sites that rows add.
type newSites struct {
	numbers  map[newSite]int
	places   map[newSite][]spot // up to two that rows give a site
	isLinked map[string]bool    // by a folded name
}

func newSitesIn(rows assemble.Rows) *newSites {
	n := &newSites{numbers: map[newSite]int{}, places: map[newSite][]spot{}, isLinked: map[string]bool{}}
	for i := range rows.Links {
		n.isLinked[table.FoldListed(rows.Links[i].Link.Source)] = true
		n.isLinked[table.FoldListed(rows.Links[i].Link.Target)] = true
	}
	delete(n.isLinked, "")
	for i := range rows.Sites {
		key := keyOf(&rows.Sites[i].Site)
		if at, isPlaced := spotOf(&rows.Sites[i].Site); isPlaced && key != (newSite{}) &&
			len(n.places[key]) < 2 && !slices.Contains(n.places[key], at) {
			n.places[key] = append(n.places[key], at)
		}
	}
	return n
}

// isAnchored reports whether the rows give a site without a position one place, or else a link.
func (n *newSites) isAnchored(site *solver.Node) bool {
	if places := n.places[keyOf(site)]; places != nil {
		return len(places) == 1
	}
	return n.isLinked[table.FoldListed(site.ID)] || n.isLinked[table.FoldListed(site.Label)]
}

// numberOf counts from 1.
func (n *newSites) numberOf(site *solver.Node) int {
	key := keyOf(site)
	if at, isPlaced := spotOf(site); isPlaced && key.id == "" && len(n.places[key]) != 1 {
		key.at = at
	}
	n.numbers[key] = cmp.Or(n.numbers[key], len(n.numbers)+1)
	return n.numbers[key]
}

// canAdd skips a row that is more likely a slip than a new site.
func (u *updater) canAdd(row *source, site *solver.Node, added *newSites) bool {
	at, isPlaced := spotOf(site)
	isRespelt := func(v int) bool { return table.Letters(u.Scenario.Nodes[v].Name()) == table.Letters(site.Name()) }
	here := u.index.sitesAt[at]
	switch respelt := slices.IndexFunc(here[:min(len(here), mostCompared)], isRespelt); {
	case site.Junction && u.before.Drops != nil:
		row.skip("the streets have no junction %s", text.Quote(site.Name()))
	case isPlaced && respelt >= 0:
		row.skip("there is no site %s; did you mean %s, which is at that place?",
			text.Quote(site.Name()), text.Quote(u.Scenario.Nodes[here[respelt]].Name()))
	case isPlaced || added.isAnchored(site):
		return true
	case site.Name() == "":
		row.skip("the row has no id, name or position")
	default:
		row.skip("there is no site %s, and a new one needs a position or a link%s",
			text.Quote(site.Name()), u.index.hintAtSite(site.Name()))
	}
	return false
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
