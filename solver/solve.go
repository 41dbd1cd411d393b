package solver

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/twinpath/twinpath/solver/internal/branchcut"
	"github.com/twinpath/twinpath/solver/internal/decompose"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// Options are the optional parts of a solve. The zero value searches until the optimum is proved.
type Options struct {
	Method Method // Auto if empty
	// TimeLimit, if above 0, ends a search early. There is always time for a first design.
	TimeLimit time.Duration
	// Start lists links to search near, such as the design before an edit. It need
	// not be valid. If it is, and no design is cheaper, it is the one returned.
	Start []int
	// Progress, if set, is called about every 20 ms, and with the first design of a
	// search. The solve waits for it.
	Progress func(Progress)
}

// Progress is the state of a solve that has not ended.
type Progress struct {
	Elapsed time.Duration
	Best    *Result // valid and Feasible; nil until there is a design
}

// Solve returns the cheapest design of a scenario, or the reason why it has none.
//
// If ctx is cancelled or the time limit passes during a search, the result is the
// best design so far, with the status [Feasible]. The error is that of ctx if there
// was no design yet, and an [*InputError] if the scenario is wrong or lacks a cost.
func Solve(ctx context.Context, s *Scenario, options Options) (*Result, error) {
	r := &run{ctx: ctx, options: options, began: time.Now(), method: SeriesParallel}
	if !slices.Contains([]Method{"", Auto, SeriesParallel, BranchAndCut}, options.Method) {
		return nil, fmt.Errorf("there is no method %q", options.Method)
	}
	var err error
	if r.problem, err = newPricedProblem(s); err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r.reported = r.began
	result, err := r.solve()
	if err != nil {
		return nil, err
	}
	result.Seconds = time.Since(r.began).Seconds()
	return result, nil
}

// A run is one call of Solve.
type run struct {
	*problem
	ctx     context.Context
	options Options
	method  Method // that did the work

	began, reported time.Time
	searching       bool    // there is a design, so the time limit counts
	best            *Result // for Progress
}

// solve is the one place that chooses a method.
func (r *run) solve() (*Result, error) {
	if r.options.Method != BranchAndCut {
		opts := seriesparallel.Options{Given: r.given, Stop: r.poll}
		switch plan := seriesparallel.Eliminate(&r.instance, opts); {
		case plan == nil:
			return nil, r.ctx.Err()
		case plan.Complete:
			return r.solveSeriesParallel(plan, opts)
		case r.options.Method == SeriesParallel:
			return nil, ErrNotSeriesParallel
		}
	}
	if reason := r.weakSpot(r.instance.AllEdges()); reason != nil {
		r.method = BranchAndCut
		return r.infeasible(reason), nil
	}
	task := r.startSearch()
	if task == nil {
		return nil, r.ctx.Err()
	}
	defer task.Close()
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	return r.search(task)
}

func (r *run) solveSeriesParallel(plan *seriesparallel.Plan, opts seriesparallel.Options) (*Result, error) {
	values := seriesparallel.Evaluate(&r.instance, plan, opts)
	if values == nil {
		return nil, r.ctx.Err()
	}
	design, feasible := values.Design()
	if !feasible {
		if reason := r.weakSpot(r.instance.AllEdges()); reason != nil {
			return r.infeasible(reason), nil
		}
		return nil, internalError("a feasible scenario got no design")
	}
	return r.conclude(design, r.instance.Cost(design))
}

func (r *run) startSearch() decompose.Task {
	var hint []int32
	if start := r.options.Start; start != nil || r.scenario.Design != nil {
		hint, _ = r.edgesOf(slices.Concat(start, r.scenario.Design))
	}
	parts := decompose.Run{Stop: r.poll, Searched: r.options.Method == BranchAndCut}
	if required, _ := r.instance.Demand(); parts.Searched && required >= 2 {
		r.method = BranchAndCut
		return branchcut.New(&r.instance, hint, r.poll)
	}
	task := parts.Start(&r.instance, hint)
	if parts.Searched {
		r.method = BranchAndCut
	}
	return task
}

func (r *run) search(task decompose.Task) (*Result, error) {
	r.searching = true
	watcher := watcher{run: r, task: task}
	for !task.Step() {
		if err := watcher.update(); err != nil {
			return nil, err
		}
		if r.poll() {
			break
		}
	}
	return r.conclude(r.tidy(task.Design()), task.Bound())
}
