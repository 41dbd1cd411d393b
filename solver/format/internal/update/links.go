package update

import (
	"cmp"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A linkRow is a row with its match.
type linkRow struct {
	*assemble.LinkRow
	match
	from    *source
	claims  []claim[solver.Link]
	drawnKm float64 // of its line, if it names no sites
}

// A newLink tells the rows that are about one new link.
type newLink struct {
	ends pair
	id   string
}

func (u *updater) updateLinks(read []assemble.LinkRow) {
	rows := u.matchLinks(read)
	var claims []claim[solver.Link]
	newLinks := map[newLink]int{}
	for _, row := range rows {
		halt.Check(u.ctx)
		u.noteLinkSpellings(row)
		switch {
		case row.from.fault != nil:
		case row.why != "":
			row.from.skip("%s", row.why)
		case row.arePieces && row.links == nil:
		case row.arePieces:
			row.claims = u.claimPieces(row)
		case len(row.links) > 1:
			row.from.skip("%s join %s and %s; give the id or name of one", words.Count(len(row.links), "link"),
				text.Quote(u.index.site(row.source).Name()), text.Quote(u.index.site(row.target).Name()))
		case len(row.links) == 1:
			i := row.links[0]
			row.claims = []claim[solver.Link]{{row.from, i, u.index.linkName(&u.before.Links[i]), u.linkCells(row, i)}}
		case isDrawn(row.LinkRow):
			u.newLines, row.from.hasEffect = append(u.newLines, row), true
		case u.canAddLink(row):
			key := newLink{pairOf(row.source, row.target), table.FoldListed(row.Link.ID)}
			newLinks[key] = cmp.Or(newLinks[key], len(newLinks)+1)
			target, name := len(u.before.Links)+newLinks[key], u.index.linkName(new(row.blank()))
			row.claims = []claim[solver.Link]{{row.from, target, name, u.linkCells(row, -1)}}
		}
		claims = append(claims, row.claims...)
	}
	skipContradictions(u.ctx, claims)
	u.applyToLinks(only(rows, func(row *linkRow) bool { return row.from.fault == nil && row.claims != nil }))
}

func (u *updater) matchLinks(read []assemble.LinkRow) []*linkRow {
	rows := make([]*linkRow, len(read))
	namedByID := map[int]bool{}
	hasID := func(row *linkRow, i int) bool {
		return row.Link.ID != "" && table.FoldListed(u.before.Links[i].ID) == table.FoldListed(row.Link.ID)
	}
	var drawn []*linkRow
	for n := range read {
		halt.Check(u.ctx)
		row := &linkRow{LinkRow: &read[n], from: u.newSource(read[n].Table, read[n].Row, read[n].Fault)}
		if isDrawn(row.LinkRow) {
			drawn = append(drawn, row)
		} else {
			row.match = u.index.matchLink(row.LinkRow)
		}
		if len(row.links) == 1 && hasID(row, row.links[0]) {
			namedByID[row.links[0]] = true
		}
		rows[n] = row
	}
	isSingledOut := map[int]bool{}
	for _, row := range rows {
		halt.Check(u.ctx)
		if row.why != "" || row.arePieces {
			continue
		}
		// Beside a row that has a link's id, one with another id is a second link, and one with none is another's.
		free := only(row.links, func(i int) bool { return !namedByID[i] || hasID(row, i) })
		if free != nil || row.Link.ID != "" {
			row.links = free
		}
		row.links = u.narrow(row.links, row.LinkRow)
		if len(row.links) == 1 {
			isSingledOut[row.links[0]] = true
		}
	}
	u.settleParallels(rows, isSingledOut)
	u.matchDrawn(drawn)
	return rows
}

// canAddLink skips a row that would lay a second street or drop, as one of an earlier export would.
func (u *updater) canAddLink(row *linkRow) bool {
	source, target := u.index.site(row.source), u.index.site(row.target)
	switch {
	case source == target:
		row.from.skip("both ends are %s", text.Quote(source.Name()))
	case u.before.Drops != nil && row.IsOurs && (source.Junction || target.Junction):
		row.from.skip("no street or drop joins %s and %s any more",
			text.Quote(source.Name()), text.Quote(target.Name()))
	}
	return row.from.fault == nil
}

// blank returns a new link without what the row's cells give it.
func (row *linkRow) blank() solver.Link {
	said := &row.Link
	return solver.Link{
		Source: row.source, Target: row.target, Suggested: said.Suggested, Kind: said.Kind, Unknown: said.Unknown,
	}
}

func (u *updater) applyToLinks(rows []*linkRow) {
	s := u.Scenario
	added := map[int]int{}
	var shared []string
	hasCost := false
	for _, row := range rows {
		halt.Check(u.ctx)
		if row.arePieces {
			if u.applyToPieces(row) && len(row.links) > 1 {
				shared = append(shared, text.Quote(row.claims[0].name)+" ("+words.Count(len(row.links), "piece")+")")
				hasCost = hasCost || row.Link.Cost != nil
			}
			continue
		}
		c := &row.claims[0]
		if c.target < len(u.before.Links) {
			u.Changed = append(u.Changed, c.apply(linkKind, &s.Links[c.target])...)
			continue
		}
		if _, isAdded := added[c.target]; !isAdded {
			added[c.target], c.hasEffect = len(s.Links), true
			s.Links, u.newLinks = append(s.Links, row.blank()), append(u.newLinks, row.from)
		}
		c.apply(linkKind, &s.Links[added[c.target]])
	}
	if hasCost {
		u.notice("A row that names a line of several pieces changes them all, and they share its cost by length: %s.",
			words.List(shared))
	} else if shared != nil {
		u.notice("A row that names a line of several pieces changes them all: %s.", words.List(shared))
	}
	for i := len(u.before.Links); i < len(s.Links); i++ {
		link := &s.Links[i]
		details := strings.TrimSuffix(showStatus(link)+", "+u.showCost(link), ", ")
		u.Added = append(u.Added, Addition{linkKind, u.index.linkName(link), details})
	}
}
