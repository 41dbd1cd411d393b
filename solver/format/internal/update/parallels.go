package update

import (
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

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

// settleParallels is for the rows that fit several links. Those that other rows have singled out are not meant.
func (u *updater) settleParallels(rows []*linkRow, isSingledOut map[int]bool) {
	type parallels struct{ first, count int }
	undecided := map[parallels][]*linkRow{}
	for _, row := range rows {
		halt.Check(u.ctx)
		if row.why != "" || row.arePieces {
			continue
		}
		if free := only(row.links, func(i int) bool { return !isSingledOut[i] }); free != nil {
			row.links = free
		}
		if len(row.links) > 1 {
			group := parallels{row.links[0], len(row.links)}
			undecided[group] = append(undecided[group], row)
		}
	}
	for _, group := range undecided {
		u.pairOff(group)
	}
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
