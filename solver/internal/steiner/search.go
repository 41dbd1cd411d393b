package steiner

import (
	"math/rand/v2"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// HandedOver is the path on which a search leaves the rest to all engines.
const HandedOver engine.Path = "the remainder of a network replaced its task"

const (
	// fastestPace leaves the other searches few steps, since a remainder throws their work away.
	fastestPace = 1.0 / 32
	// So much slow work on a plain network adds 1 to the pace, up to that of a stalled search.
	workPerPace = 2000 * engine.WorkPerStep
	stalledPace = 0.5
	// workWorthHandingOver is that after which half of a plain network is handed over at once.
	workWorthHandingOver = 1000 * engine.WorkPerStep
)

type search struct {
	*reducer
	task   *engine.Task
	limits Limits
	meter  *engine.Meter
	worker *engine.Worker
	work   int64
	random *rand.Rand

	hasFewRequired bool
	// earlier is the relaxation of the last stage, if that was plain.
	earlier *relaxation
}

func (s *search) count(work int) {
	s.work += int64(work)
	s.meter.Spend(work)
}

// begin makes the network and a first design.
func (s *search) begin() {
	task := s.task
	s.reducer = newReducer(newNetwork(task.Instance, s.count), s.limits.Reach, task.Note)
	s.testDegrees()
	g := s.digraph()
	if len(g.arcs) == 0 {
		s.creditTests(0)
		task.Settle(s.lift(g, nil), g.offset)
		return
	}
	task.Propose(s.lift(g, g.growByPrices()))
	if g.isPlain && task.Hint != nil {
		task.Guess(s.lift(g, s.growNear(g, task.Hint)))
	}
}

func (s *search) run(worker *engine.Worker) {
	s.worker, s.meter, worker.Pace = worker, &worker.Meter, fastestPace
	if s.reducer == nil {
		s.begin()
		if s.task.IsSettled() {
			return
		}
	}
	s.random = rand.New(rand.NewPCG(1, uint64(s.edges)))
	s.hasFewRequired = s.isPlain() && len(s.digraph().requiredNodes()) <= fewRequired
	if s.hasFewRequired {
		s.tryRoots()
	} else {
		s.worker.Aside(s.reduce)
	}
	in := s.task.Instance
	for goesOn := true; goesOn && !s.task.IsSettled(); {
		before, now := s.edges, s.newStage()
		verdict := now.narrowGap()
		if s.task.IsSettled() {
			break
		}
		s.enforce(now.g, verdict)
		s.worker.Aside(s.reduce)
		isDue := now.g.isPlain && s.work > workWorthHandingOver && 2*s.edges < len(in.Edges)
		goesOn = s.isWellBelow(before) && !isDue
	}
	switch {
	case s.task.IsSettled():
		s.creditTests(0)
	case s.isWellBelow(len(in.Edges)): // the engine gets the remainder too
		s.note(HandedOver)
		rest := s.remainder(in)
		s.creditTests(len(rest.Instance.Edges))
		s.task.Replace(s.meter, slices.Values([]graph.Reduction{rest}))
	case s.isPlain():
		s.newStage().exploreOn()
	}
}

func (s *search) isWellBelow(edges int) bool { return 10*s.edges < 9*edges }

// creditTests gives the bound the credit for all edges that are neither left nor were removed by a local test.
func (s *search) creditTests(left int) {
	s.removed[byBound] += s.edges - left
	for test, edges := range s.removed {
		s.task.CountRemoved(testNames[test], edges)
	}
}
