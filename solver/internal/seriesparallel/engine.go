package seriesparallel

import (
	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// Engine settles a task whose graph is series-parallel, feasible or not, and passes on any other.
var Engine = engine.Engine{
	Name:       "series-parallel",
	ExactUnder: graph.EdgeFailures | graph.NodeFailures | graph.RoutesToHub,
	Begin: func(task *engine.Task, meter *engine.Meter) *engine.Search {
		opts := Options{Spend: meter.Spend}
		if plan := Eliminate(task.Instance, opts); plan.Complete {
			Evaluate(task.Instance, plan, opts).settle(task)
		}
		return nil
	},
}

// settle hands over the tables' own optimum beside the traced design, so that a fault in the traceback proves nothing.
func (v *Values) settle(task *engine.Task) {
	design, optimum := v.Solution()
	if optimum == Infinite {
		task.Refute()
		return
	}
	task.Settle(design, optimum)
}

// Fits reports whether an instance's graph is series-parallel.
func Fits(in *graph.Instance, spend func(work int)) bool {
	return Eliminate(in, Options{Spend: spend}).Complete
}
