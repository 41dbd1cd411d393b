package lay

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// dropPoint names the junctions that are only there for a drop, and go with it.
const dropPoint = "drop point"

// A customer is a site that is to get its drops.
type customer struct {
	id         string
	point      geometry.Vector
	held       []*foot // of the drops that it has
	feet       []*foot // of those that it is to have
	isOnStreet bool
}

// DropsDue returns how many drops a site is to have. Two routes can no more end in one drop than begin in it.
func DropsDue(drops *solver.Drops, site *solver.Node, isHub bool) int {
	if site.Require == solver.Protected || site.ProtectedValue > 0 || isHub {
		return drops.Count
	}
	return 1
}

// LayDrops gives the sites their drops anew, and joins up the streets where a drop has gone.
// It passes over junctions, and ids that are not known.
func (d *Draft) LayDrops(sites []string) {
	if d.Drops == nil {
		return
	}
	if customers := d.customers(sites); customers != nil {
		d.leaveStreets(customers)
		d.cutAt(d.findFeet(customers), dropPoint)
		d.connect(customers)
	}
	d.heal()
}

func (d *Draft) customers(sites []string) (customers []*customer) {
	var unplaced []string
	isListed := make(map[string]bool, len(sites))
	for _, id := range sites {
		if _, isKnown := d.sites[id]; !isKnown || isListed[id] || d.site(id).Junction {
			continue
		}
		isListed[id] = true
		if position := d.space.PositionOf(d.site(id)); position != nil {
			customers = append(customers, &customer{id: id, point: d.space.Point(position)})
		} else {
			unplaced = append(unplaced, d.site(id).Name())
		}
	}
	if unplaced != nil {
		d.notice("No drop for %s without a position on the map: %s.",
			words.Count(len(unplaced), "site"), words.List(unplaced))
	}
	return customers
}

// leaveStreets puts a junction where a site stood on a street before it was moved.
func (d *Draft) leaveStreets(customers []*customer) {
	linksAt := d.linksAt()
	for _, c := range customers {
		links := linksAt[d.sites[c.id]]
		at := slices.IndexFunc(links, func(link int) bool {
			return d.Links[link].Kind == solver.Street && d.routeEnd(link, c.id) != nil
		})
		if at < 0 {
			continue
		}
		left := d.routeEnd(links[at], c.id)
		if d.space.Point(left).Minus(c.point).Norm() <= 2*course.Touching {
			continue
		}
		junction := d.addJunction(dropPoint, left)
		for _, link := range links {
			end, l := d.routeEnd(link, c.id), &d.Links[link]
			endsThere := end != nil && d.space.Between(end, left) <= 2*course.Touching
			if endsThere || l.Kind == solver.Drop && l.Target == c.id {
				d.moveEnd(link, c.id, junction)
				d.courses[link] = nil
			}
		}
	}
}

// routeEnd returns where a link's route ends at a site, or nil if it has none. The site may be anywhere by now.
func (d *Draft) routeEnd(link int, site string) []float64 {
	l := &d.Links[link]
	if len(l.Route) < 2 {
		return nil
	}
	other := l.Source
	if other == site {
		other = l.Target
	}
	c := d.space.Of(l, d.site(other), &solver.Node{})
	if c == nil {
		return nil
	}
	return c.Route[len(c.Route)-1]
}

// connect draws the drops, once their feet have sites.
func (d *Draft) connect(customers []*customer) {
	linksAt := d.linksAt()
	takenBy := map[string]string{} // junctions whose place a site has taken
	for _, c := range customers {
		if !c.isOnStreet {
			continue
		}
		if junction := c.feet[0].site; d.isBare(junction) && takenBy[junction] == "" {
			takenBy[junction], d.RemovedSites[junction] = c.id, true
			for _, link := range linksAt[d.sites[junction]] {
				d.moveEnd(link, junction, c.id)
			}
		}
	}
	for _, c := range customers {
		halt.Check(d.ctx)
		var targets []string
		for _, foot := range c.feet {
			if site, isTaken := takenBy[foot.site]; isTaken {
				foot.site = site
			}
			if foot.site != c.id {
				targets = append(targets, foot.site)
			}
		}
		d.replaceDrops(c.id, linksAt[d.sites[c.id]], targets)
	}
}

// isBare reports whether a site is a junction that the user has said nothing about.
func (d *Draft) isBare(id string) bool {
	site := d.site(id)
	return site.Junction && site.Require == solver.Optional && site.Label == "" && site.Cost == 0 && !site.HasValue() &&
		len(site.Data)+len(site.Unknown) == 0 && id != d.Hub && !d.isHub[id]
}

// replaceDrops keeps those among a site's links that lead to where a target is, with all that the user gave them.
func (d *Draft) replaceDrops(site string, links []int, targets []string) {
	var replaced []int
	for _, link := range links {
		if l := &d.Links[link]; l.Kind != solver.Drop || l.Source != site {
			continue
		}
		end := d.Links[link].Target
		if at := slices.IndexFunc(targets, func(target string) bool { return d.isSamePlace(target, end) }); at >= 0 {
			d.moveEnd(link, end, targets[at])
			targets = slices.Delete(targets, at, at+1)
			d.redraw(link, d.Links[link])
		} else {
			d.Fates[link].Removed = true
			replaced = append(replaced, link)
		}
	}
	for i, target := range targets {
		origin := -1
		if i < len(replaced) {
			origin = d.Fates[replaced[i]].Origin
		}
		d.AddLink(solver.Link{Source: site, Target: target, Kind: solver.Drop, CostFrom: solver.CostByLength}, origin)
	}
}

// isSamePlace holds too for the point that a pasted drop has brought along, and the one now cut for it.
func (d *Draft) isSamePlace(a, b string) bool {
	p, q := d.space.PositionOf(d.site(a)), d.space.PositionOf(d.site(b))
	return a == b || p != nil && q != nil && d.space.Between(p, q) <= course.Touching
}
