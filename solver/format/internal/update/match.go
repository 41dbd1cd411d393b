package update

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A match is what a row of links is about.
type match struct {
	source, target string // the ids of the sites that it names, if it names any
	links          []int  // none if it is new; parallel ones if it could be any of them
	arePieces      bool   // the links together are the one that the row means
	why            string // it is skipped
}

// EndsOf is an [assemble.EndsOf].
func (x *Index) EndsOf(row *assemble.LinkRow) (source, target string) {
	m := x.matchLink(row)
	if m.source == "" && len(m.links) == 1 {
		return x.scenario.Links[m.links[0]].Source, x.scenario.Links[m.links[0]].Target
	}
	return m.source, m.target
}

func (x *Index) matchLink(row *assemble.LinkRow) match {
	said := &row.Link
	if said.Source == "" || said.Target == "" {
		return x.matchByName(said)
	}
	m := x.matchEnds(said, row.IsOurs)
	if m.why != "" {
		return m
	}
	m.links = x.linksBetween[pairOf(m.source, m.target)]
	if m.links == nil {
		m.links = x.lineBetween(m.source, m.target)
		m.arePieces = m.links != nil
	}
	byID := x.linksWithID(said.ID)
	hasID := func(i int) bool { _, found := slices.BinarySearch(byID, i); return found }
	switch both := only(m.links, hasID); {
	case both != nil && m.arePieces:
	case both != nil:
		m.links = both
	case len(byID) > 1 && x.isOneLine(byID) && x.reaches(byID, m.source) && x.reaches(byID, m.target):
		m.links, m.arePieces = byID, true
	case byID != nil && (len(byID) == 1 || m.links != nil):
		m.why = fmt.Sprintf("the id %s is that of %s, which has other ends",
			text.Quote(said.ID), text.Quote(x.linkName(&x.scenario.Links[byID[0]])))
	}
	return m
}

// matchEnds finds a row's two sites. Of namesakes it takes those that a link joins.
func (x *Index) matchEnds(said *solver.Link, areIDs bool) (m match) {
	sources, targets := x.sitesCalled(said.Source, areIDs), x.sitesCalled(said.Target, areIDs)
	if sources == nil || targets == nil {
		name := said.Source
		if sources != nil {
			name = said.Target
		}
		return match{why: "there is no site " + text.Quote(name) + x.hintAtSite(name)}
	}
	var pairs []match
	for i := 0; i < len(sources) && len(sources)*len(targets) <= mostCompared; i++ {
		for _, w := range targets {
			m = match{source: x.scenario.Nodes[sources[i]].ID, target: x.scenario.Nodes[w].ID}
			if len(sources)+len(targets) == 2 || x.linksBetween[pairOf(m.source, m.target)] != nil ||
				x.lineBetween(m.source, m.target) != nil {
				pairs = append(pairs, m)
			}
		}
	}
	if len(pairs) == 1 {
		return pairs[0]
	}
	name, namesakes := said.Source, sources
	if len(sources) == 1 {
		name, namesakes = said.Target, targets
	}
	return match{why: fmt.Sprintf("%s could be %s", text.Quote(name), x.severalSites(namesakes))}
}

func (x *Index) severalSites(sites []int) string {
	var ids []string
	for _, v := range sites[:min(len(sites), words.Listed)] {
		ids = append(ids, text.Quote(x.scenario.Nodes[v].ID))
	}
	return words.Count(len(sites), "site") + ", with the ids " + words.Sample(ids, len(sites))
}

func (x *Index) matchByName(said *solver.Link) (m match) {
	name := cmp.Or(said.ID, said.Label)
	m.links = x.linksCalled(said.ID)
	if m.links == nil && said.Label != "" {
		name, m.links = said.Label, x.linksByLabel.of(said.Label)
	}
	switch {
	case m.links == nil && name != said.ID && x.linksWithID(name) != nil:
		return x.matchByName(&solver.Link{ID: name})
	case name == "" || m.links == nil && said.Source+said.Target != "":
		m.why = "the row names neither a link nor both of its ends"
	case m.links == nil:
		m.why = "there is no link " + text.Quote(name) + x.hintAtLink(name)
	case len(m.links) > 1 && x.isOneLine(m.links):
		m.arePieces = true
	case len(m.links) > 1:
		m.why = fmt.Sprintf("%s could be %s; give its two ends", text.Quote(name), words.Count(len(m.links), "link"))
	}
	return m
}

// narrow keeps those of some parallel links that have a row's index, name or route.
func (u *updater) narrow(links []int, row *assemble.LinkRow) []int {
	said := &row.Link
	for _, fits := range []func(i int) bool{
		func(i int) bool { return i == row.Index },
		func(i int) bool {
			return said.Label != "" && table.Fold(u.before.Links[i].Label) == table.Fold(said.Label)
		},
		func(i int) bool { return hasSameBends(u.before.Links[i].Route, said.Route, u.scale) },
	} {
		if len(links) < 2 {
			break
		}
		if some := only(links, fits); some != nil {
			links = some
		}
	}
	return links
}

// pairOff matches as many rows as there are parallel links, as in an export: each row that says nothing
// new of a link with that link, and then a last row with the last link.
func (u *updater) pairOff(rows []*linkRow) {
	links := slices.Clone(rows[0].links)
	if len(rows) != len(links) || len(links) > mostCompared {
		return
	}
	var open []*linkRow
	for _, row := range rows {
		fits := func(i int) bool { return !wouldChange(u.linkCells(row, i), u.before.Links[i]) }
		at := slices.IndexFunc(links, fits)
		if at < 0 {
			open = append(open, row)
			continue
		}
		row.links = []int{links[at]}
		links = slices.Delete(links, at, at+1)
	}
	for _, row := range open {
		row.links = links
	}
}
