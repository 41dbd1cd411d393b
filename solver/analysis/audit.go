package analysis

import (
	"fmt"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A Verdict says whether a design meets the requirements, and how good it is.
type Verdict struct {
	Valid  bool           `json:"valid"`
	Reason *solver.Reason `json:"reason,omitempty"` // the weak spot or the missed goal, unless it is valid
	Spend
	Optimum *Range `json:"optimum,omitempty"` // the cost of the cheapest design, if that is known
	Excess  *Range `json:"excess,omitempty"`  // how much more a valid design costs
	// Shortfall is how much less value a valid design has than the best for a budget, or how much less profit.
	// Optimum and Excess are then set only for a budget, and only if the design has the most value.
	Shortfall *Range `json:"shortfall,omitempty"`
	// Optimal says that it is valid, and that it is proved that no design is better.
	Optimal bool   `json:"optimal,omitempty"`
	Message string `json:"message"`
}

// WithGiven adds the links that every design holds: the built and the required.
func WithGiven(s *solver.Scenario, links []int) []int {
	all := slices.Concat(links, Built(s), withStatus(s, solver.Required))
	slices.Sort(all)
	return slices.Compact(all)
}

// Audit judges the design's own links against the scenario's requirements, and the amount of its goal.
// Best is the scenario's result, or nil if the distance from it is not wanted.
// Shared ducts and a lone hub can cut off sites of a valid design too: [Design.BriefWeaknesses] says how.
func (d *Design) Audit(best *solver.Result) (*Verdict, error) {
	holdsGiven := !slices.ContainsFunc(WithGiven(d.scenario, nil), func(link int) bool { return !d.chosen[link] })
	own := d.withoutAbsentGiven()
	reason, err := solver.Check(own, d.links)
	if err != nil {
		return nil, err
	}
	spend, err := d.Spend()
	if err != nil {
		return nil, err
	}
	if cost, isKnown := costAsSolved(own, d.links); isKnown {
		spend.Cost = cost
	}
	if reason == nil {
		reason = missedGoal(d.scenario, spend)
	}
	v := &Verdict{Valid: reason == nil, Reason: reason, Spend: spend}
	switch goal := d.scenario.Goal.Kind; {
	case best == nil || !best.HasDesign():
	case goal == solver.Budget || goal == solver.Profit:
		if v.Valid && holdsGiven {
			v.holdAgainstGoal(best)
		}
	default:
		v.Optimum = &Range{best.Bound, best.Cost}
		if v.Valid && holdsGiven {
			v.Optimum.High = max(best.Bound, min(best.Cost, v.Cost))
			v.Excess = difference(Range{v.Cost, v.Cost}, *v.Optimum).atLeastZero()
		}
	}
	isNothing := func(r *Range) bool { return r != nil && r.High == 0 }
	v.Optimal = isNothing(v.Excess) || d.scenario.Goal.Kind == solver.Profit && isNothing(v.Shortfall)
	v.Message = v.describe(d.scenario)
	return v, nil
}

// costAsSolved returns a design's cost in the decimals of a solve, which depend on the costs of all links.
// It is unknown if one of those is missing, or if the design has a self-loop, which no solve prices.
func costAsSolved(s *solver.Scenario, links []int) (_ float64, isKnown bool) {
	for _, i := range links {
		if link := &s.Links[i]; link.Status != solver.Built && !link.NeedsCost() {
			return 0, false
		}
	}
	appraisal, err := solver.Appraise(s, links)
	return appraisal.Cost, err == nil
}

func (v *Verdict) describe(s *solver.Scenario) string {
	switch currency := s.Currency; {
	case !v.Valid:
		return v.Reason.Message
	case v.Shortfall != nil:
		return v.describeShortfall(s)
	case v.Excess == nil:
		return "Every requirement is met."
	case v.Excess.High == 0:
		return "Every requirement is met, and no design is cheaper."
	case !v.Excess.Proved() || v.Optimum.High == 0:
		return fmt.Sprintf("Every requirement is met, at %s above the optimum.", v.Excess.Text(currency))
	}
	share := "under 0.1"
	if tenths := math.Round(1000 * v.Excess.Low / v.Optimum.Low); tenths > 0 {
		share = words.Number(tenths / 10)
	}
	return fmt.Sprintf("Every requirement is met, at %s (%s%%) above the optimum.", v.Excess.Text(s.Currency), share)
}

// editable returns a copy whose levels and statuses can be changed.
func editable(s *solver.Scenario) *solver.Scenario {
	c := *s
	c.Nodes = slices.Clone(s.Nodes)
	c.Links = slices.Clone(s.Links)
	c.Design = nil
	return &c
}
