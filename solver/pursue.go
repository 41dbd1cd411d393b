package solver

import (
	"fmt"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// pursue solves a scenario whose goal chooses sites.
func (r *run) pursue() (*Result, error) {
	if !new(graph.Inspector).Valid(r.instance, r.instance.AllEdges()) {
		return r.solveFor(r.instance) // which says why
	}
	r.choice = r.choosing()
	switch goal := r.scenario.Goal; goal.Kind {
	case Coverage:
		r.choice.Goal = graph.Goal{Kind: graph.Coverage, Most: r.attainable - r.valueScale.ceiling(goal.Amount)}
		if r.choice.Goal.Most < 0 {
			return r.shortOfCoverage(), nil
		}
		return r.solveFor(r.choice.Covering(r.choice.Goal.Most))
	case Budget:
		r.choice.Goal = graph.Goal{Kind: graph.Budget, Most: r.scale.floor(goal.Amount) - r.sunk}
		return r.spendBudget()
	}
	r.choice.Goal = graph.Goal{Kind: graph.Profit}
	return r.solveFor(r.choice.Pursuing())
}

// spendBudget takes three searches: for any design within the budget, for the most value, and for its least cost.
func (r *run) spendBudget() (*Result, error) {
	r.found = r.affordableStart()
	if r.found == nil {
		cheapest, err := r.searchForAffordable()
		if err != nil {
			return nil, err
		}
		if cheapest.Score() > r.choice.Goal.Most {
			return r.overBudget(cheapest), nil
		}
		r.keep(cheapest.Design())
	}
	var forgone int64
	if in := r.choice.Pursuing(); in.Worth != nil {
		richest, err := r.search(in, r.found)
		if err != nil {
			return nil, err
		}
		if richest == nil || !richest.IsSettled() {
			return r.conclude(richest)
		}
		r.keep(r.bestOf(richest))
		forgone = richest.Score()
	}
	r.isValueProved = true
	cheapest, err := r.search(r.choice.Covering(forgone), r.found)
	if err != nil {
		return nil, err
	}
	return r.conclude(cheapest)
}

// keep takes a design within the budget, which may be empty, as the one to beat.
func (r *run) keep(design []int32) { r.found = append([]int32{}, design...) }

// affordableStart returns the better of the earlier designs that keep to the budget, or nil.
func (r *run) affordableStart() []int32 {
	start, _ := r.earlier(r.options.Start)
	if saved, valid := r.earlier(r.scenario.Design); valid && (start == nil || r.prefers(saved, start)) {
		return saved
	}
	return start
}

// searchForAffordable seeks the cheapest design, until it has one within the budget.
func (r *run) searchForAffordable() (*engine.Task, error) {
	r.isEnough = func(task *engine.Task) bool { return task.Score() <= r.choice.Goal.Most }
	defer func() { r.isEnough = nil }()
	return r.search(r.instance, r.hint())
}

func (r *run) overBudget(cheapest *engine.Task) *Result {
	s := r.scenario
	least := r.scale.amount(cheapest.Bound() + r.sunk)
	if cheapest.Bound() <= r.choice.Goal.Most {
		r.notice("The search was stopped before it found a design within the budget. "+
			"The required sites cost between %s and %s.",
			words.Money(least, s.Currency), words.Money(r.scale.amount(cheapest.Score()+r.sunk), s.Currency))
		return r.resultWithoutDesign(cheapest, Unknown, nil)
	}
	cost := words.Money(least, s.Currency)
	if !cheapest.IsSettled() {
		cost = "at least " + cost
	}
	subject := "The required sites cost"
	if required, _ := r.instance.Demand(); required < 2 {
		subject = "Even with no site chosen, a design costs"
	}
	message := fmt.Sprintf("%s %s, which is more than the budget of %s.",
		subject, cost, words.Money(s.Goal.Amount, s.Currency))
	return r.resultWithoutDesign(cheapest, Infeasible, &Reason{Kind: OverBudget, Least: least, Message: message})
}

func (r *run) shortOfCoverage() *Result {
	most := r.valueScale.amount(r.attainable)
	message := fmt.Sprintf("All links together serve %s, which is less than the %s asked for.",
		words.Value(most, r.scenario.ValueUnit), words.Number(r.scenario.ValueSought()))
	return r.resultWithoutDesign(nil, Infeasible, &Reason{Kind: ShortOfCoverage, Most: &most, Message: message})
}
