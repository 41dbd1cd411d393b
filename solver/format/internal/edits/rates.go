package edits

import (
	"cmp"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/round"
	"github.com/twinpath/twinpath/solver/plan"
)

// cent is how far a cost may be from its price: half for its own rounding, and half
// for that in a rate which was found from other costs.
const cent = 0.01

// rates are what a km costs, detour included, as far as that is known.
type rates map[basis]float64

func ratesOf(pricing *solver.Pricing) rates {
	if pricing == nil {
		return nil
	}
	direct := pricing.PerKm * cmp.Or(pricing.Detour, 1)
	return rates{straight: direct, guessed: direct, routed: pricing.PerKm, stated: pricing.PerKm}
}

// A sample is a cost with the length that it may come from.
type sample struct {
	basis    basis
	km, cost float64
}

func (r *review) fits(s sample, rate float64) bool {
	return math.Abs(s.cost-s.km*rate) <= cent+rate*r.slack(s.km)
}

func (r *review) sample(link int) sample {
	return sample{r.basis(link), r.lengths[link].Km, *r.scenario.Links[link].Cost}
}

func (r *review) fitsPrice(link int) bool {
	t, known := r.tariffOf(link)
	s := r.sample(link)
	s.cost -= t.fixed
	return known && r.fits(s, t.rate)
}

// usualRates finds, for each basis, the rate that explains most costs, if they are enough of all.
func (r *review) usualRates(samples []sample, isEnough func(explained, all int) bool) rates {
	byBasis := map[basis][]sample{}
	for _, s := range samples {
		if s.km > 0 {
			byBasis[s.basis] = append(byBasis[s.basis], s)
		}
	}
	usual := rates{}
	for basis, all := range byBasis {
		if rate, explained := r.usualRate(all); isEnough(explained, len(all)) {
			usual[basis] = rate
		}
	}
	return usual
}

func isMost(explained, all int) bool { return explained >= 2 && 2*explained > all }

// usualRate takes each cost for a range of rates, and finds where most ranges overlap.
// It then averages the rounding out of those costs.
func (r *review) usualRate(samples []sample) (rate float64, explained int) {
	doubt := func(s sample) float64 { return (cent/2 + s.cost/s.km*r.slack(s.km)) / s.km }
	var lows, highs []float64
	for _, s := range samples {
		lows, highs = append(lows, s.cost/s.km-doubt(s)), append(highs, s.cost/s.km+doubt(s))
	}
	slices.Sort(lows)
	slices.Sort(highs)
	ended, low, high := 0, 0.0, 0.0
	for begun, at := range lows {
		for ended < begun && highs[ended] < at {
			ended++
		}
		if open := begun + 1 - ended; open > explained {
			explained, low, high = open, at, highs[ended]
		}
	}
	var cost, km float64
	for _, s := range samples {
		if math.Abs(s.cost/s.km-(low+high)/2) <= doubt(s) {
			cost += s.cost
			km += s.km
		}
	}
	rate = min(max(cost/km, low), high)
	if math.IsNaN(rate) || math.IsInf(rate, 0) { // absurd figures
		return 0, 0
	}
	return rate, explained
}

// tariffFor falls back on the rate of other links, for a first route or stated length.
func (r *review) tariffFor(link int) (t tariff, known bool) {
	if own, hasOne := r.ownTariff(link); hasOne {
		return own, true
	}
	for _, basis := range []basis{r.basis(link), routed, stated, straight} {
		if rate, known := r.rates[basis]; known {
			return tariff{rate: rate}, true
		}
	}
	return t, false
}

func (r *review) canPrice(link int) bool {
	_, known := r.tariffFor(link)
	return r.scenario.Pricing != nil || known && r.basis(link) != guessed
}

// reprice uses the scenario's pricing. CSV tables lack that, and get the rate of their other costs.
func (r *review) reprice(links []int) {
	s := r.scenario
	if s.Pricing == nil {
		for _, i := range links {
			t, _ := r.tariffFor(i)
			s.Links[i].Cost, s.Links[i].CostFrom = new(round.Cost(t.fixed+r.lengths[i].Km*t.rate)), solver.CostByLength
		}
		return
	}
	copies := make([]solver.Link, len(links))
	for n, i := range links {
		copies[n] = s.Links[i]
	}
	plan.RepriceLinks(s, copies)
	for n, i := range links {
		s.Links[i] = copies[n]
	}
}
