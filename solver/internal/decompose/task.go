// Package decompose cuts an instance down to its meshed cores, so that
// branch-and-cut sees as little as possible:
//
//  1. Each block is an instance of its own, and series-parallel ones are solved at once.
//  2. In the others, each series-parallel piece gives way to a gadget of a few edges.
//  3. If the core that is left is not solved soon, so do its rigid pieces.
//
// This is Section 5 of Raghavan (2004), with gadgets in place of its case lists.
package decompose

import (
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

// A Task is an instance that is being solved. It always has a valid design.
type Task interface {
	// Step works for about a millisecond, and reports whether the design is proved optimal.
	Step() (done bool)
	Design() []int32
	// Cost is at least the cost of Design, and equals it once that is optimal.
	Cost() int64
	// Bound is a cost that no design beats.
	Bound() int64
	// Close frees the task's searches. Its design and bound stay.
	Close()
}

// A Run is one solve.
type Run struct {
	// Stop is asked now and then during the linear-time parts. Once it is true,
	// the work in hand is dropped, and Start returns nil.
	Stop func() bool
	// Searched says that branch-and-cut was needed.
	Searched bool

	eager bool // split at once, for tests
	plain bool // neither split nor polish
	depth int  // of splits
}

// Start begins a feasible instance, which it may change. The hint is a design to start near.
func (r *Run) Start(in *graph.Instance, hint []int32) Task {
	in.LowerLoneProtected()
	if required, _ := in.Demand(); required < 2 {
		return solved{}
	}
	return r.startBlocks(in, hint)
}

func (r *Run) startBlock(in *graph.Instance, hint []int32) Task {
	opts := seriesparallel.Options{Stop: r.Stop}
	plan := seriesparallel.Eliminate(in, opts)
	if plan == nil {
		return nil
	}
	if !plan.Complete {
		return r.shrink(in, hint, nil, 1)
	}
	values := seriesparallel.Evaluate(in, plan, opts)
	if values == nil {
		return nil
	}
	design, _ := values.Design()
	return solved{design, in.Cost(design)}
}

// solved is a task with nothing left to do.
type solved struct {
	design []int32
	cost   int64
}

func (s solved) Step() bool      { return true }
func (s solved) Design() []int32 { return s.design }
func (s solved) Cost() int64     { return s.cost }
func (s solved) Bound() int64    { return s.cost }
func (s solved) Close()          {}
