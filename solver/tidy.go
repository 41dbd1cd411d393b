package solver

import (
	"slices"
	"time"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

const (
	// tidySteps is how long a search for the fewest free candidates may take.
	tidySteps = 20
	// tidyGrace is how long tidying may go on for a report, or once the run has been stopped.
	tidyGrace = 100 * time.Millisecond
)

func (p *problem) isFreeCandidate(e int32) bool {
	return p.instance.Edges[e].Cost == 0 && !p.instance.IsGiven(e)
}

// tidy drops the candidates that cost nothing and that the design can do without.
// It finds the fewest that will do by solving the design's own edges, which is
// quick as they are sparse. If that is not proved in time, it also tries each in turn.
func (r *run) tidy(design []int32, isFinal bool) ([]int32, error) {
	if !slices.ContainsFunc(design, r.isFreeCandidate) {
		return design, nil
	}
	design, _ = r.lower(r.lift(design)) // with every given edge
	began := time.Now()
	isOverdue := func() bool { return (r.poll() || !isFinal) && time.Since(began) > tidyGrace }

	asked := r.keepingValueOf(design)
	// A valid design survives just what all edges do, so this part accepts no further risks.
	part := asked.Part(design)
	part.SiteCost = nil
	for i, e := range design {
		part.Edges[i].Cost = 0
		if r.isFreeCandidate(e) {
			part.Edges[i].Cost = 1
		}
	}
	steps := 0
	scheduler := engine.Scheduler{
		Engines: enginesOf[Auto],
		Stop:    func() bool { return steps >= tidySteps || isOverdue() },
		Watch: func(*engine.Task) error {
			steps++
			return nil
		},
	}
	task, err := scheduler.Solve(part.Instance, nil)
	if task == nil || err != nil || !task.HasDesign() {
		return design, err
	}
	others := graph.Filter(design, func(e int32) bool { return !r.isFreeCandidate(e) })
	free := graph.Filter(part.Lift(task.Design()), r.isFreeCandidate)
	if !task.IsSettled() {
		free = dropEachInTurn(asked, others, free, isOverdue)
	}
	return append(others, free...), nil
}

// keepingValueOf returns the instance that asks for the requirements, and for all that a design gains towards a goal.
func (r *run) keepingValueOf(design []int32) *graph.Instance {
	if r.choice == nil {
		return r.instance
	}
	return keepingValue(r.choice, design)
}

func keepingValue(in *graph.Instance, design []int32) *graph.Instance {
	levels := new(graph.Inspector).Service(in, design)
	for v, level := range levels {
		if level == 1 && in.Worth[v].Connected == 0 {
			levels[v] = in.Level[v]
		}
	}
	return in.Serving(levels)
}

// dropEachInTurn returns the free edges that the others cannot do without.
func dropEachInTurn(in *graph.Instance, others, free []int32, isOverdue func() bool) []int32 {
	var inspector graph.Inspector
	for at := 0; at < len(free) && !isOverdue(); {
		if inspector.Valid(in, slices.Concat(others, free[:at], free[at+1:])) {
			free = slices.Delete(free, at, at+1)
		} else {
			at++
		}
	}
	return free
}
