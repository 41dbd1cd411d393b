package engine

import "github.com/twinpath/twinpath/solver/internal/graph"

// A Record is the course that a task took. Keeping it spends no work, so it does not change that course.
// What an engine does for its own purposes, in a nested task, is not recorded.
type Record struct {
	// Reduction made the task. That of a whole solve has only its instance.
	graph.Reduction
	// Engine replaced the task by the Parts, or settled it as it began. It is empty if the task needed a search.
	Engine string
	Parts  []*Record
	Events []Event
	// Bound is the last.
	Bound int64
}

// An Event is a better design, or something that an engine has recorded.
type Event struct {
	Engine string
	Detail any // a [Found], or a type of the engine's
}

// Found is a design that beat the task's best.
type Found struct {
	Design []int32
	Score  int64
}

// IsRecorded reports whether an engine should call [Task.Record].
func (t *Task) IsRecorded() bool { return t.record != nil }

// Record adds an event of the engine that is at work.
func (t *Task) Record(detail any) {
	t.record.Events = append(t.record.Events, Event{Engine: t.working, Detail: detail})
}

// recordPart returns nil unless the task is recorded.
func (t *Task) recordPart(reduction graph.Reduction) *Record {
	if t.record == nil {
		return nil
	}
	part := &Record{Reduction: reduction}
	t.record.Parts = append(t.record.Parts, part)
	return part
}
