package analysis

import (
	"fmt"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/round"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// missedGoal says why a design misses the amount of a budget or a coverage, or returns nil.
func missedGoal(s *solver.Scenario, spend Spend) *solver.Reason {
	switch amount := s.Goal.Amount; {
	case s.Goal.Kind == solver.Budget && round.Exceeds(spend.Cost, amount):
		return goalReason(solver.OverBudget, fmt.Sprintf("The design costs %s, which is %s over the budget.",
			Money(s, spend.Cost), Money(s, solver.Total(spend.Cost, -amount))))
	case s.Goal.Kind == solver.Coverage && spend.Value != nil && round.Exceeds(amount, *spend.Value):
		return goalReason(solver.ShortOfCoverage, fmt.Sprintf("The design serves %s, and the goal is %s.",
			ValueText(s, *spend.Value), words.Number(s.ValueSought())))
	}
	return nil
}

func goalReason(kind solver.ReasonKind, message string) *solver.Reason {
	return &solver.Reason{Kind: kind, Message: message, Sites: []string{}, Links: []int{}, Side: []string{}}
}

// holdAgainstGoal is for a valid design, and the best one for a budget or for profit.
func (v *Verdict) holdAgainstGoal(best *solver.Result) {
	if best.GoalBound == nil || best.Value == nil || v.Value == nil {
		return
	}
	reached := (&solver.Result{Goal: best.Goal, Cost: v.Cost, Value: v.Value}).Reached()
	v.Shortfall = difference(Range{best.Reached(), *best.GoalBound}, Range{reached, reached}).atLeastZero()
	if best.Goal == solver.Budget && best.Status == solver.Optimal && v.Shortfall.High == 0 {
		v.Optimum = &Range{best.Cost, best.Cost}
		v.Excess = difference(Range{v.Cost, v.Cost}, *v.Optimum).atLeastZero()
	}
}

func (v *Verdict) describeShortfall(s *solver.Scenario) string {
	const met = "Every requirement is met"
	switch isProfit := s.Goal.Kind == solver.Profit; {
	case isProfit && v.Shortfall.High == 0:
		return met + ", and no design makes more profit."
	case isProfit:
		return met + ", with " + v.Shortfall.Text(s.Currency) + " less profit than the best design."
	case v.Shortfall.High > 0:
		more := v.Shortfall.Text("") + " more " + either(s.ValueUnit == "", "in value", s.ValueUnit)
		return met + ", but the budget can serve " + more + "."
	case v.Excess == nil:
		return met + ", and the budget can serve no more."
	case v.Excess.High == 0:
		return met + ". The budget can serve no more, and no design serves as much for less."
	}
	return met + ". The budget can serve no more, but as much can be had for " + v.Excess.Text(s.Currency) + " less."
}
