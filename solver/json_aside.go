package solver

import "cmp"

// asideMember holds the rest of a pricing, while its price per km is cleared in the editor.
const asideMember = "pricingAside"

// StartPricing gives a scenario that has no pricing one at a price per km. The detour factor, the rates and
// the prices of drops are those that wait in its unknown field "pricingAside", which is then removed.
func (s *Scenario) StartPricing(perKm float64) {
	if s.Pricing == nil {
		s.Pricing = cmp.Or(claim(&s.Unknown, asideMember, (*decoder).pricingAside), &Pricing{})
		s.Pricing.PerKm = perKm
	}
}

func (d *decoder) pricingAside() (p *Pricing, fits bool) {
	p, fits = &Pricing{}, true
	prices := 0
	p.Unknown = d.object([]string{"perKm", "detour", ratesMember, dropCostMember, dropPerKmMember}, func(name string) {
		var isPrice bool
		switch name {
		case ratesMember:
			p.Rates, isPrice = d.rates()
		case dropCostMember:
			p.DropCost, isPrice = d.amount()
		case dropPerKmMember:
			p.DropPerKm, isPrice = d.amount()
		default:
			detour, isAmount := d.amount()
			p.Detour, isPrice = *detour, isAmount && name == "detour"
		}
		prices++
		fits = fits && isPrice
	})
	return p, fits && prices > 0
}
