package analysis

import (
	"context"
	"time"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A Range holds an amount of money. It is wider than a point only if a search
// was stopped before its proof.
type Range struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// Proved reports whether the amount is known exactly.
func (r Range) Proved() bool { return r.Low == r.High }

// Text returns "12 EUR" or "10 to 14 EUR".
func (r Range) Text(currency string) string {
	if r.Proved() {
		return words.Money(r.Low, currency)
	}
	return words.Number(r.Low) + " to " + words.Money(r.High, currency)
}

func difference(a, b Range) Range {
	return Range{solver.Total(a.Low, -b.High), solver.Total(a.High, -b.Low)}
}

func (r Range) atLeastZero() *Range { return &Range{max(r.Low, 0), max(r.High, 0)} }

func negated(r *Range) *Range {
	if r == nil {
		return nil
	}
	return new(difference(Range{}, *r))
}

// A Figure is an amount, or the bottleneck that makes what it prices impossible.
//
// A search for a budget or for profit bounds its Gain and not its cost, so one that was stopped gives no Amount.
// One that was stopped before it had a design within the budget gives nothing at all.
type Figure struct {
	Amount     *Range         `json:"amount,omitempty"`
	Impossible *solver.Reason `json:"impossible,omitempty"`
	// Gain is the value under a budget, and the profit under that goal. In a price it is how much that rises.
	Gain *Range `json:"gain,omitempty"`
}

// Text returns the amount, "impossible" or "not proved".
func (f Figure) Text(currency string) string {
	switch {
	case f.Impossible != nil:
		return "impossible"
	case f.Amount == nil:
		return "not proved"
	}
	return f.Amount.Text(currency)
}

// figureOf returns what a result guarantees of the optimum.
func figureOf(result *solver.Result) (f Figure) {
	switch {
	case !result.HasDesign():
		return Figure{Impossible: result.Reason}
	case result.Status == solver.Optimal:
		f.Amount = &Range{result.Cost, result.Cost}
	case result.GoalBound == nil:
		f.Amount = &Range{result.Bound, result.Cost}
	}
	if result.GoalBound != nil {
		f.Gain = &Range{result.Reached(), *result.GoalBound}
	}
	return f
}

func changeBetween(before, after Figure) Figure {
	change := func(before, after *Range) *Range {
		if before == nil || after == nil {
			return nil
		}
		return new(difference(*after, *before))
	}
	return Figure{change(before.Amount, after.Amount), after.Impossible, change(before.Gain, after.Gain)}
}

// narrow lets two figures share what is proved, where each design of the stricter is one of the laxer too.
func narrow(laxer, stricter *Figure) {
	lower, higher := &laxer.Amount, &stricter.Amount
	if laxer.Gain != nil || stricter.Gain != nil {
		lower, higher = &stricter.Gain, &laxer.Gain
	}
	if low, high := *lower, *higher; low != nil && high != nil {
		*lower, *higher = &Range{low.Low, min(low.High, high.High)}, &Range{max(low.Low, high.Low), high.High}
	}
}

// tightening narrows two such figures, and returns the change from the laxer to the stricter, which is never a gain.
func tightening(laxer, stricter *Figure) Figure {
	narrow(laxer, stricter)
	change := changeBetween(*laxer, *stricter)
	switch {
	case change.Gain != nil:
		change.Gain = negated(negated(change.Gain).atLeastZero())
	case change.Amount != nil:
		change.Amount = change.Amount.atLeastZero()
	}
	return change
}

// usualSearch is the time for one of many searches under limits, which can seldom be proved.
const usualSearch = 5 * time.Second

// solveFully is Solve, but a cancelled search is an error and not a figure.
func solveFully(ctx context.Context, s *solver.Scenario, options solver.Options) (*solver.Result, error) {
	result, err := solver.Solve(ctx, s, options)
	if err != nil {
		return nil, err
	}
	return result, ctx.Err()
}
