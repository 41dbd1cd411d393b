package decompose

import (
	"github.com/twinpath/twinpath/solver/internal/engine"
)

// The ways in which the task without its ducts and limits helps.
const (
	RelaxedDesignFits engine.Path = "a design found without ducts and limits met them"
	RelaxedBoundRose  engine.Path = "the bound without ducts and limits was the best"
)

const (
	// The relaxation has every other step at first. Its pace then slows by one for each so many of its steps.
	stepsPerPace = 100
	slowestPace  = 8
)

// Relaxation solves a task without its ducts and limits, which the faster engines can.
// Those rules only add requirements, so the bound holds for the task, and a design that meets them is one of the task's.
var Relaxation = engine.Engine{
	Name:       "relaxation",
	ExactUnder: routeRules,
	Begin: func(task *engine.Task, meter *engine.Meter) *engine.Search {
		if !hasDuctsOrLimits(task.Instance) {
			return nil
		}
		in := task.Instance.WithoutDuctsAndLimits()
		r := &relaxation{task: task, relaxed: task.Nested(meter, nil, in, task.Hint), tried: -1}
		r.handOver()
		if r.isSpent() {
			r.relaxed.Close()
			return nil
		}
		return &engine.Search{Run: r.run, Close: r.relaxed.Close}
	},
}

type relaxation struct {
	task, relaxed *engine.Task
	tried         int64 // the cost of the last design that was handed over
}

func (r *relaxation) run(worker *engine.Worker) {
	for steps := 0; !r.isSpent(); steps++ {
		isOpen := r.relaxed.Step()
		r.handOver()
		if !isOpen {
			return
		}
		worker.Pace = min(1+float64(steps)/stepsPerPace, slowestPace)
		worker.Pause()
	}
}

// isSpent reports whether the relaxation can raise the task's bound no further.
func (r *relaxation) isSpent() bool { return r.relaxed.Cost() <= r.task.Bound() }

func (r *relaxation) handOver() {
	if r.relaxed.Cost() != r.tried {
		r.tried = r.relaxed.Cost()
		if r.task.Guess(r.relaxed.Design()) {
			r.task.Note(RelaxedDesignFits)
		}
	}
	if r.relaxed.Bound() > r.task.Bound() {
		r.task.RaiseBound(r.relaxed.Bound())
		r.task.Note(RelaxedBoundRose)
	}
}
