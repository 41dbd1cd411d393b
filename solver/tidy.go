package solver

import (
	"slices"
	"time"

	"github.com/twinpath/twinpath/solver/internal/decompose"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

const (
	// tidySteps is how long a search for the fewest free candidates may take.
	tidySteps = 20
	// tidyGrace is how long tidying may go on once the run has been stopped.
	tidyGrace = 100 * time.Millisecond
)

// tidy drops the candidates that cost nothing and that the design can do without.
// It finds the fewest that will do by solving the design's own edges, which is
// quick as they are sparse. If that is not proved in time, it also tries each in turn.
func (r *run) tidy(design []int32) []int32 {
	isFree := func(e int32) bool { return r.instance.Edges[e].Cost == 0 && !r.given[e] }
	if !slices.ContainsFunc(design, isFree) {
		return design
	}
	design, _ = r.edgesOf(r.linksOf(design))
	own := r.instance.Restrict(design)
	for i, e := range design {
		if own.Edges[i].Cost = 0; isFree(e) {
			own.Edges[i].Cost = 1
		}
	}
	began := time.Now()
	overdue := func() bool { return r.poll() && time.Since(began) > tidyGrace }
	task := (&decompose.Run{Stop: overdue}).Start(own, nil)
	if task == nil {
		return design
	}
	defer task.Close()
	proved := false
	for step := 0; step < tidySteps && !proved && !overdue(); step++ {
		proved = task.Step()
	}
	needed := slices.DeleteFunc(graph.Pick(design, task.Design()), func(e int32) bool { return !isFree(e) })
	design = slices.Concat(slices.DeleteFunc(design, isFree), needed)
	var inspector graph.Inspector
	for at := len(design) - len(needed); at < len(design) && !proved && !overdue(); {
		if without := slices.Delete(slices.Clone(design), at, at+1); inspector.Valid(&r.instance, without) {
			design = without
		} else {
			at++
		}
	}
	return design
}
