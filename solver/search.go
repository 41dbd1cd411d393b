package solver

import (
	"errors"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/portfolio"
)

func (r *run) solveFor(in *graph.Instance) (*Result, error) {
	task, err := r.search(in, r.hint())
	switch {
	case err != nil:
		return nil, err
	case task != nil && task.IsInfeasible():
		return r.infeasible(task)
	}
	return r.conclude(task)
}

// search returns a task that has a design, or is infeasible. The instance has the problem's nodes and edges.
// If the run is stopped before the task has begun, that is nil, which is an error unless a design was found before.
func (r *run) search(in *graph.Instance, hint []int32) (*engine.Task, error) {
	r.scheduler.Engines = r.engines
	if r.options.Method == SeriesParallel {
		r.scheduler.Engines = portfolio.SeriesParallel(in)
	}
	r.progress.hasDesign, r.progress.hasEnough = false, false
	r.scheduler.Statistics.Removals = nil // each search of a goal removes from the whole network
	task, err := r.scheduler.Solve(in, hint)
	switch {
	case errors.Is(err, portfolio.ErrSitesLeft):
		return nil, errChoiceOfSites
	case errors.Is(err, portfolio.ErrRuleMissed):
		return nil, errRuleMissed
	case errors.Is(err, portfolio.ErrMeshed) && len(r.hubs) > 1:
		return nil, errMeshedByHubs
	case errors.Is(err, portfolio.ErrMeshed):
		return nil, ErrNotSeriesParallel
	case err != nil:
		return nil, internalError(err)
	case task == nil && r.found != nil:
	case task == nil:
		return nil, r.ctx.Err()
	case !task.IsInfeasible() && !task.HasDesign():
		return nil, internalError(errors.New("no engine gave the scenario a design"))
	}
	return task, nil
}

func (r *run) hint() []int32 {
	if r.options.Start == nil && r.scenario.Design == nil {
		return nil
	}
	hint, _ := r.lower(slices.Concat(r.options.Start, r.scenario.Design))
	return hint
}
