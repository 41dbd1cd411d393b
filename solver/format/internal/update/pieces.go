package update

import (
	"cmp"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/round"
	"github.com/twinpath/twinpath/solver/plan"
)

// isOneLine reports whether links that share an id or a name are the pieces of one street, or follow each other.
func (x *Index) isOneLine(links []int) bool {
	all := x.scenario.Links
	if !slices.ContainsFunc(links, func(i int) bool { return all[i].Kind != solver.Street }) {
		return true // a street may fork, and go on beyond a square
	}
	neighbours := map[string][]string{}
	for _, i := range links {
		source, target := all[i].Source, all[i].Target
		neighbours[source], neighbours[target] = append(neighbours[source], target), append(neighbours[target], source)
	}
	sites := len(neighbours)
	for open := []string{all[links[0]].Source}; len(open) > 0; {
		halt.Check(x.ctx)
		site := open[len(open)-1]
		open = append(open[:len(open)-1], neighbours[site]...)
		delete(neighbours, site)
	}
	return len(neighbours) == 0 && sites == len(links)+1
}

func (x *Index) reaches(links []int, site string) bool {
	return slices.ContainsFunc(links, func(i int) bool {
		return x.scenario.Links[i].Source == site || x.scenario.Links[i].Target == site
	})
}

// lineBetween returns the pieces of the one link between two sites that was split at junctions, or nil.
func (x *Index) lineBetween(source, target string) (line []int) {
	if len(x.linksAt[source]) > len(x.linksAt[target]) {
		source, target = target, source
	}
	for _, piece := range x.linksAt[source] {
		var pieces []int
		at := source
		for {
			halt.Check(x.ctx)
			pieces = append(pieces, piece)
			if link := &x.scenario.Links[piece]; link.Source == at {
				at = link.Target
			} else {
				at = link.Source
			}
			onward := x.linksAt[at]
			if at == source || at == target || !x.site(at).Junction || len(onward) != 2 {
				break
			}
			piece = onward[0] + onward[1] - piece
		}
		if at == target && line != nil {
			return nil
		} else if at == target {
			line = pieces
		}
	}
	return line
}

func (u *updater) claimPieces(row *linkRow) (claims []claim[solver.Link]) {
	first := &u.before.Links[row.links[0]]
	name := cmp.Or(first.Label, row.Link.ID, u.index.linkName(first))
	if row.source != "" {
		name = u.index.linkName(new(row.blank()))
	}
	shared, costs := u.sharedCells(row), u.shareCost(row)
	for n, i := range row.links {
		cells := slices.Clip(shared)
		if cost, isPaid := costs[n]; isPaid {
			cells = append(cells, u.costCell(cost))
		}
		claims = append(claims, claim[solver.Link]{row.from, i, name, cells})
	}
	return claims
}

// shareCost divides a row's cost by length among the pieces that are to be paid for, by their place in the row's links.
func (u *updater) shareCost(row *linkRow) map[int]float64 {
	if row.Link.Cost == nil {
		return nil
	}
	if u.lengths == nil {
		u.lengths = plan.Lengths(u.before)
	}
	var paid []int
	for n, i := range row.links {
		if row.HasStatus || u.before.Links[i].NeedsCost() {
			paid = append(paid, n)
		}
	}
	if paid == nil {
		for n := range row.links {
			paid = append(paid, n)
		}
	}
	weight := func(n int) float64 { return max(u.lengths[row.links[n]].Km, 1e-9) }
	costs := map[int]float64{}
	var whole, typed float64
	for _, n := range paid {
		whole += weight(n)
		if link := &u.before.Links[row.links[n]]; link.Cost != nil && !plan.FollowsLength(*link) {
			costs[n] = *link.Cost
			typed += *link.Cost
		}
	}
	total := *row.Link.Cost
	// They may already add up, however they were cut, and with the gaps that were mended at the line's own rate.
	hasGaps := whole > row.drawnKm && math.Abs(typed-total*whole/row.drawnKm) < 0.01
	if len(costs) == len(paid) && (math.Abs(typed-total) < 0.005 || hasGaps) {
		return costs
	}
	var done, given float64
	for _, n := range paid {
		done += weight(n)
		upTo := min(round.Cents(total*done/whole), total)
		if done == whole {
			upTo = total
		}
		costs[n], given = round.Millionths(upTo-given), upTo
	}
	return costs
}

// applyToPieces lists the changes as those of one link, and reports whether there are any.
func (u *updater) applyToPieces(row *linkRow) bool {
	costBefore := u.showTotal(row.links)
	first := len(u.Changed)
	for _, c := range row.claims {
		for _, d := range c.apply(linkKind, &u.Scenario.Links[c.target]) {
			isSame := func(other Difference) bool { return other.Column == d.Column }
			if !slices.ContainsFunc(u.Changed[first:], isSame) {
				u.Changed = append(u.Changed, d)
			}
		}
	}
	for i := first; i < len(u.Changed); i++ {
		if d := &u.Changed[i]; d.Column == "cost" {
			d.Before, d.After = costBefore, u.showCost(&solver.Link{Cost: row.Link.Cost})
		}
	}
	return len(u.Changed) > first
}

func (u *updater) showTotal(links []int) string {
	var whole solver.Link
	for _, i := range links {
		if link := &u.Scenario.Links[i]; link.Cost != nil && link.NeedsCost() {
			whole.Cost = new(round.Millionths(*cmp.Or(whole.Cost, new(0.0)) + *link.Cost))
			whole.CostFrom = cmp.Or(whole.CostFrom, link.CostFrom)
		}
	}
	return u.showCost(&whole)
}
