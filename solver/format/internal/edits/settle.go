// Package edits finds what was changed in one of Twinpath's own exports. A changed cost
// becomes typed, and a link whose length has changed is priced anew.
//
// An export records the cost and length of each link that follows length. In one that
// has no such records, the edits are inferred from the costs that miss their price.
package edits

import (
	"context"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/plan"
)

// Source says what a scenario was read from.
type Source struct {
	Headers     [][]string   // of the tables of links
	HasSettings bool         // they came with the scenario's pricing and scale
	IsMap       bool         // routes are shapes, and so a straight link is drawn too
	BuildList   *table.Table // the cells of a workbook's sheet, or nil
	PriceGiven  bool         // the user has named a price for links without a cost
}

// A verdict is what follows for a link.
type verdict uint8

const (
	untouched verdict = iota
	costEdited
	lengthEdited
	costMissing
	unexplained // its cost misses its price, and it is not yet known why
)

// A review is the search for the edits in a scenario.
type review struct {
	Source
	ctx      context.Context
	scenario *solver.Scenario
	sites    map[string]*solver.Node
	onGlobe  bool
	lengths  []plan.Length
	rates    rates          // that the costs were written at
	recorded map[int]tariff // by link; see recallTariffs
	verdicts []verdict
	notices  []string
}

// Settle changes a valid scenario that was read from tables, and says what it did. It also returns
// the sites whose drops have changed in length. It halts with ctx.
func Settle(ctx context.Context, s *solver.Scenario, source Source) (notices, moved []string) {
	records := takeRecords(s, source.Headers)
	if records == nil && !slices.ContainsFunc(s.Links, isPricedByLength) {
		return nil, nil
	}
	r := &review{
		Source: source, ctx: ctx, scenario: s, sites: make(map[string]*solver.Node, len(s.Nodes)),
		onGlobe: plan.OnGlobe(s), lengths: plan.Lengths(s), verdicts: make([]verdict, len(s.Links)),
	}
	for v := range s.Nodes {
		r.sites[s.Nodes[v].ID] = &s.Nodes[v]
	}
	if records != nil {
		r.compare(records)
	} else {
		r.infer()
	}
	r.apply()
	for i, verdict := range r.verdicts {
		if verdict == lengthEdited && s.Links[i].Kind == solver.Drop {
			moved = append(moved, s.Links[i].Source)
		}
	}
	return r.notices, moved
}

func isPricedByLength(link solver.Link) bool { return link.Cost != nil && plan.FollowsLength(link) }

func (r *review) basis(link int) basis { return basisOf(&r.scenario.Links[link], r.lengths[link]) }

func (r *review) compare(records []*record) {
	var samples []sample
	var lines []int
	for i, was := range records {
		if was == nil {
			continue
		}
		if was.cost != nil && was.basis != guessed {
			samples = append(samples, sample{was.basis, was.km, *was.cost})
		}
		if was.basis == straight && r.basis(i) == routed && r.sameLength(was.km, r.lengths[i].Km) {
			lines = append(lines, i)
		}
	}
	r.straighten(lines)
	r.rates = ratesOf(r.scenario.Pricing)
	if r.rates == nil {
		r.rates = r.usualRates(samples, func(explained, _ int) bool { return explained > 0 })
		r.recallTariffs(records)
	}
	for i, was := range records {
		halt.Check(r.ctx)
		if plan.FollowsLength(r.scenario.Links[i]) {
			r.verdicts[i] = r.judge(i, was)
		}
	}
}

// judge holds a link against its record. A row that was added has none.
func (r *review) judge(link int, was *record) verdict {
	cost := r.scenario.Links[link].Cost
	switch {
	case cost == nil && (was == nil || was.cost != nil):
		return costMissing
	case cost == nil:
		return untouched
	case was == nil && r.fitsPrice(link):
		return untouched
	case was == nil || was.cost == nil || !SameCost(*cost, *was.cost):
		return costEdited
	case r.lengthDiffers(link, was):
		return lengthEdited
	}
	return untouched
}

func (r *review) lengthDiffers(link int, was *record) bool {
	switch now := r.basis(link); {
	case now == guessed:
		return was.basis != guessed && r.HasSettings // a table of links alone lacks the positions
	case was.basis == guessed:
		return true
	case (r.IsMap || !r.HasSettings) && was.basis != stated && now != stated && was.onPlane == r.onGlobe:
		return false // the same positions may have been read in another way
	case was.basis == straight && now != straight:
		return true // the detour factor no longer applies
	}
	return !r.sameLength(was.km, r.lengths[link].Km)
}

// SameCost forgives the 15 digits of a spreadsheet.
func SameCost(a, b float64) bool { return math.Abs(a-b) <= 1e-13*a }

func (r *review) sameLength(a, b float64) bool { return math.Abs(a-b) <= r.slack(a) }

// slack is how far a length may drift while nobody edits it. Other programs round the positions of
// a map or a CSV file, to about a centimetre, and differ a little in how they shift between datums.
func (r *review) slack(km float64) float64 {
	switch {
	case r.scenario.CRS != "" && r.IsMap:
		return 5e-5 + 1e-4*km
	case r.IsMap || !r.HasSettings:
		return 5e-5 + 1e-6*km
	}
	return 1e-7 + 1e-8*km
}

func (r *review) apply() {
	var typed, remeasured, filled []int
	for i, verdict := range r.verdicts {
		switch {
		case verdict == costEdited:
			r.scenario.Links[i].CostFrom = solver.CostTyped
			typed = append(typed, i)
		case verdict == lengthEdited && r.canPrice(i):
			remeasured = append(remeasured, i)
		case verdict == costMissing && r.canPrice(i) && !r.PriceGiven:
			filled = append(filled, i)
		}
	}
	r.tell(typed, remeasured, filled)
	r.reprice(slices.Concat(remeasured, filled))
}
