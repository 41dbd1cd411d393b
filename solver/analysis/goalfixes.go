package analysis

import (
	"context"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/round"
)

// goalFixes are for a scenario whose requirements can be met. They are nil if its goal can be met too.
func goalFixes(ctx context.Context, s *solver.Scenario) (*solver.Reason, []Fix, error) {
	switch {
	case !weighs(s):
	case s.Goal.Kind == solver.Coverage:
		return lowerCoverage(s)
	case s.Goal.Kind == solver.Budget:
		return raiseBudget(ctx, s)
	}
	return nil, nil, nil
}

func lowerCoverage(s *solver.Scenario) (*solver.Reason, []Fix, error) {
	all, err := appraisalOf(s, offered(s))
	if err != nil || !round.Exceeds(s.Goal.Amount, all.Value) {
		return nil, nil, err
	}
	most := ValueText(s, all.Value)
	reason := goalReason(solver.ShortOfCoverage, "All links together serve "+most+", which is less than the goal.")
	reason.Most = &all.Value
	return reason, []Fix{{
		Kind: LowerCoverage, Goal: &solver.Goal{Kind: solver.Coverage, Amount: all.Value}, Feasible: true,
		Message: "Lower the goal to " + most + ", the most that the links can serve.",
	}}, nil
}

func appraisalOf(s *solver.Scenario, links []int) (solver.Appraisal, error) {
	d, err := designAsRequired(s, links)
	if err != nil {
		return solver.Appraisal{}, err
	}
	return d.appraise()
}

// raiseBudget offers the cost of a design, and no mere bound, so that the new budget is sure to do.
func raiseBudget(ctx context.Context, s *solver.Scenario) (*solver.Reason, []Fix, error) {
	required := editable(s)
	required.Goal = solver.Goal{}
	cheapest, err := solveFully(ctx, required, solver.Options{TimeLimit: usualSearch, Start: s.Design})
	if err != nil || !round.Exceeds(cheapest.Cost, s.Goal.Amount) {
		return nil, nil, err
	}
	reason := goalReason(solver.OverBudget, fmt.Sprintf("The cheapest design costs %s, and the budget is %s.",
		figureOf(cheapest).Text(s.Currency), Money(s, s.Goal.Amount)))
	reason.Least = cheapest.Bound
	fixes := []Fix{{
		Kind: RaiseBudget, Goal: &solver.Goal{Kind: solver.Budget, Amount: cheapest.Cost}, Feasible: true,
		Message: "Raise the budget to " + Money(s, cheapest.Cost) + either(cheapest.Status == solver.Optimal,
			", the least that will do.", ", the cost of the cheapest design that was found."),
	}}
	freed, err := freeSites(required, s.Goal.Amount)
	return reason, slices.Concat(fixes, freed), err
}

// freeSites makes every site optional, if the hubs and the required links are within the budget.
func freeSites(s *solver.Scenario, budget float64) ([]Fix, error) {
	fix := Fix{Kind: FreeSites, Feasible: true, Message: "Make every site optional, and let the budget choose."}
	isHub := s.HubSet()
	for v := range s.Nodes {
		if site := &s.Nodes[v]; site.Require > solver.Optional && !isHub[site.ID] {
			fix.Levels = append(fix.Levels, SiteLevel{site.ID, solver.Optional})
		}
	}
	freed := editable(s)
	fix.Apply(freed)
	bare, err := solver.Appraise(freed, nil)
	if err != nil || round.Exceeds(bare.Cost, budget) {
		return nil, err
	}
	return []Fix{fix}, nil
}
