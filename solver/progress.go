package solver

import (
	"time"

	"github.com/twinpath/twinpath/solver/internal/decompose"
)

const progressInterval = 20 * time.Millisecond

// poll reports progress if that is due, and whether the run must stop. It reads
// the clock itself, because timers do not fire while WebAssembly computes.
func (r *run) poll() (stop bool) {
	now := time.Now()
	if r.options.Progress != nil && now.Sub(r.reported) >= progressInterval {
		r.options.Progress(Progress{Elapsed: now.Sub(r.began), Best: r.best})
		r.reported = time.Now()
	}
	limit := r.options.TimeLimit
	return r.ctx.Err() != nil || r.searching && limit > 0 && now.Sub(r.began) >= limit
}

// A watcher keeps the run's best result up to date with a search.
type watcher struct {
	*run
	task decompose.Task
	cost int64
	next time.Time
}

func (w *watcher) update() error {
	now := time.Now()
	if w.options.Progress == nil || now.Before(w.next) {
		return nil
	}
	isFirst := w.best == nil
	if cost := w.task.Cost(); isFirst || cost < w.cost {
		best, err := w.result(w.tidy(w.task.Design()), 0)
		if err != nil {
			return err
		}
		w.best, w.cost = best, cost
	}
	best := *w.best // the hook may keep the last one
	best.Status, best.Seconds = Feasible, now.Sub(w.began).Seconds()
	best.Bound = min(w.scale.amount(w.task.Bound()+w.sunk), best.Cost)
	// Writing out a large design must not take over from the search.
	w.best, w.next = &best, now.Add(max(progressInterval/2, 5*time.Since(now)))
	if isFirst {
		w.reported = time.Time{}
	}
	return nil
}
