package analysis

import (
	"context"

	"github.com/twinpath/twinpath/solver"
)

// Propose returns some links, with the built and the required, as a result that can be exported. Its status is
// [solver.Proposed], and it has a Reason if they miss a requirement or the goal. It tells nothing of the optimum.
func Propose(ctx context.Context, s *solver.Scenario, links []int) (*solver.Result, error) {
	links = WithGiven(s, links)
	appraisal, err := solver.Appraise(s, links)
	if err != nil {
		return nil, err
	}
	result := &solver.Result{
		Status: solver.Proposed, Name: s.Name,
		Cost: appraisal.Cost, SiteCost: appraisal.SiteCost, ChosenSites: appraisal.Sites,
	}
	if weighs(s) {
		result.Value = &appraisal.Value
	}
	if s.Goal.ChoosesSites() {
		result.Goal = s.Goal.Kind
	}
	for _, i := range links {
		link := &s.Links[i]
		chosen := solver.ChosenLink{Index: i, Source: link.Source, Target: link.Target}
		if link.Status != solver.Built && link.Cost != nil {
			chosen.Cost = *link.Cost
		}
		result.Links = append(result.Links, chosen)
	}
	result.Reason, err = solver.Check(s, links)
	if err != nil || result.Reason != nil {
		return result, err
	}
	result.Reason = missedGoal(s, Spend{Cost: result.Cost, Value: result.Value})
	result.Unavoidable, err = risksLeftBy(ctx, s, links)
	return result, err
}

// risksLeftBy returns the accepted risks of a valid design, from a solve in which it is built.
func risksLeftBy(ctx context.Context, s *solver.Scenario, design []int) ([]solver.Risk, error) {
	if s.Unavoidable != solver.AcceptRisks {
		return nil, nil
	}
	built := editable(s)
	built.Goal = solver.Goal{}
	for _, link := range design {
		built.Links[link].Status = solver.Built
	}
	result, err := solveFully(ctx, built, solver.Options{Start: design})
	if err != nil {
		return nil, err
	}
	return result.Unavoidable, nil
}
