package engine

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// noDesign is the cost of a task without a design, and the bound of one that can have none.
const noDesign = math.MaxInt64

// A Task is an instance that is being solved. It alone says which design is the
// best, what that costs, and what is proved.
type Task struct {
	// Instance must not have exactly one protected node.
	Instance *graph.Instance
	// Hint is a design to search near. It need not be valid.
	Hint []int32
	// Guide is set by an engine that has advice for the others.
	Guide Guide

	best        []int32
	cost, bound int64
	parts       *parts // once the task is replaced by reductions

	scheduler  *Scheduler
	engines    []Engine
	nextEngine int  // to be shown the task
	hasBegun   bool // it has been shown to all that it will be
	depth      int
	workers    []*Worker
	searched   int // edges
	witness    *witness
}

// HasDesign reports whether a valid design is known.
func (t *Task) HasDesign() bool { return t.Cost() < noDesign }

// IsSettled reports whether the design is proved optimal, or the instance infeasible.
func (t *Task) IsSettled() bool { return t.Bound() >= t.Cost() }

// IsInfeasible reports whether the instance is proved to have no design.
func (t *Task) IsInfeasible() bool { return t.bound == noDesign }

// Design returns the best design so far. The caller must not change it.
func (t *Task) Design() []int32 {
	if t.parts != nil && t.parts.cost <= t.cost {
		return t.parts.design()
	}
	return t.best
}

// Cost is at least the cost of Design, and equals it once the task is settled.
func (t *Task) Cost() int64 {
	if t.parts != nil {
		return min(t.cost, t.parts.cost)
	}
	return t.cost
}

// Bound is a cost that no design beats.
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

// Statistics returns the counts of the whole solve, for an engine to add to.
func (t *Task) Statistics() *Statistics { return &t.scheduler.Statistics }

// IsValid reports whether some edges meet every requirement.
func (t *Task) IsValid(edges []int32) bool { return t.scheduler.inspector.Valid(t.Instance, edges) }

// Propose takes a design if it is valid and cheaper than the best, and reports whether it did.
func (t *Task) Propose(design []int32) bool {
	cost := t.Instance.Cost(design)
	if cost >= t.cost || !t.IsValid(design) {
		return false
	}
	t.take(slices.Clone(design), cost)
	return true
}

func (t *Task) take(design []int32, cost int64) {
	if bound := t.Bound(); cost < bound {
		Fail("no design was to cost less than %d units, but one costs %d", bound, cost)
	}
	t.witness.checkCost(cost)
	t.best = design
	t.cost = cost
}

// RaiseBound takes the proof that no design is cheaper than both the best one and the given cost.
func (t *Task) RaiseBound(bound int64) {
	t.bound = max(t.bound, min(bound, t.cost))
	t.witness.checkBound(t.bound)
}

// Settle takes an optimum, and the design that was worked out from it. The two must agree.
func (t *Task) Settle(design []int32, optimum int64) {
	if cost := t.Instance.Cost(design); cost != optimum {
		Fail("the optimum is %d units, but its design costs %d", optimum, cost)
	}
	if optimum > t.Cost() {
		Fail("the optimum is %d units, but another design costs %d", optimum, t.Cost())
	}
	if t.witness != nil && !t.IsValid(design) {
		Fail("the optimal design %v is not valid", design)
	}
	t.take(design, optimum)
	t.RaiseBound(optimum)
}

// Refute takes the proof that the instance has no design.
func (t *Task) Refute() {
	if t.HasDesign() {
		Fail("an instance with a design was found infeasible")
	}
	t.RaiseBound(noDesign)
}
