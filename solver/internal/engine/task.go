package engine

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// noDesign is the score of a task without a design, and the bound of one that can have none.
const noDesign = math.MaxInt64

// A Task is an instance that is being solved. It alone says which design is the
// best, what that scores, and what is proved. Without a goal, a score is a cost.
type Task struct {
	// Instance must not have exactly one protected node.
	Instance *graph.Instance
	// Hint is a design to search near. It need not be valid, but under a budget it must be, and keep to that.
	Hint []int32
	// Guide is set by an engine that has advice for the others.
	Guide Guide
	// Shares says for each edge how much of it, from 0 to 1, a rough relaxation buys. It is nil until there
	// is one. A newer list takes its place; none is changed.
	Shares []float32

	best         []int32
	outcome      graph.Outcome // of the best
	score, bound int64
	parts        *parts // once the task is replaced by reductions

	scheduler  *Scheduler
	desk       *desk
	engines    []Engine
	nextEngine int  // to be shown the task
	hasBegun   bool // it has been shown to all that it will be
	depth      int
	isNested   bool // or a part of a task that is
	workers    []*Worker
	searched   int // edges
	witness    *witness
	record     *Record // nil unless it is kept
	// These name the engine that is at work, and the one that last raised the bound.
	working, prover string
}

// HasDesign reports whether a valid design is known.
func (t *Task) HasDesign() bool { return t.Score() < noDesign }

// IsSettled reports whether the design is proved optimal, or the instance infeasible.
func (t *Task) IsSettled() bool { return t.Bound() >= t.Score() }

// IsInfeasible reports whether the instance is proved to have no design.
func (t *Task) IsInfeasible() bool { return t.bound == noDesign }

// Design returns the best design so far. The caller must not change it.
func (t *Task) Design() []int32 {
	if t.parts != nil && t.parts.score <= t.score {
		return t.parts.design()
	}
	return t.best
}

// Score is at least that of Design, and equals it once the task is settled.
func (t *Task) Score() int64 {
	if t.parts != nil {
		return min(t.score, t.parts.score)
	}
	return t.score
}

// Bound is a score that no design beats.
func (t *Task) Bound() int64 {
	if t.parts != nil {
		return max(t.bound, t.parts.bound)
	}
	return t.bound
}

// Depth is through how many searches the task was reached from the first.
func (t *Task) Depth() int { return t.depth }

// SearchedEdges counts what is left of the instance once it is reduced: the edges of the parts that needed a search.
func (t *Task) SearchedEdges() int { return t.searched }

// IsNested reports whether the task only serves an engine's own work on another.
func (t *Task) IsNested() bool { return t.isNested }

// Statistics returns counts for an engine to add to. They end up in those of the whole solve.
func (t *Task) Statistics() *Statistics { return t.desk.statistics }

// IsValid reports whether some edges meet every requirement. The goal's amount is none.
func (t *Task) IsValid(edges []int32) bool { return t.inspector().Valid(t.Instance, edges) }

// Outcome returns what some edges cost and forgo.
func (t *Task) Outcome(edges []int32) graph.Outcome {
	return t.inspector().Outcome(t.Instance, edges)
}

// Service returns the levels at which some edges serve the nodes, until the task is next asked anything.
func (t *Task) Service(edges []int32) []uint8 {
	return t.inspector().Service(t.Instance, edges)
}

func (t *Task) scoreOf(design []int32) int64 { return t.Instance.Goal.Score(t.Outcome(design)) }

// Propose takes a design that is valid, keeps to the goal's amount and beats the best, and reports whether it did.
func (t *Task) Propose(design []int32) bool {
	goal, outcome := t.Instance.Goal, t.Outcome(design)
	isBetter := t.score == noDesign || goal.Prefers(outcome, t.outcome)
	if !isBetter || !goal.Allows(outcome) || !t.IsValid(design) {
		return false
	}
	t.take(slices.Clone(design), outcome)
	return true
}

func (t *Task) take(design []int32, outcome graph.Outcome) {
	score := t.Instance.Goal.Score(outcome)
	if bound := t.Bound(); score < bound {
		Fail("no design was to cost less than %d units, but one costs %d", bound, score)
	}
	t.witness.checkScore(score)
	if t.IsRecorded() {
		t.Record(&Found{Design: design, Score: score})
	}
	t.best, t.outcome, t.score = design, outcome, score
	if !t.isNested {
		t.desk.hasNews = true
	}
}

// RaiseBound takes the proof that no design scores less than both the best one and the given bound.
func (t *Task) RaiseBound(bound int64) {
	bound = min(bound, t.score)
	if bound > t.bound {
		t.bound, t.prover = bound, t.working
	}
	if t.IsRecorded() {
		t.record.Bound = t.bound
	}
	t.witness.checkBound(t.bound)
}

// Settle takes an optimum, and the design that was worked out from it. The two must agree.
func (t *Task) Settle(design []int32, optimum int64) {
	outcome := t.Outcome(design)
	if score := t.Instance.Goal.Score(outcome); score != optimum {
		Fail("the optimum is %d units, but its design costs %d", optimum, score)
	}
	if optimum > t.Score() {
		Fail("the optimum is %d units, but another design costs %d", optimum, t.Score())
	}
	if !t.Instance.Goal.Allows(outcome) || t.witness != nil && !t.IsValid(design) {
		Fail("the optimal design %v is not valid", design)
	}
	t.take(design, outcome)
	t.RaiseBound(optimum)
}

// Refute takes the proof that the instance has no design.
func (t *Task) Refute() {
	if t.HasDesign() {
		Fail("an instance with a design was found infeasible")
	}
	t.RaiseBound(noDesign)
}
