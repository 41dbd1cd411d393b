package edits

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

// infer explains the costs that miss their price, in an export without records. In doubt
// a cost counts as typed, since that keeps the figure in the file.
func (r *review) infer() {
	r.rates = ratesOf(r.scenario.Pricing)
	if r.rates == nil {
		r.inferRates()
	}
	if r.IsMap && r.scenario.Pricing != nil {
		r.inferFromLines()
	}
	r.findMisfits()
	changedEnds := r.consultBuildList()
	r.allowOtherRates()
	r.inferMoves(changedEnds)
	r.explainRest(costEdited)
	if slices.Contains(r.verdicts, costEdited) || slices.Contains(r.verdicts, lengthEdited) {
		r.notices = append(r.notices, "The file does not record what it was exported with, so its edits are "+
			"inferred from the costs that do not fit their lengths. Check the links named next.")
	}
}

// inferRates is for CSV tables, which lack the pricing. If no few of many costs
// agree on a rate, all were replaced.
func (r *review) inferRates() {
	const few, many = 3, 6
	var samples []sample
	for i := range r.scenario.Links {
		if r.isMeasured(i) && r.lengths[i].Km > 0 {
			samples = append(samples, r.sample(i))
		}
	}
	r.rates = r.usualRates(samples, func(explained, all int) bool { return explained >= few || isMost(explained, all) })
	for i := range r.verdicts {
		if len(r.rates) == 0 && len(samples) >= many && r.isMeasured(i) {
			r.verdicts[i] = costEdited
		}
	}
}

func (r *review) isMeasured(i int) bool {
	link := &r.scenario.Links[i]
	return link.Cost != nil && link.CostFrom == solver.CostByLength && r.basis(i) != guessed
}

func (r *review) inferFromLines() {
	before := r.lengths
	for _, i := range r.straighten(r.linesLeftBehind()) {
		if !r.isMeasured(i) || r.basis(i) != straight {
			continue
		}
		r.verdicts[i] = costEdited
		if r.fits(sample{km: before[i].Km, cost: *r.scenario.Links[i].Cost}, r.rates[straight]) {
			r.verdicts[i] = lengthEdited
		}
	}
}

func (r *review) findMisfits() {
	estimates := map[float64]int{} // how many links have each cost
	var guesses []int
	for i := range r.scenario.Links {
		halt.Check(r.ctx)
		link := &r.scenario.Links[i]
		_, hasRate := r.rates[r.basis(i)]
		switch {
		case r.verdicts[i] != untouched || !plan.FollowsLength(*link):
		case link.Cost == nil:
			r.verdicts[i] = costMissing
		case r.isMeasured(i) && hasRate && !r.fitsPrice(i):
			r.verdicts[i] = unexplained
		case link.CostFrom == solver.CostEstimated && r.basis(i) == guessed:
			estimates[*link.Cost]++
			guesses = append(guesses, i)
		}
	}
	// An estimate is not renewed when the median moves, so only one that stands alone is suspect.
	if slices.ContainsFunc(guesses, r.fitsPrice) {
		for _, i := range guesses {
			if estimates[*r.scenario.Links[i].Cost] == 1 && !r.fitsPrice(i) {
				r.verdicts[i] = unexplained
			}
		}
	}
}

// allowOtherRates lets costs stand that mostly share a rate other than the scenario's.
func (r *review) allowOtherRates() {
	if r.scenario.Pricing == nil || !slices.Contains(r.verdicts, unexplained) {
		return
	}
	var samples []sample
	for i, verdict := range r.verdicts {
		if _, hasOwn := r.ownTariff(i); !hasOwn && r.isMeasured(i) && (verdict == untouched || verdict == unexplained) {
			samples = append(samples, r.sample(i))
		}
	}
	usual := r.usualRates(samples, isMost)
	if usual[straight] > 0 && r.rates[straight] > 0 {
		for basis, rate := range r.rates {
			usual[basis] = cmp.Or(usual[basis], rate*usual[straight]/r.rates[straight])
		}
	}
	for i, verdict := range r.verdicts {
		if rate, known := usual[r.basis(i)]; known && verdict == costEdited && r.fits(r.sample(i), rate) {
			return // that rate is the user's edit
		}
	}
	kept := 0
	for i, verdict := range r.verdicts {
		if rate, known := usual[r.basis(i)]; known && verdict == unexplained && r.fits(r.sample(i), rate) {
			r.verdicts[i] = untouched
			kept++
		}
	}
	if kept > 0 {
		maps.Copy(r.rates, usual)
		r.notices = append(r.notices, fmt.Sprintf("The costs of %s follow length at another price than the "+
			"scenario's. They are taken as unedited, so a new price per km will replace them; "+
			"set their cost_from to typed to keep them.", words.Count(kept, "link")))
	}
}

func (r *review) explainRest(as verdict) {
	for i, verdict := range r.verdicts {
		if verdict == unexplained {
			r.verdicts[i] = as
		}
	}
}

// looksPriced tells a computed cost, which has cents, from a quote, which seldom has.
func (r *review) looksPriced(link int) bool {
	cost := *r.scenario.Links[link].Cost
	return cost != math.Round(cost) && (cost < 1 || SameCost(cost, math.Round(cost*100)/100))
}
