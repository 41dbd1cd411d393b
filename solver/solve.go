package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/portfolio"
	"github.com/twinpath/twinpath/solver/internal/verify"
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
	began := time.Now()
	engines, known := enginesOf[cmp.Or(options.Method, Auto)]
	if !known && options.Method != SeriesParallel {
		return nil, fmt.Errorf("there is no method %q", options.Method)
	}
	p, err := compile(s)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if options.Method == SeriesParallel {
		engines = portfolio.SeriesParallel(p.instance)
	}
	result, err := newRun(ctx, p, options, began).solve(engines)
	if err != nil {
		return nil, err
	}
	result.Seconds = time.Since(began).Seconds()
	return result, nil
}

var enginesOf = map[Method][]engine.Engine{
	Auto:         portfolio.Automatic(portfolio.DefaultLimits),
	BranchAndCut: portfolio.BranchAndCut(portfolio.DefaultLimits),
}

// A run is one call of Solve.
type run struct {
	*problem
	ctx       context.Context
	options   Options
	scheduler engine.Scheduler
	progress  progress

	terms *verify.Terms
	risks func() []Risk // found once, however many results there are
}

func newRun(ctx context.Context, p *problem, options Options, began time.Time) *run {
	return &run{
		problem: p, ctx: ctx, options: options, progress: progress{began: began, reported: began},
		terms: termsOf(p.scenario, p.ends), risks: sync.OnceValue(p.acceptedRisks),
	}
}

func (r *run) solve(engines []engine.Engine) (*Result, error) {
	r.scheduler = engine.Scheduler{Engines: engines, Stop: r.poll, Watch: r.watch}
	task, err := r.scheduler.Solve(r.instance, r.hint())
	switch {
	case errors.Is(err, portfolio.ErrRuleMissed):
		return nil, errRuleMissed
	case errors.Is(err, portfolio.ErrMeshed) && len(r.hubs) > 1:
		return nil, errMeshedByHubs
	case errors.Is(err, portfolio.ErrMeshed):
		return nil, ErrNotSeriesParallel
	case err != nil:
		return nil, internalError(err)
	case task == nil:
		return nil, r.ctx.Err()
	case task.IsInfeasible():
		return r.infeasible(task)
	case task.HasDesign():
		return r.conclude(task)
	}
	return nil, internalError(errors.New("no engine gave the scenario a design"))
}

func (r *run) hint() []int32 {
	if r.options.Start == nil && r.scenario.Design == nil {
		return nil
	}
	hint, _ := r.lower(slices.Concat(r.options.Start, r.scenario.Design))
	return hint
}
