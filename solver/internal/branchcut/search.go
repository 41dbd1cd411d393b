// Package branchcut finds a cheapest design of any instance, and proves it.
package branchcut

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A Search holds the best design so far and what is left to explore.
type Search struct {
	in        *graph.Instance
	stop      func() bool
	inspector graph.Inspector
	best      []int32
	open      []branch
}

// A branch has decided the edges before position next of a valid design.
type branch struct {
	design []int32
	next   int
}

// New starts a search, which has a valid design at once.
func New(in *graph.Instance, hint []int32, stop func() bool) *Search {
	s := &Search{in: in, stop: stop, best: in.AllEdges(), open: []branch{{design: in.AllEdges()}}}
	if s.inspector.Valid(in, hint) {
		s.best = slices.Clone(hint)
	}
	return s
}

// Step works for a short while, and reports whether the design is proved optimal.
func (s *Search) Step() (done bool) {
	for work := 0; work < 1000 && len(s.open) > 0 && !s.stop(); work++ {
		b := s.open[len(s.open)-1]
		s.open = s.open[:len(s.open)-1]
		switch {
		case s.in.Cost(b.design[:b.next]) >= s.Cost():
		case b.next == len(b.design):
			s.best = b.design
		default:
			s.open = append(s.open, branch{b.design, b.next + 1})
			if without := slices.Delete(slices.Clone(b.design), b.next, b.next+1); s.inspector.Valid(s.in, without) {
				s.open = append(s.open, branch{without, b.next})
			}
		}
	}
	return len(s.open) == 0
}

// Design returns the best design so far.
func (s *Search) Design() []int32 { return s.best }

// Cost returns the cost of Design.
func (s *Search) Cost() int64 { return s.in.Cost(s.best) }

// Bound returns a cost that no design beats.
func (s *Search) Bound() int64 {
	if len(s.open) == 0 {
		return s.Cost()
	}
	return 0
}
