package branchcut

import (
	"iter"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// workPerStep is about a millisecond. Work is counted, never timed, so that a
// search always takes the same course.
const workPerStep = 1 << 20

// A Search holds the best design so far and what is left to explore.
type Search struct {
	*model
	best  []int32
	cost  int64 // of best; this and bound are in the model's units
	bound int64
	*memory
	lp        *relaxation
	separator *separator
	rootProof *certificate

	work, pauseAt, heuristicWork int64
	pause                        func(struct{}) bool
	resume                       func() (struct{}, bool)
	abandon                      func()
}

// abandoned unwinds a search that is ended while it pauses.
type abandoned struct{}

// New starts a search, which has a valid design at once. The hint, which need
// not be valid, guides it. The instance must be feasible, with two required
// nodes or more, and not exactly one protected node. Close must follow.
//
// Stop, if set, is asked now and then while the first design is built. If it is
// true, that design is no better than the hint or all edges.
func New(in *graph.Instance, hint []int32, stop func() bool) *Search {
	s := &Search{model: newModel(in), best: in.AllEdges(), memory: spareMemory.Get().(*memory)}
	s.cost = s.in.Cost(s.best)
	s.builder.Reset(s.in, s.spend)
	s.Offer(hint)
	s.resume, s.abandon = iter.Pull(s.run)
	s.begin(hint, stop)
	return s
}

func (s *Search) begin(hint []int32, stop func() bool) {
	defer endQuietly()
	s.pauseAt, s.pause = workPerStep, func(struct{}) bool {
		s.pauseAt = s.work + workPerStep
		return stop == nil || !stop()
	}
	s.constructNear(hint, len(s.in.Level) <= largestTrimmedAtOnce)
}

func endQuietly() {
	if cause := recover(); cause != nil && cause != (abandoned{}) {
		panic(cause)
	}
}

// Step works for a short while, and reports whether the design is proved optimal.
func (s *Search) Step() (done bool) {
	s.pauseAt = s.work + workPerStep
	if !s.solved() {
		s.resume()
	}
	return s.solved()
}

// Close frees what the search holds. Its design and bound stay.
func (s *Search) Close() {
	s.abandon()
	if s.memory != nil {
		spareMemory.Put(s.memory)
	}
	s.memory, s.lp, s.separator = nil, nil, nil
}

// Design returns the best design so far.
func (s *Search) Design() []int32 { return s.best }

// Cost returns the cost of Design.
func (s *Search) Cost() int64 { return s.cost * s.unit }

// Bound returns a cost that no design beats.
func (s *Search) Bound() int64 { return min(s.bound, s.cost) * s.unit }

// Offer takes a design, if it is valid and cheaper than the best.
func (s *Search) Offer(design []int32) {
	if cost := s.in.Cost(design); cost < s.cost && s.inspector.Valid(s.in, design) {
		s.best, s.cost = slices.Clone(design), cost
	}
}

// Candidates returns the edges that a better design may still use, and those of the best.
func (s *Search) Candidates() []int32 { return s.withBest(s.usableEdges()) }

// Favoured returns the edges that recent solutions of the relaxation used, and those of the best design.
func (s *Search) Favoured() []int32 {
	if s.lp == nil {
		return s.withBest(nil)
	}
	return s.withBest(s.lp.favoured())
}

func (s *Search) withBest(edges []int32) []int32 { return union(edges, s.best) }

func union(a, b []int32) []int32 {
	edges := slices.Concat(a, b)
	slices.Sort(edges)
	return slices.Compact(edges)
}

func (s *Search) solved() bool { return s.bound >= s.cost }

// spend counts work, and hands control back to Step when enough is done.
func (s *Search) spend(work int) {
	if s.work += int64(work); s.work >= s.pauseAt && !s.pause(struct{}{}) {
		panic(abandoned{})
	}
}

func (s *Search) run(pause func(struct{}) bool) {
	defer endQuietly()
	s.pause = pause
	cuts, core := s.ascend()
	if len(s.in.Level) > largestTrimmedAtOnce && s.hasRings() {
		s.constructNear(s.best, true)
	}
	if !s.solved() {
		s.solveRoot(cuts, core)
	}
	if !s.solved() {
		newTree(s).explore()
	}
}
