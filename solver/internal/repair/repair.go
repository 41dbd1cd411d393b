// Package repair is a local search for instances with ducts or limits. It proves nothing.
//
// It breaks a design in one place, mends each miss by the cheapest route within the limit,
// drops what is then needless, and keeps the result as in simulated annealing.
package repair

import (
	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// Name is the engine's name.
const Name = "ruin-and-repair"

// firstWork is the most that the first design may take.
const firstWork = 150 * engine.WorkPerStep

// Engine gives a task with ducts or limits a first design as it begins, and then looks for better ones.
// The instance must be feasible, with two required nodes or more.
var Engine = engine.Engine{
	Name: Name,
	ExactUnder: graph.EdgeFailures | graph.NodeFailures | graph.RoutesToHub | graph.AcceptedRisks |
		graph.DuctFailures | graph.RouteLimits,
	Begin: begin,
}

func begin(task *engine.Task, meter *engine.Meter) *engine.Search {
	if task.Instance.Rules()&(graph.DuctFailures|graph.RouteLimits) == 0 {
		return nil
	}
	if task.Hint != nil {
		task.Guess(task.Hint)
	}
	s := newSearch(task, meter)
	if s.build(task.Hint, s.work+firstWork) {
		s.offer()
	}
	if !task.HasDesign() {
		task.Propose(task.Instance.AllEdges())
	}
	return &engine.Search{Run: s.run}
}
