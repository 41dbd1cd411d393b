package branchcut

import "github.com/twinpath/twinpath/solver/internal/engine"

// A ledger accounts for what a search does: its work, its statistics, the rare paths that it takes and its events.
type ledger struct {
	*engine.Statistics
	note  func(engine.Path)
	trace *tracer
	meter *engine.Meter
	work  int64 // in all
}

// spend counts work. The search can pause here, or end.
func (l *ledger) spend(work int) {
	l.work += int64(work)
	l.meter.Spend(work)
}
