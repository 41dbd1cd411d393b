package solver

import (
	"context"

	"github.com/twinpath/twinpath/solver/internal/engine"
)

// An explanation looks so many steps into a solve. The tests for trees go on for longer than the others.
const presolveSteps, presolveStepsOfTree = 100, 500

// presolve begins to solve a feasible scenario, and reports what that took out of it.
func presolve(ctx context.Context, s *Scenario) (*Presolve, error) {
	p, err := compile(s)
	if err != nil {
		return nil, err
	}
	in, stepsLeft := simplified(p.servingEveryValue()), presolveStepsOfTree
	if in.MayProtect() {
		stepsLeft = presolveSteps
	}
	scheduler := engine.Scheduler{
		Engines: enginesOf[Auto],
		Stop:    func() bool { return stepsLeft <= 0 || ctx.Err() != nil },
		Watch:   func(*engine.Task) error { stepsLeft--; return nil },
	}
	task, err := scheduler.Solve(in, nil)
	switch {
	case err != nil:
		return nil, internalError(err)
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	presolve := &Presolve{Links: p.usableLinks(), Proved: task.IsSettled()}
	presolve.Left = presolve.Links - p.removedLinks(task)
	presolve.Removed = removalsOf(&scheduler.Statistics)
	return presolve, nil
}

func removalsOf(counted *engine.Statistics) (removed []Removal) {
	for _, removal := range counted.Removals {
		if removal.Edges > 0 {
			removed = append(removed, Removal{Test: removal.Test, Links: removal.Edges})
		}
	}
	return removed
}

// usableLinks counts the instance's edges, but not those that join several hubs.
func (p *problem) usableLinks() int {
	if len(p.hubs) > 1 {
		return len(p.instance.Edges) - 2*len(p.hubs)
	}
	return len(p.instance.Edges)
}

// removedLinks counts the links that no search saw or, if that is more, those with which tests are credited.
func (p *problem) removedLinks(task *engine.Task) int {
	credited := 0
	for _, removal := range task.Statistics().Removals {
		credited += removal.Edges
	}
	links := p.usableLinks()
	return min(max(links-task.SearchedEdges(), credited, 0), links)
}
