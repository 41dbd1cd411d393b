package repair

import (
	"math"
	"math/rand/v2"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// noDeadline lets work take what it must.
const noDeadline = math.MaxInt64

// A search puts the parts together.
type search struct {
	*network
	task   *engine.Task
	design *design
	tester *tester
	router *router
	pruner *pruner
	prices prices
	random *rand.Rand

	nearby []int32
	seen   graph.Marks
	list   []int32
}

func newSearch(task *engine.Task, meter *engine.Meter) *search {
	n := newNetwork(task.Instance, meter.Spend)
	d := newDesign(n.in, &n.all)
	s := &search{network: n, task: task, design: d, tester: newTester(n, d), random: rand.New(rand.NewPCG(1, 1))}
	s.prices = prices{design: d, tiny: 0.5, shunned: graph.None}
	s.router = &router{network: n, design: d, prices: &s.prices, shortest: make([]int64, len(n.in.Level))}
	s.pruner = newPruner(s.tester)
	return s
}

// build makes a valid design out of the given edges, unless the deadline comes first.
func (s *search) build(edges []int32, deadline int64) bool {
	s.design.become(edges)
	s.prices.blur, s.prices.shunned = 0, graph.None
	if !s.mend(noCeiling, deadline) {
		return false
	}
	for v := range s.in.Level {
		s.design.trim(int32(v))
	}
	s.tester.passes()
	s.pruner.prune(true, noCeiling, deadline)
	s.design.commit()
	return true
}

func (s *search) offer() {
	if s.design.cost < s.task.Cost() {
		s.list = s.design.edges(s.list)
		s.task.Guess(s.list)
	}
}

func (s *search) run(worker *engine.Worker) {
	s.spend = worker.Spend
	for length := int64(4 * engine.WorkPerStep); ; length += length / 2 {
		before := s.task.Cost()
		s.build(s.task.Design(), noDeadline)
		s.offer()
		if len(s.design.bought) == 0 {
			return
		}
		s.anneal(length)
		if s.task.Cost() < before {
			worker.Pace = 1
		} else {
			worker.Pace = min(1.25*worker.Pace, 16)
		}
	}
}

func (s *search) anneal(length int64) {
	d := s.design
	hot := 0.3 * float64(d.cost) / float64(len(d.bought))
	for end := s.work + length; s.work < end && len(d.bought) > 0; {
		heat := hot * float64(end-s.work) / float64(length)
		ceiling := d.cost + 1 + int64(heat*s.random.ExpFloat64())
		before := d.cost
		s.ruin()
		if s.mend(ceiling+(before-d.cost)/2, noDeadline) {
			s.pruner.prune(false, ceiling, noDeadline)
			if d.cost < ceiling {
				d.commit()
				s.offer()
			}
		}
		d.undoTo(0)
	}
}

// ruin removes some runs near a random edge.
func (s *search) ruin() {
	d := s.design
	first := d.bought[s.random.IntN(len(d.bought))]
	s.prices.blur, s.prices.salt, s.prices.shunned = 0.4, s.random.Uint32(), first
	s.seen.Reset(len(s.in.Level))
	s.nearby = append(s.nearby[:0], s.in.Edges[first].U, s.in.Edges[first].V)
	s.seen.Add(s.nearby[0])
	s.seen.Add(s.nearby[1])
	d.removeRun(first)
	for next, left := 0, s.random.IntN(6); left > 0 && next < len(s.nearby); next++ {
		for _, arc := range s.all.At(s.nearby[next]) {
			if left > 0 && d.isBought(arc.Edge) && s.random.IntN(2) == 0 {
				d.removeRun(arc.Edge)
				left--
			}
			if !s.seen.Has(arc.To) {
				s.seen.Add(arc.To)
				s.nearby = append(s.nearby, arc.To)
			}
		}
	}
	s.count(200 + 30*len(s.nearby))
}
