package format

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/layers"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

func (o *Options) hasTariffs() bool {
	return len(o.Rates) > 0 || o.DropCost != nil || o.DropCostPerKm != nil
}

// setPrices puts the rates and the prices of drops into the pricing. With them, and in a street scenario,
// a price per km replaces the old one.
func (r *reader) setPrices(s *solver.Scenario) {
	o := &r.options
	if !o.hasTariffs() && (s.Drops == nil || o.CostPerKm == nil) {
		return
	}
	s.StartPricing(1)
	p := *s.Pricing
	p.PerKm = *cmp.Or(o.CostPerKm, &p.PerKm)
	p.DropCost, p.DropPerKm = cmp.Or(o.DropCost, p.DropCost), cmp.Or(o.DropCostPerKm, p.DropPerKm)
	p.Rates = layers.WithRates(p.Rates, o.Rates)
	r.isPricedAnew, s.Pricing = slices.ContainsFunc(s.Links, isPricedByLength), &p
	if r.isPricedAnew {
		plan.Reprice(s)
	}
}

func isPricedByLength(link solver.Link) bool {
	return link.Cost != nil && plan.FollowsLength(link)
}

func (r *reader) noteIdlePrices(s *solver.Scenario) {
	if s.Drops == nil && (r.options.DropCost != nil || r.options.DropCostPerKm != nil) {
		r.notice("There are no streets, so the price of drops changes nothing.")
	}
	r.Notices = append(r.Notices, layers.IdleRates(r.ctx, s, r.options.Rates)...)
}

// hasOwnPrice reports whether a rate or the price of drops covers a link, so that the price per km does not count.
func hasOwnPrice(pricing *solver.Pricing, link *solver.Link) bool {
	without := *pricing
	without.PerKm = -1
	return plan.TariffOf(&without, link).PerKm >= 0
}

// askForPrice is for rates or prices of drops that come without a price per km. At 1 per km the other links would
// be all but free, so they get no cost, and only a draft can do without.
func (r *reader) askForPrice(s *solver.Scenario, unpriced int) error {
	cause := fmt.Sprintf("no rate and no price of drops covers %s of %s, so a price per km is needed",
		words.Count(unpriced, "link"), words.Number(float64(len(s.Links))))
	r.MissingCost = &Error{Cause: cause, Ask: "costPerKm"}
	if !r.options.Draft {
		return r.MissingCost
	}
	for i := range s.Links {
		switch link := &s.Links[i]; {
		case !awaitsPrice(link):
		case hasOwnPrice(s.Pricing, link):
			link.CostFrom = solver.CostByLength
		default:
			link.Cost, link.CostFrom = nil, ""
		}
	}
	plan.Reprice(s)
	r.Costs = "This is a draft: " + cause + "."
	r.notice("%s", r.Costs)
	return nil
}

func awaitsPrice(link *solver.Link) bool {
	return link.NeedsCost() && (link.Cost == nil || plan.FollowsLength(*link))
}

func (r *reader) price(s *solver.Scenario) error {
	if s.Pricing == nil && r.options.hasTariffs() {
		r.setPrices(s)
		unpriced := 0
		for i := range s.Links {
			if r.options.CostPerKm == nil && awaitsPrice(&s.Links[i]) && !hasOwnPrice(s.Pricing, &s.Links[i]) {
				unpriced++
			}
		}
		if unpriced > 0 {
			return r.askForPrice(s, unpriced)
		}
	}
	r.priceMissing(s)
	return nil
}

func (r *reader) priceMissing(s *solver.Scenario) {
	missing, given := 0, 0
	for i := range s.Links {
		if s.Links[i].Cost != nil {
			given++
		} else if s.Links[i].NeedsCost() {
			missing++
		}
	}
	perKm := r.options.CostPerKm
	if perKm == nil && given == 0 && (!r.options.Draft || !r.isScenario && !r.hasSettings) {
		perKm = new(1.0)
		if s.Pricing != nil {
			perKm = &s.Pricing.PerKm
		}
	}
	switch {
	case len(s.Links) == 0:
		r.Costs = "There are no links to price."
	case missing == 0 && r.isPricedAnew:
		r.Costs = fmt.Sprintf("Costs that follow length are priced at %s per km.", words.Number(s.Pricing.PerKm))
		r.notice("%s", r.Costs)
	case missing == 0:
		r.Costs = "Costs come from the file" + r.costColumn() + "."
		if r.options.CostPerKm != nil && !r.isScenario {
			r.notice("The price per km changes nothing, as no link lacks a cost.")
		}
	case perKm == nil:
		r.Costs = fmt.Sprintf("No cost is given for %s of %d. Give a price per km, or type what is missing.",
			words.Count(missing, "link"), len(s.Links))
		r.notice("%s", r.Costs)
		r.placeMissingCosts(s)
	default:
		notices := plan.PriceMissing(s, *perKm)
		r.Costs = notices[0]
		r.Notices = append(r.Notices, notices...)
	}
}

func (r *reader) costColumn() string {
	if at := slices.IndexFunc(r.Tables, func(m Mapping) bool { return m.Columns["cost"] != "" }); at >= 0 {
		return ", under “" + r.Tables[at].Columns["cost"] + "”"
	}
	return ""
}

// placeMissingCosts names the rows that lack a cost.
func (r *reader) placeMissingCosts(s *solver.Scenario) {
	uncosted := r.assembly.Uncosted
	if uncosted == nil && r.Snapped { // the link is no row, but a mended gap
		link := s.Links[slices.IndexFunc(s.Links, func(l solver.Link) bool { return l.Cost == nil && l.NeedsCost() })]
		cause := fmt.Sprintf("the gap between %s and %s has no cost", text.Quote(link.Source), text.Quote(link.Target))
		if !link.Suggested && link.Kind == "" {
			r.MissingCost = &Error{Cause: cause, Ask: "costPerKm"}
		}
	}
	if uncosted == nil {
		return
	}
	var rows []string
	for _, link := range uncosted[:min(len(uncosted), words.Listed)] {
		rows = append(rows, fmt.Sprintf("%s, line %d", link.Table.Name, link.Line))
	}
	r.notice("The cost is missing in %s.", words.Sample(rows, len(uncosted)))
	first := uncosted[0]
	r.MissingCost = &Error{File: first.Table.Name, Line: first.Line, Cause: "the link has no cost", Ask: "costPerKm"}
	if first.Written != "" {
		r.MissingCost.Cause += ", but " + text.Quote(first.Written)
	}
	if len(uncosted) > 1 {
		r.MissingCost.Cause += fmt.Sprintf("; nor have %d more", len(uncosted)-1)
	}
}
