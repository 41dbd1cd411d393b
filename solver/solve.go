package solver

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/twinpath/twinpath/solver/internal/crew"
	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/portfolio"
	"github.com/twinpath/twinpath/solver/internal/verify"
)

// Options are the optional parts of a solve. The zero value searches until the optimum is proved.
type Options struct {
	Method Method // Auto if empty
	// TimeLimit, if above 0, ends a search early. There is always time for a first design.
	TimeLimit time.Duration
	// Start lists links to search near, such as the design before an edit. It need
	// not be valid. If it is, and no design is better, it is the one returned.
	Start []int
	// Progress, if set, is called about every 20 ms, and with the first design of a
	// search. The solve waits for it.
	Progress func(Progress)
	// Threads, if above 1, is how many threads may compute at once. It changes how far a search gets in
	// its time, and nothing in a result that is proved. Progress is still called by the caller's goroutine.
	Threads int
}

// Progress is the state of a solve that has not ended.
type Progress struct {
	Elapsed time.Duration
	Best    *Result // valid and Feasible; nil until there is a design
}

// Solve returns the cheapest design of a scenario or the best for its [Goal], or the reason why it has none.
//
// If ctx is cancelled or the time limit passes during a search, the result is the best design so far,
// with the status [Feasible], or [Unknown] if none is within the budget yet. The error is that of ctx
// if there was no design at all, and an [*InputError] if the scenario is wrong or lacks a cost.
func Solve(ctx context.Context, s *Scenario, options Options) (*Result, error) {
	began := time.Now()
	if _, known := enginesOf[cmp.Or(options.Method, Auto)]; !known && options.Method != SeriesParallel {
		return nil, fmt.Errorf("there is no method %q", options.Method)
	}
	p, err := compile(s)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	result, err := newRun(ctx, p, options, began).solve()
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
	engines   []engine.Engine // nil for the paper's algorithm, whose engines depend on the instance
	scheduler engine.Scheduler
	progress  progress

	// These are for a goal that chooses sites.
	choice        *graph.Instance         // with the goal, and all worth that is open to choice
	isEnough      func(*engine.Task) bool // set while a search may end early, and its designs are no answer
	isValueProved bool                    // so the search is for the least cost of the most value
	found         []int32                 // within the budget, before the search that is going on

	terms         *verify.Terms
	requiredRisks func() []Risk // found once, however many results there are
}

func newRun(ctx context.Context, p *problem, options Options, began time.Time) *run {
	r := &run{
		engines: enginesOf[cmp.Or(options.Method, Auto)],
		problem: p, ctx: ctx, options: options, progress: progress{began: began, reported: began},
		terms:         termsOf(p.scenario, p.ends),
		requiredRisks: sync.OnceValue(func() []Risk { return p.acceptedRisks(p.instance) }),
	}
	r.scheduler = engine.Scheduler{Stop: r.poll, Watch: r.watch, Crew: crew.For(ctx, options.Threads)}
	return r
}

func (r *run) solve() (*Result, error) {
	if r.scenario.Goal.ChoosesSites() {
		return r.pursue()
	}
	return r.solveFor(r.instance)
}
