package engine

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A desk is all that the steps of a task change outside it. Most tasks share their
// parent's. A part that may run ahead has its own, which it hands in at its turns.
type desk struct {
	statistics *Statistics
	// hasNews says that a design may have changed since the desk was last cleared.
	hasNews bool

	parent *desk
	// inspector is nil while the parent's serves, as both work on one thread.
	inspector *graph.Inspector
}

func (t *Task) inspector() *graph.Inspector {
	d := t.desk
	for d.inspector == nil {
		d = d.parent
	}
	return d.inspector
}

// clear returns what there is to hand in.
func (d *desk) clear() (counted Statistics, hasNews bool) {
	counted, hasNews = *d.statistics, d.hasNews
	*d.statistics, d.hasNews = Statistics{Engines: counted.Engines}, false
	return counted, hasNews
}

// takeIn adds what a part has counted at its own desk.
func (t *Task) takeIn(counted *Statistics) {
	for _, engine := range counted.Engines {
		t.credit(engine)
	}
	for _, removal := range counted.Removals {
		t.CountRemoved(removal.Test, removal.Edges)
	}
	for _, engine := range counted.Provers {
		t.countProver(engine)
	}
	t.CountWidth(counted.Width)
	sums := t.Statistics()
	sums.Nodes += counted.Nodes
	sums.Cuts += counted.Cuts
	sums.Pivots += counted.Pivots
}

func (t *Task) credit(engine string) {
	counted := t.Statistics()
	if slices.Contains(counted.Engines, engine) {
		return
	}
	if t.desk.parent != nil {
		counted.Engines = append(counted.Engines, engine)
		return
	}
	place := func(name string) int {
		return slices.IndexFunc(t.scheduler.Engines, func(e Engine) bool { return e.Name == name })
	}
	engines := append(slices.Clip(counted.Engines), engine) // a report may hold the list as it was
	slices.SortFunc(engines, func(a, b string) int { return place(a) - place(b) })
	counted.Engines = engines
}
