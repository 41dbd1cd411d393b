package edits

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
)

// A tariff turns km into a cost. Its rate includes the detour.
type tariff struct{ fixed, rate float64 }

// ownTariff returns what a link pays in place of the usual rate: under one of the pricing's rates, or as a drop.
func (r *review) ownTariff(link int) (own tariff, hasOne bool) {
	l := &r.scenario.Links[link]
	if r.scenario.Pricing == nil {
		own, hasOne = r.recorded[link]
		return own, hasOne
	}
	t := plan.TariffOf(r.scenario.Pricing, l)
	return tariff{t.Fixed, t.PerKm * t.Detour}, t.Rate >= 0 || l.Kind != ""
}

func (r *review) tariffOf(link int) (t tariff, known bool) {
	if own, hasOne := r.ownTariff(link); hasOne {
		return own, true
	}
	t.rate, known = r.rates[r.basis(link)]
	return t, known
}

// recallTariffs is for CSV tables, which lack the pricing. Each street may have a rate of its own. The
// drops share a tariff, which the shortest and the longest of them tell.
func (r *review) recallTariffs(records []*record) {
	r.recorded = map[int]tariff{}
	var drops []*record
	for i, was := range records {
		switch {
		case was == nil || was.cost == nil || was.km == 0:
		case r.scenario.Links[i].Kind == solver.Street:
			r.recorded[i] = tariff{rate: *was.cost / was.km}
		case r.scenario.Links[i].Kind == solver.Drop:
			drops = append(drops, was)
		}
	}
	if drops == nil {
		return
	}
	byKm := func(a, b *record) int { return cmp.Compare(a.km, b.km) }
	short, long := slices.MinFunc(drops, byKm), slices.MaxFunc(drops, byKm)
	shared := tariff{rate: *long.cost / long.km}
	if !r.fits(sample{km: short.km, cost: *short.cost}, shared.rate) && long.km > short.km {
		shared.rate = max(0, (*long.cost-*short.cost)/(long.km-short.km))
		shared.fixed = max(0, *long.cost-shared.rate*long.km)
	}
	for i := range r.scenario.Links {
		if r.scenario.Links[i].Kind == solver.Drop {
			r.recorded[i] = shared
		}
	}
}
