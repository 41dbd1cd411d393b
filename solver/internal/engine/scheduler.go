package engine

import (
	"cmp"
	"errors"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/crew"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A Scheduler is one solve.
type Scheduler struct {
	Engines []Engine
	// Stop, if set, is asked after every step whether to end the solve.
	Stop func() bool
	// Watch, if set, sees the task after every step that leaves it open. Its error ends the solve.
	Watch func(*Task) error
	// Audit, if set, makes the solve a test.
	Audit *Audit
	// Crew, if set, lends threads to work that can run ahead. Stop and Watch stay on the caller's.
	Crew *crew.Crew
	// Keep, if set, is given the record of a solve as that begins. There must be no crew.
	Keep func(*Record)

	Statistics Statistics
	inspector  graph.Inspector
	isLong     bool // it has taken stepsAlone steps
}

// Solve works on an instance until its task is settled, no engine can do more, or Stop
// is true. The hint is a design to search near, which need not be valid.
// The task is nil if it was stopped before every engine had begun.
func (s *Scheduler) Solve(in *graph.Instance, hint []int32) (task *Task, err error) {
	var watchErr error
	err = until(s.Stop, s.workPerStep(), func(meter *Meter) {
		started := &Task{Instance: in, Hint: hint, scheduler: s, engines: s.Engines}
		started.desk = &desk{statistics: &s.Statistics, inspector: &s.inspector}
		if s.Keep != nil {
			started.record = &Record{Reduction: graph.Reduction{Instance: in}}
			s.Keep(started.record)
		}
		s.beginRoot(started, meter)
		task = started
		defer task.Close()
		for steps := 1; task.Step(); steps++ {
			if !s.isLong && steps == stepsAlone {
				s.isLong = true
			}
			if s.Watch != nil {
				watchErr = s.Watch(task)
			}
			if watchErr != nil {
				return
			}
			meter.Pause()
		}
	})
	if errors.Is(err, errStoppedEarly) {
		return nil, nil
	}
	return task, cmp.Or(err, watchErr)
}

// errStoppedEarly unwinds every coroutine, where a pause would end only one.
var errStoppedEarly = errors.New("stopped before there was a design")

// beginRoot lets a stop end even a test of a design, since the task is then thrown away.
func (s *Scheduler) beginRoot(task *Task, meter *Meter) {
	defer func() { s.inspector.Poll = nil }()
	s.inspector.Poll = func() {
		if s.Stop != nil && s.Stop() {
			halt.With(errStoppedEarly)
		}
	}
	task.begin(meter, 0)
}

func (s *Scheduler) workPerStep() int64 {
	if s.Audit != nil && s.Audit.WorkPerStep > 0 {
		return s.Audit.WorkPerStep
	}
	return WorkPerStep
}

// begin shows the task to its engines from the given one on, until one settles or replaces it.
func (t *Task) begin(meter *Meter, first int) {
	defer func() {
		if !t.hasBegun {
			t.Close()
		}
	}()
	t.score = noDesign
	t.summonWitness()
	t.nextEngine = first
	for t.nextEngine < len(t.engines) && !t.IsSettled() && t.parts == nil {
		t.nextEngine++
		t.show(&t.engines[t.nextEngine-1], meter)
	}
	t.endNeedlessWork()
	t.hasBegun = true
}

func (t *Task) show(engine *Engine, meter *Meter) {
	if !engine.ExactUnder.Cover(t.Instance) {
		return
	}
	scoreBefore, boundBefore := t.score, t.bound
	t.working = engine.Name
	search := engine.Begin(t, meter)
	if t.IsRecorded() && (t.parts != nil || t.IsSettled() && len(t.workers) == 0 && search == nil) {
		t.record.Engine = engine.Name
	}
	if search != nil {
		t.workers = append(t.workers, newWorker(t, engine.Name, search, meter.step))
		t.searched = len(t.Instance.Edges)
	}
	helped := t.IsSettled() || t.score < scoreBefore || t.bound > boundBefore
	if t.parts != nil {
		helped = t.parts.largest < len(t.Instance.Edges)
	}
	if helped {
		t.credit(engine.Name)
	}
}

// Step works for about a millisecond, and reports whether there is more to do.
func (t *Task) Step() bool {
	switch {
	case len(t.workers) > 0:
		t.stepWorker()
	case t.isOpen():
		t.parts.step()
	}
	t.endNeedlessWork()
	return t.isOpen()
}

func (t *Task) stepWorker() {
	next := t.workers[0]
	for _, worker := range t.workers[1:] {
		if worker.clock <= next.clock { // in a tie, the earlier engine has had its head start
			next = worker
		}
	}
	t.credit(next.engine)
	t.working = next.engine
	more := next.takeStep()
	if !more {
		t.workers = slices.DeleteFunc(t.workers, func(w *Worker) bool { return w == next })
		next.close()
	}
}

func (t *Task) isOpen() bool { return len(t.workers) > 0 || t.parts != nil && len(t.parts.open) > 0 }

// endNeedlessWork follows a step, which can have replaced or settled the task.
func (t *Task) endNeedlessWork() {
	if t.parts != nil {
		t.closeWorkers()
		t.searched = t.parts.searched
	}
	if t.IsSettled() {
		t.creditProof()
		t.Close()
		t.absorbParts()
	}
}

// Close ends the task's searches. Its design and bound stay.
func (t *Task) Close() {
	t.closeWorkers()
	if t.parts != nil {
		t.parts.close()
	}
}

func (t *Task) closeWorkers() {
	for _, worker := range t.workers {
		worker.close()
	}
	t.workers = nil
	t.Guide = nil
}

// Nested begins a task that an engine needs for its own work, with the given
// engines or, if nil, with those of t. The caller must close it.
func (t *Task) Nested(meter *Meter, engines []Engine, in *graph.Instance, hint []int32) *Task {
	if engines == nil {
		engines = t.engines
	}
	nested := &Task{Instance: in, Hint: hint, scheduler: t.scheduler, engines: engines, depth: t.depth + 1}
	nested.isNested, nested.desk = true, t.desk
	nested.begin(meter, 0)
	return nested
}

// Finish steps a nested task to its end, and closes it. Each step is one of the caller's.
func (t *Task) Finish(meter *Meter) {
	defer t.Close()
	for t.Step() {
		meter.Pause()
	}
}
