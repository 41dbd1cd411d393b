package analysis

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// Proof says in a few words what a result with a design proves. For a search that was
// stopped it is "at most 5% above the optimum". That is a share of the bound, and so more
// than [solver.Result.Gap], which is a share of the cost. A bound of 0 gives no share.
// For a budget it is "at most 5% below the most value", and likewise for a profit.
func Proof(s *solver.Scenario, result *solver.Result) string {
	isSuggested := func(link solver.Link) bool { return link.Suggested }
	switch {
	case result.Status == solver.Proposed && result.Reason != nil:
		return "a proposal that is not valid"
	case result.Status == solver.Proposed:
		return "a valid proposal"
	case result.Status == solver.Optimal && slices.ContainsFunc(s.Links, isSuggested):
		return "optimal among these candidates"
	case result.Status == solver.Optimal:
		return "proved optimal"
	case result.GoalBound != nil:
		return goalProof(s, result)
	}
	percent := percentAbove(result.Cost, result.Bound)
	if math.IsInf(percent, 0) {
		return "not proved optimal"
	}
	return "at most " + words.Number(percent) + "% above the optimum"
}

func goalProof(s *solver.Scenario, result *solver.Result) string {
	reached, most := result.Reached(), *result.GoalBound
	switch {
	case result.Goal == solver.Budget && reached == most:
		return "the most value is proved, but not its least cost"
	case result.Goal == solver.Budget:
		return "at most " + words.Number(percentBelow(reached, most)) + "% below the most value"
	case reached <= 0: // a share of a loss says nothing
		return "at most " + words.Money(solver.Total(most, -reached), s.Currency) + " below the most profit"
	}
	return "at most " + words.Number(percentBelow(reached, most)) + "% below the most profit"
}

// percentBelow rounds up to hundredths.
func percentBelow(reached, most float64) float64 {
	return math.Ceil(1e4*math.Round(solver.Total(most, -reached)*1e6)/math.Round(most*1e6)) / 100
}

// percentAbove rounds up: to hundredths, and from 100% to whole numbers.
func percentAbove(cost, bound float64) float64 {
	if cost <= bound {
		return 0
	}
	// Amounts are whole in millionths, so exactly 10% does not come out as 10.01%.
	base := math.Round(bound * 1e6)
	if base <= 0 {
		return math.Inf(1)
	}
	excess := math.Round(solver.Total(cost, -bound) * 1e6)
	if excess >= base {
		return math.Ceil(100 * excess / base)
	}
	return max(math.Ceil(1e4*excess/base), 1) / 100
}
