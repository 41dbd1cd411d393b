package update

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/edits"
	"github.com/twinpath/twinpath/solver/format/internal/lines"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/internal/topology"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

// linkCells returns what a row says of a link, which is new if its index is -1.
func (u *updater) linkCells(row *linkRow, index int) []cell[solver.Link] {
	said, link := &row.Link, new(row.blank())
	if index >= 0 {
		link = &u.before.Links[index]
	}
	var cells []cell[solver.Link]
	if said.ID != "" && link.ID == "" && row.source != "" {
		id := func(link *solver.Link) *string { return &link.ID }
		cells = append(cells, fieldCell("id", id, said.ID, func(link *solver.Link) string { return link.ID }))
	}
	// A build list repeats the costs that follow length, and has no record of them.
	isRepeated := said.Cost != nil && plan.FollowsLength(*said) && link.Cost != nil &&
		edits.SameCost(*said.Cost, *link.Cost)
	if said.Cost != nil && !isRepeated {
		cells = append(cells, u.costCell(*said.Cost))
	}
	if said.Length != nil {
		cells = append(cells, lengthCell(*said.Length))
	}
	// A straight line only draws a link, and the streets are not redrawn piece by piece.
	if len(said.Route) > 2 && link.Kind == "" {
		cells = append(cells, u.routeCell(row, link))
	}
	return append(cells, u.sharedCells(row)...)
}

// sharedCells are those that hold for each piece of a link as they do for the whole.
func (u *updater) sharedCells(row *linkRow) (cells []cell[solver.Link]) {
	said := &row.Link
	isFoundOtherwise := row.source != "" || isDrawn(row.LinkRow) || u.index.linksWithID(said.ID) != nil
	if said.Label != "" && isFoundOtherwise {
		label := func(link *solver.Link) *string { return &link.Label }
		show := func(link *solver.Link) string { return link.Label }
		cells = append(cells, fieldCell("name", label, said.Label, show))
	}
	if row.HasStatus {
		cells = append(cells, statusCell(said))
	}
	if typed := typedDucts(said); typed != nil {
		cells = append(cells, ductsCell(typed))
	}
	data := func(link *solver.Link) *solver.Fields { return &link.Data }
	return append(cells, dataCells(u.index, table.Links, said.Data, data)...)
}

func showStatus(link *solver.Link) string { return string(cmp.Or(link.Status, solver.Candidate)) }

func statusCell(said *solver.Link) cell[solver.Link] {
	return cell[solver.Link]{column: "status", show: showStatus, set: func(link *solver.Link) bool {
		if showStatus(link) == showStatus(said) {
			return false
		}
		link.Status = said.Status
		return true
	}}
}

func (u *updater) showCost(link *solver.Link) string {
	switch {
	case link.Cost == nil:
		return ""
	case plan.FollowsLength(*link):
		return words.Money(*link.Cost, u.before.Currency) + " by length"
	}
	return words.Money(*link.Cost, u.before.Currency)
}

func isTypedAt(link *solver.Link, cost float64) bool {
	return link.Cost != nil && !plan.FollowsLength(*link) && edits.SameCost(*link.Cost, cost)
}

func (u *updater) costCell(cost float64) cell[solver.Link] {
	return cell[solver.Link]{column: "cost", show: u.showCost, set: func(link *solver.Link) bool {
		if isTypedAt(link, cost) {
			return false
		}
		link.Cost, link.CostFrom = &cost, ""
		return true
	}}
}

func lengthCell(km float64) cell[solver.Link] {
	const roundingKm = 1e-6
	show := func(link *solver.Link) string {
		if link.Length == nil {
			return ""
		}
		return words.Number(*link.Length) + " km"
	}
	return cell[solver.Link]{column: "length", show: show, set: func(link *solver.Link) bool {
		if link.Length != nil && math.Abs(*link.Length-km) <= roundingKm {
			return false
		}
		link.Length = &km
		return true
	}}
}

func typedDucts(link *solver.Link) []string {
	return only(link.Risks, func(name string) bool { return !plan.IsFoundDuct(name) })
}

// ductsCell leaves the ducts that were found from routes alone.
func ductsCell(typed []string) cell[solver.Link] {
	show := func(link *solver.Link) string { return strings.Join(typedDucts(link), "; ") }
	return cell[solver.Link]{column: "ducts", show: show, set: func(link *solver.Link) bool {
		if slices.Equal(typedDucts(link), typed) {
			return false
		}
		link.Risks = slices.Concat(typed, only(link.Risks, plan.IsFoundDuct))
		return true
	}}
}

// routeCell draws a route on to the link's sites, unless Twinpath wrote it.
func (u *updater) routeCell(row *linkRow, of *solver.Link) cell[solver.Link] {
	drawn := []solver.Link{{Source: of.Source, Target: of.Target, Route: row.Link.Route}}
	if !row.IsOurs {
		positionOf := func(id string) []float64 { return topology.PositionOf(u.index.site(id)) }
		lines.ReachSites(u.ctx, drawn, positionOf, u.scale)
	}
	show := func(link *solver.Link) string {
		if link.Route == nil {
			return ""
		}
		return "a line of " + words.Count(len(link.Route), "point")
	}
	return cell[solver.Link]{column: "route", show: show, set: func(link *solver.Link) bool {
		if hasSameBends(link.Route, row.Link.Route, u.scale) || hasSameBends(link.Route, drawn[0].Route, u.scale) {
			return false
		}
		link.Route = drawn[0].Route
		return true
	}}
}
