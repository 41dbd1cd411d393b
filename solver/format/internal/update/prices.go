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
	s.Pricing, s.Unknown = part.Pricing, part.Unknown
	for n, i := range places {
		s.Links[i] = part.Links[first+n]
	}
}
