package treewidth

import (
	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

const (
	// hurried is the pace of work that is sure to end in a proof, and slowest that of work that may never end.
	hurried = 1.0 / 16
	slowest = 4
	// surePace leaves few steps even to the search for trees, which hurries too.
	surePace = 1.0 / 256
	// solePace is for a large graph, where the steps of the other searches are long.
	solePace = 1.0 / 65536
	// stretch is how much work goes aside at a time.
	stretch = 100 * engine.WorkPerStep
)

// A search decides which tables are worth filling, and how soon.
type search struct {
	*engine.Worker
	in     *graph.Instance
	limits *Limits
}

func (s *search) isLarge() bool { return len(s.in.Edges) >= s.limits.Large }

// hurry takes nearly all turns.
func (s *search) hurry() {
	s.Pace = hurried
	if s.isLarge() {
		s.Pace = solePace
	}
}

// order returns the elimination of one trial, or nil if that is wider.
func (s *search) order(trial, widest int) (g *elimination) {
	s.Aside(func() { g = decompose(s.in, widest, trial, &s.Meter, s.Task.Note) })
	return g
}

// wait gives the other searches so many steps.
func (s *search) wait(steps float64) {
	s.Pace = steps
	s.Pause()
}

// schedule sets the turns for tables of the expected work, which is some times more than is sure to pay.
func (s *search) schedule(expected, excess float64) {
	if excess <= 1 && s.isLarge() {
		s.hurry()
		return
	}
	excess = max(excess, 1)
	s.wait(min(expected/engine.WorkPerStep, s.limits.LongestWait*excess))
	s.Pace = min(hurried*excess, 1)
}

// fill runs a program to its end, and tells the task. The more it overruns the expected work, the slower it goes.
func (s *search) fill(p *program, m method, expected float64) {
	pace, ceiling := s.Pace, int64(far)
	for p.status == running {
		ceiling = min(s.Task.Score(), far)
		m.learn(ceiling)
		s.Aside(func() { p.advance(m, &s.Meter, stretch) })
		if overrun := float64(p.work) / expected; overrun > 2 {
			s.Pace = min(max(pace, surePace)*overrun/2, slowest)
		}
	}
	if p.status == solved || p.status == emptied {
		s.Task.CountWidth(p.plan.slots - 1)
	}
	switch p.status {
	case solved:
		s.Task.Settle(p.solution())
	case emptied:
		s.Task.RaiseBound(ceiling)
	}
}

const (
	// With protected nodes, a node with k neighbours takes about ringWork * ringGrowth^k units of work.
	ringWork   = 25
	ringGrowth = 9
	// surestWidth is up to which those tables beat the other searches on all but small graphs.
	surestWidth = 4
)

func (s *search) solveRings() {
	const widest = mostRingSlots - 1
	s.hurry()
	g := s.order(narrowFirst, widest)
	if g == nil || g.width > surestWidth {
		swept := s.order(sweeping, widest)
		if g == nil || swept != nil && swept.weight(ringGrowth) < g.weight(ringGrowth) {
			g = swept
		}
	}
	if g == nil {
		return
	}
	weight := g.weight(ringGrowth)
	s.schedule(ringWork*weight, weight/(2*power(ringGrowth, surestWidth)*float64(len(g.order))))
	var r *rings
	s.Aside(func() {
		r = newRings(newProgram(s.in, newPlan(s.in, g, &s.Meter), mostSlots, s.limits, s.Task.Note), &s.Meter)
	})
	s.fill(r.program, r, ringWork*weight)
}
