package update

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/topology"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// noteUnreadCosts warns of a table that brings links only a new column of figures, as a price list under an
// unknown header does. It must come before the rows' columns are added to the index.
func (u *updater) noteUnreadCosts(rows []assemble.LinkRow) {
	isNoted := map[*table.Table]bool{}
	for i := range rows {
		halt.Check(u.ctx)
		row, t := &rows[i], rows[i].Table
		if isNoted[t] || row.IsOurs || isDrawn(row) ||
			t.Takes(table.Cost) || t.Takes(table.Length) || t.Takes(table.Status) {
			continue
		}
		var columns []string
		for _, field := range row.Link.Data {
			isNew := u.index.columns[table.Links][table.Fold(field.Name)] == ""
			if isNew && table.IsNumeric(table.Cell{Text: textOf(field)}) {
				columns = append(columns, text.Quote(field.Name))
			}
		}
		if columns != nil {
			isNoted[t] = true
			u.notice("No column of %s is read as the cost. If one holds it, say which. Figures stand under %s.",
				t.Name, words.List(columns))
		}
	}
}

// noteDoubts warns of positions that are taken as they stand, but look like slips.
func (u *updater) noteDoubts(newSites []solver.Node) {
	if moves := u.longMoves(); moves != nil {
		u.notice("Moved far: %s. If a row is about another site of that name, give it a name of its own.",
			words.List(moves))
	}
	if twins := u.twinsAmong(newSites); twins != nil {
		u.notice("New, but perhaps there already: %s.", words.List(twins))
	}
	if strays := u.straysAmong(newSites); strays != nil {
		u.notice("Far from the other sites: %s. Check the order and the signs of the coordinates.", words.List(strays))
	}
}

func (u *updater) longMoves() (moves []string) {
	for v := range u.before.Nodes {
		old, site := &u.before.Nodes[v], u.index.site(u.before.Nodes[v].ID)
		if km := u.kmApart(old, site); topology.PositionOf(old) != nil && km > sameTownKm {
			moves = append(moves, text.Quote(site.Name())+" by "+words.Km(km))
		}
	}
	return moves
}

// twinsAmong names the new sites that stand on an old one, or near one of their name.
func (u *updater) twinsAmong(newSites []solver.Node) (twins []string) {
	for n := range newSites {
		halt.Check(u.ctx)
		site := &newSites[n]
		at, isPlaced := spotOf(site)
		if !isPlaced {
			continue
		}
		for _, others := range [][]int{u.index.sitesBySpelling.of(plainly(site.Name())), u.index.sitesAt[at]} {
			isTwin := func(v int) bool {
				return v < len(u.before.Nodes) && u.kmApart(u.index.site(u.before.Nodes[v].ID), site) <= sameTownKm
			}
			if i := slices.IndexFunc(others[:min(len(others), mostCompared)], isTwin); i >= 0 {
				twins = append(twins, text.Quote(site.Name())+" beside "+text.Quote(u.before.Nodes[others[i]].Name()))
				break
			}
		}
	}
	return twins
}

// straysAmong names the new sites that are much farther from one old site than any other old site is.
func (u *updater) straysAmong(newSites []solver.Node) (strays []string) {
	const leastKm = 50
	var first []float64
	var reachKm float64
	for v := range u.before.Nodes {
		if at := topology.PositionOf(&u.before.Nodes[v]); first == nil {
			first = at
		} else if at != nil {
			reachKm = max(reachKm, geometry.KmBetween(first, at, u.scale))
		}
	}
	for n := range newSites {
		if at := topology.PositionOf(&newSites[n]); at != nil && reachKm > 0 {
			if km := geometry.KmBetween(first, at, u.scale); km > max(2*reachKm, leastKm) {
				strays = append(strays, text.Quote(newSites[n].Name()))
			}
		}
	}
	return strays
}
