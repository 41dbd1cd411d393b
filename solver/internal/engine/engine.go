// Package engine runs the ways of solving an instance, and knows none of them.
//
// A [Task] is an instance that is being solved. It holds the best design and the
// bound, which all its engines share. The [Scheduler] shows a new task to each
// [Engine] of a list in turn. An engine can settle it, replace it by reductions
// that become tasks of their own, add a [Search] to it, or pass. The searches of a
// task then take turns until its bound meets its cost.
//
// All of them count their work on a [Meter], which is the one place where work
// pauses or stops. Nothing here reads a clock, so a solve always takes the same course.
//
// A solve can keep a [Record] of each task, from which its course can be shown.
//
// With several threads, work aside and whole parts run ahead of their turns. The scheduler
// then replays their steps, so even the number of threads does not change that course.
package engine

import "github.com/twinpath/twinpath/solver/internal/graph"

// An Engine is one way of making progress on a task.
type Engine struct {
	Name string
	// ExactUnder names the rules that the engine knows. It never sees an instance with another.
	ExactUnder graph.Rules
	// Begin does what takes about linear time, and returns the search that goes on from there, if any.
	Begin func(*Task, *Meter) *Search
}

// A Search is work that can take long. It runs as a coroutine, which pauses whenever it has spent a step.
type Search struct {
	// Delay is for how many steps the task's other searches go first.
	Delay float64
	Run   func(*Worker)
	// Close, if set, is called once the search has ended, even if it never ran.
	Close func()
}

// A Guide tells a task's other engines where better designs are likely to be.
// Both lists hold the edges of the best design too.
type Guide interface {
	// Candidates returns the edges that a better design may still use.
	Candidates() []int32
	// Favoured returns the edges that look most promising.
	Favoured() []int32
}

// Statistics count what a solve did, in all its tasks.
type Statistics struct {
	Engines []string // that worked on a task, in the order of the list
	Nodes   int64    // of branching
	Cuts    int64
	Pivots  int64
	// Removals are in the order in which each test first removed something.
	Removals []Removal
	// Provers are the engines whose bounds settled the tasks, and Width is the most that one of those counted.
	Provers []string
	Width   int
}
