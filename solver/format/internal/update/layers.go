package update

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/layers"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// addLines joins the lines that are new to the scenario, as an import joins a layer.
func (u *updater) addLines() {
	if u.newLines == nil {
		return
	}
	var arriving layers.Layers
	var tables []*table.Table
	counts := map[*table.Table]int{}
	for _, row := range u.newLines {
		file := ""
		if u.newLines[0].Table != u.newLines[len(u.newLines)-1].Table {
			file = row.Table.Name + ", "
		}
		line := assemble.LineOf(row.Link, row.Row, file)
		line.Link.Source, line.Link.Target, line.Link.Route = "", "", nil
		if row.Table.Layer == table.Streets {
			arriving.Streets = append(arriving.Streets, line)
		} else {
			arriving.Lines = append(arriving.Lines, line)
		}
		if counts[row.Table] == 0 {
			tables = append(tables, row.Table)
		}
		counts[row.Table]++
	}
	before, s := u.Scenario, *u.Scenario
	s.Nodes, s.Links = slices.Clone(s.Nodes), slices.Clone(s.Links)
	options := layers.Options{Lines: u.options.Lines}
	options.Lines.KmPerUnit = u.scale
	if len(u.newLines) < len(u.lineMetres) { // the few that were left out before must not widen their own snap
		options.Lines.SnapMetres = new(options.Lines.Snap(u.lineMetres))
	}
	u.Joined = layers.Add(u.ctx, &s, arriving, options)
	u.Notices = append(u.Notices, u.Joined.Notices...)
	kept := linksKept(before, &s)
	if len(s.Links) == len(before.Links) && !slices.Contains(kept, -1) && haveSameStatuses(before, &s) {
		u.notice("Nothing is added by %s that the scenario lacks.", words.Count(len(u.newLines), "line"))
		u.Unchanged += len(u.newLines)
		return
	}
	var unpriced []int
	for i, at := range kept {
		if at >= 0 {
			kept[i] = u.Origins[at]
		} else if s.Links[i].Cost == nil && s.Links[i].NeedsCost() {
			unpriced = append(unpriced, i)
		}
	}
	s.MapCredit = cmp.Or(s.MapCredit, u.options.MapCredit)
	u.Scenario, u.Origins, u.Unreached = &s, kept, u.Joined.Unreached
	u.priceByLength(unpriced)
	if unpriced != nil && s.Pricing == nil {
		u.notice("No cost is given for %s. Give a price per km.", words.Count(len(unpriced), "new link"))
	}
	roles := map[table.Layer]string{"": "links", table.Streets: "streets", table.Built: "built lines"}
	for _, t := range tables {
		details := words.Count(counts[t], "line") + ", as " + roles[t.Layer]
		u.Added = append(u.Added, Addition{Kind: layerKind, Name: t.Name, Details: details})
	}
}

// linksKept gives each link of the second scenario the index of the one with its ends in the first, or -1.
func linksKept(first, second *solver.Scenario) []int {
	between := make(map[pair][]int, len(first.Links))
	for i := range first.Links {
		ends := pair{first.Links[i].Source, first.Links[i].Target}
		between[ends] = append(between[ends], i)
	}
	kept := slices.Repeat([]int{-1}, len(second.Links))
	for i := range second.Links {
		if ends := (pair{second.Links[i].Source, second.Links[i].Target}); len(between[ends]) > 0 {
			kept[i], between[ends] = between[ends][0], between[ends][1:]
		}
	}
	return kept
}

func haveSameStatuses(a, b *solver.Scenario) bool {
	return slices.EqualFunc(a.Links, b.Links, func(p, q solver.Link) bool { return p.Status == q.Status })
}
