package solver

import (
	"errors"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/portfolio"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// result writes out a design, and checks that against the scenario itself.
func (r *run) result(task *engine.Task, design []int32) (*Result, tally, error) {
	s := r.scenario
	chosen := graph.SetOf(r.lift(design), len(s.Links))
	count := 0
	for i := range s.Links {
		if chosen[i] || s.Links[i].Status.isGiven() {
			chosen[i] = true
			count++
		}
	}
	result := r.newResult(task, Optimal)
	result.Links = make([]ChosenLink, 0, count)
	for i := range chosen {
		if !chosen[i] {
			continue
		}
		link := &s.Links[i]
		listed := ChosenLink{Index: i, Source: link.Source, Target: link.Target, Cost: r.scale.amount(r.price[i])}
		result.Links = append(result.Links, listed)
	}
	t := r.tally(result.Design())
	appraisal := r.appraisal(t)
	result.Cost, result.SiteCost, result.ChosenSites = appraisal.Cost, appraisal.SiteCost, appraisal.Sites
	if r.worth != nil {
		result.Value = &appraisal.Value
	}
	if err := r.confirm(r.terms, result); err != nil {
		return nil, tally{}, fmt.Errorf("the design failed its check: %w", err)
	}
	result.Unavoidable = r.risksTo(t.sites)
	return result, t, r.setBound(result, task, t)
}

// setBound gives a result the bound of a task, which may be nil, and the status Feasible unless the design meets it.
func (r *run) setBound(result *Result, task *engine.Task, t tally) error {
	outcome := graph.Outcome{Cost: t.cost() - r.sunk}
	if r.choice != nil {
		outcome.Forgone = r.attainable - t.value
	}
	goal := r.judged().Goal
	score, bound := goal.Score(outcome), int64(0)
	if task != nil {
		bound = task.Bound()
	}
	switch {
	case r.isValueProved:
		score, result.GoalBound = outcome.Cost, result.Value
	case goal.Kind == graph.Budget:
		result.Status, result.GoalBound = Feasible, new(r.valueScale.amount(r.attainable-bound))
	case goal.Kind == graph.Profit:
		result.GoalBound = new(r.scale.amount(r.attainable - r.sunk - bound))
	default:
		result.Bound = r.scale.amount(bound + r.sunk)
	}
	if bound > score {
		return errors.New("a design is better than the bound")
	}
	if bound < score {
		result.Status = Feasible
	}
	return nil
}

func (r *run) newResult(task *engine.Task, status Status) *Result {
	result := &Result{
		Status:     status,
		Method:     r.methodOf(task),
		Notices:    append([]string{}, r.notices...),
		Name:       r.scenario.Name,
		Statistics: r.statistics(task),
	}
	if r.scenario.Goal.ChoosesSites() {
		result.Goal = r.scenario.Goal.Kind
	}
	return result
}

func (r *run) isByThePaperAlone() bool {
	return slices.Equal(r.scheduler.Statistics.Engines, []string{seriesparallel.Engine.Name})
}

// methodOf names what did the work. Whatever is not the paper's algorithm is called branch-and-cut.
func (r *run) methodOf(task *engine.Task) Method {
	byThePaper := portfolio.AreThePapers(r.scheduler.Statistics.Engines)
	if task == nil || task.IsInfeasible() {
		byThePaper = r.isByThePaperAlone()
	}
	if r.options.Method == SeriesParallel || byThePaper && r.options.Method != BranchAndCut {
		return SeriesParallel
	}
	return BranchAndCut
}

func (r *run) statistics(task *engine.Task) Statistics {
	if task == nil {
		return Statistics{Engines: []string{}}
	}
	counted := &r.scheduler.Statistics
	statistics := Statistics{
		Engines:      counted.Engines,
		Nodes:        counted.Nodes,
		Cuts:         counted.Cuts,
		Pivots:       counted.Pivots,
		RemovedLinks: r.removedLinks(task),
		Removed:      removalsOf(counted),
	}
	if task.IsSettled() {
		statistics.ProvedBy, statistics.Width = counted.Provers, counted.Width
	}
	return statistics
}
