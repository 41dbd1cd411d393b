package update

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/topology"
)

// isDrawn reports whether a row is a line that does not name its sites.
func isDrawn(row *assemble.LinkRow) bool {
	return row.Row.Shape != nil && len(row.Row.Shape.Lines) > 0 && (row.Link.Source == "" || row.Link.Target == "")
}

// matchDrawn finds the links that some lines were made into when they arrived before. Ids alone would not
// do, as each layer numbers its lines from 1. A line that is new gets no links, and is no pieces.
func (u *updater) matchDrawn(rows []*linkRow) {
	if len(rows) == 0 {
		return
	}
	space := course.SpaceOf(u.before)
	var parts []*course.Course
	var rowOfPart []int
	missing := make([]float64, len(rows)) // the metres of each line that no link covers
	for n, row := range rows {
		halt.Check(u.ctx)
		for _, line := range row.Row.Shape.Lines {
			if part := space.Of(&solver.Link{Route: line}, &solver.Node{}, &solver.Node{}); part != nil {
				parts, rowOfPart = append(parts, part), append(rowOfPart, n)
				missing[n] += part.Metres()
			}
		}
		row.drawnKm, u.lineMetres = missing[n]/1000, append(u.lineMetres, missing[n])
	}
	index := course.NewIndex(u.ctx, parts)
	for i := range u.before.Links {
		halt.Check(u.ctx)
		link := &u.before.Links[i]
		c := space.Of(link, u.siteBefore(link.Source), u.siteBefore(link.Target))
		if c == nil || link.Kind == solver.Drop || link.Suggested {
			continue
		}
		for _, n := range linesUnder(space, c, index, rowOfPart) {
			if couldComeFrom(link, rows[n].Table.Layer) {
				rows[n].links, missing[n] = append(rows[n].links, i), missing[n]-c.Metres()
			}
		}
	}
	const slackMetres = 1
	for n, row := range rows {
		row.arePieces = row.links != nil && missing[n] <= slackMetres
		if !row.arePieces {
			row.links = u.redrawn(row)
		} else if u.runsAlongOthers(row) {
			row.links = nil
		}
	}
}

// runsAlongOthers reports whether a line was merged into others, whose names and data are not its own to change.
func (u *updater) runsAlongOthers(row *linkRow) bool {
	first := &u.before.Links[row.links[0]]
	return slices.ContainsFunc(row.links, func(i int) bool {
		link := &u.before.Links[i]
		return link.Label != first.Label || link.Kind == solver.Street && row.Table.Layer == table.Built
	})
}

func (u *updater) siteBefore(id string) *solver.Node { return &u.before.Nodes[u.index.siteWithID[id]] }

func couldComeFrom(link *solver.Link, layer table.Layer) bool {
	switch layer {
	case table.Streets:
		return link.Kind == solver.Street
	case table.Built:
		return link.Status == solver.Built
	}
	return true
}

// linesUnder returns the lines that a course runs along. Towards its ends it may leave them, to mend a gap.
func linesUnder(space course.Space, c *course.Course, index *course.Index, lineOfPart []int) (lines []int) {
	const asNearMetres = 0.001 // as a copy is, unlike a line that only meets a short piece
	for sample, share := range []float64{0.25, 0.5, 0.75} {
		var here []int
		nearest := math.Inf(1)
		for hit, metres := range index.Nearest(space.Point(c.PositionAt(share*c.Metres())), 2*course.Touching) {
			nearest = min(nearest, metres)
			if metres > nearest+asNearMetres || len(here) == mostCompared {
				break
			}
			here = append(here, lineOfPart[hit.Course])
		}
		lines = only(here, func(line int) bool { return sample == 0 || slices.Contains(lines, line) })
		if lines == nil {
			break
		}
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

// redrawn returns the link that has a line's id and its two ends, if there is one.
func (u *updater) redrawn(row *linkRow) []int {
	links, route := u.index.linksByID.of(row.Link.ID), row.Link.Route
	if len(links) != 1 || route == nil || !couldComeFrom(&u.before.Links[links[0]], row.Table.Layer) {
		return nil
	}
	isAt := func(id string, end int) bool {
		at := topology.PositionOf(u.index.site(id))
		return at != nil && geometry.KmBetween(at, route[end], u.scale) <= samePlaceKm
	}
	link, last := &u.before.Links[links[0]], len(route)-1
	if isAt(link.Source, 0) && isAt(link.Target, last) || isAt(link.Target, 0) && isAt(link.Source, last) {
		return links
	}
	return nil
}
