package update

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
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
	m.links, m.arePieces = x.linksJoining(m.source, m.target)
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

// linksJoining returns the links between two sites, or else the pieces of one that was split.
func (x *Index) linksJoining(source, target string) (links []int, arePieces bool) {
	if links := x.linksBetween[pairOf(source, target)]; links != nil {
		return links, false
	}
	links = x.lineBetween(source, target)
	return links, links != nil
}

// matchEnds finds a row's two sites. Of namesakes it takes those that a link joins.
func (x *Index) matchEnds(said *solver.Link, areIDs bool) (m match) {
	sources, targets := x.sitesMeant(said.Source, areIDs), x.sitesMeant(said.Target, areIDs)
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
			if links, _ := x.linksJoining(m.source, m.target); links != nil || len(sources)+len(targets) == 2 {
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
		name, m.links = said.Label, x.linksNamed(said.Label)
	}
	switch {
	case x.linksByLabel.of(name) == nil && name != said.ID && x.linksWithID(name) != nil:
		return x.matchByName(&solver.Link{ID: name})
	case name == "" || m.links == nil && said.Source+said.Target != "":
		m.why = "the row names neither a link nor both of its ends"
	case m.links == nil:
		m.why = "there is no link " + text.Quote(name) + x.hintAtLink(name)
	case len(m.links) > 1 && x.isOneLine(m.links):
		m.arePieces = true
	case len(m.links) > 1:
		m.why = fmt.Sprintf("%s could be %s; give the id or the two ends of one",
			text.Quote(name), words.Count(len(m.links), "link"))
	}
	return m
}
