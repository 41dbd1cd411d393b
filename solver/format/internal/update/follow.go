package update

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

// follow does what the changed values ask for: routes and costs go with their sites, and new sites get links.
func (u *updater) follow(newSites []solver.Node) error {
	if err := u.Scenario.Validate(); err != nil {
		return err
	}
	moved := map[string][]float64{} // with where they were
	var relaid []string
	for v := range u.Scenario.Nodes {
		site := &u.Scenario.Nodes[v]
		isNew := v >= len(u.before.Nodes)
		isMoved := !isNew && (site.Geo != u.before.Nodes[v].Geo || site.Plane != u.before.Nodes[v].Plane)
		if isMoved {
			moved[site.ID] = positionOf(&u.before.Nodes[v])
		}
		if isNew || isMoved || site.Require != u.before.Nodes[v].Require {
			relaid = append(relaid, site.ID)
		}
	}
	u.moveRoutes(moved)
	u.reprice(moved)
	u.priceNewLinks()
	if err := u.suggest(newSites); err != nil {
		return err
	}
	return u.lay(relaid)
}

// moveRoutes keeps the end of a route with its site. A street stays where it is.
func (u *updater) moveRoutes(moved map[string][]float64) {
	for i := range u.before.Links {
		halt.Check(u.ctx)
		link := &u.Scenario.Links[i]
		ends := [2]string{link.Source, link.Target}
		for end, id := range ends {
			from, isMoved := moved[id]
			if isMoved && len(link.Route) >= 2 && link.Kind != solver.Street {
				to, other := positionOf(u.index.site(id)), positionOf(u.index.site(ends[1-end]))
				link.Route = withEndMoved(link.Route, from, to, other, u.scale)
			}
		}
	}
}

// reprice is for the links whose length or rate has changed. All others keep the cost that they are stored with.
func (u *updater) reprice(moved map[string][]float64) {
	s := u.Scenario
	if s.Pricing == nil {
		return
	}
	var places []int
	var links []solver.Link
	for i := range u.before.Links {
		halt.Check(u.ctx)
		old, link := &u.before.Links[i], &s.Links[i]
		_, isSourceMoved := moved[link.Source]
		_, isTargetMoved := moved[link.Target]
		isRedrawn := old.Length != link.Length || !slices.EqualFunc(old.Route, link.Route, slices.Equal)
		if plan.FollowsLength(*link) && (isSourceMoved || isTargetMoved || isRedrawn ||
			plan.TariffOf(s.Pricing, old) != plan.TariffOf(s.Pricing, link)) {
			places, links = append(places, i), append(links, *link)
		}
	}
	plan.RepriceLinks(s, links)
	repriced := 0
	for n, i := range places {
		if old := s.Links[i].Cost; old == nil || *old != *links[n].Cost {
			repriced++
		}
		s.Links[i] = links[n]
	}
	if repriced > 0 {
		u.notice("Priced %s anew, as a site was moved or a length or rate changed.", words.Count(repriced, "link"))
	}
}

// priceNewLinks lets a new link without a cost follow its length, if that is known and has a price.
func (u *updater) priceNewLinks() {
	s, first := u.Scenario, len(u.before.Links)
	if first == len(s.Links) {
		return
	}
	lengths := plan.Lengths(s)
	var places []int
	var uncosted []string
	for i := first; i < len(s.Links); i++ {
		switch link, row := &s.Links[i], u.newLinks[i-first]; {
		case link.Cost != nil:
		case u.options.CostPerKm != nil || s.Pricing != nil && !lengths[i].Estimated:
			places = append(places, i)
		case link.NeedsCost():
			fault := text.Faultf(row.row.Line, "the new link has no cost").Asking("costPerKm")
			u.Uncosted = cmp.Or(u.Uncosted, &Skip{Table: row.table, Fault: row.row.Pinpoint(fault)})
			uncosted = append(uncosted, u.index.linkName(link))
		}
	}
	u.priceByLength(places)
	if uncosted != nil {
		u.notice("No cost is given for %s: %s. Give a price per km, or type what is missing.",
			words.Count(len(uncosted), "new link"), words.List(uncosted))
	}
}

// priceByLength prices some links that have no cost, at the user's price or else the scenario's.
func (u *updater) priceByLength(places []int) {
	s, perKm := u.Scenario, u.options.CostPerKm
	if perKm == nil && s.Pricing != nil {
		perKm = &s.Pricing.PerKm
	}
	if perKm == nil || places == nil {
		return
	}
	// The other links that lack a cost are no part of this update.
	part := *s
	part.Links = only(s.Links, func(link solver.Link) bool { return link.Cost != nil })
	first := len(part.Links)
	for _, i := range places {
		part.Links = append(part.Links, s.Links[i])
	}
	u.Notices = append(u.Notices, plan.PriceMissing(&part, *perKm)...)
	s.Pricing = part.Pricing
	for n, i := range places {
		s.Links[i] = part.Links[first+n]
	}
}

// suggest links the new sites to their neighbours, as the sites before them were.
func (u *updater) suggest(newSites []solver.Node) error {
	s, how := u.Scenario, u.options.Suggest
	wereSuggested := slices.ContainsFunc(u.before.Links, func(l solver.Link) bool { return l.Suggested })
	isNew := map[string]bool{}
	for v := range newSites {
		if positionOf(&newSites[v]) != nil || how == "all" {
			isNew[newSites[v].ID] = true
		}
	}
	if len(isNew) == 0 || s.Drops != nil || how == "none" || how == "" && !wereSuggested {
		return nil
	}
	links, err := plan.SuggestContext(u.ctx, s, how == "all")
	if err != nil {
		return err
	}
	links = only(links, func(link solver.Link) bool { return isNew[link.Source] || isNew[link.Target] })
	if links == nil {
		return nil
	}
	change, err := plan.Tap(u.ctx, s, links, nil)
	if err != nil {
		return err
	}
	u.notice("Suggested %s for %s.", words.Count(len(links), "link"), words.Count(len(isNew), "new site"))
	u.take(change)
	var unpriced []int
	for i := len(u.Scenario.Links) - len(change.NewLinks); i < len(u.Scenario.Links); i++ {
		if link := &u.Scenario.Links[i]; link.Suggested && link.Cost == nil {
			unpriced = append(unpriced, i)
		}
	}
	u.priceByLength(unpriced)
	return nil
}

func (u *updater) lay(sites []string) error {
	s := u.Scenario
	if s.Drops == nil && s.MinSeparationMetres == 0 {
		return nil
	}
	change, err := plan.Lay(u.ctx, s, sites)
	if err != nil {
		return err
	}
	drops := only(change.NewLinks, func(added plan.NewLink) bool { return added.Link.Kind == solver.Drop })
	if drops != nil {
		u.notice("Laid %s to the streets.", words.Count(len(drops), "new drop"))
	}
	u.take(change)
	return nil
}

func (u *updater) noteUnlinked(newSites []solver.Node) {
	isLinked := map[string]bool{}
	for i := 0; i < len(u.Scenario.Links) && len(newSites) > 0; i++ {
		isLinked[u.Scenario.Links[i].Source], isLinked[u.Scenario.Links[i].Target] = true, true
	}
	var names []string
	for _, site := range newSites {
		if !isLinked[site.ID] && site.Require != solver.Optional && u.Scenario.Drops == nil { // Lay names its own
			names = append(names, site.Name())
		}
	}
	if names != nil {
		u.notice("No link reaches %s: %s. Add links, or suggest them.", words.Count(len(names), "new site"), words.List(names))
	}
}
