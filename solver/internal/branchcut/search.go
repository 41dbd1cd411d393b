package branchcut

import (
	"sync"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/lp"
	"github.com/twinpath/twinpath/solver/internal/mincut"
	"github.com/twinpath/twinpath/solver/internal/primal"
)

// Name is the engine's name.
const Name = "branch-and-cut"

// Engine returns branch-and-cut. It gives a task a first design as it begins.
// The instance must be feasible, with two required nodes or more, or with worth.
func Engine(limits Limits) engine.Engine {
	return engine.Engine{
		Name: Name,
		ExactUnder: graph.EdgeFailures | graph.NodeFailures | graph.RoutesToHub | graph.AcceptedRisks |
			graph.DuctFailures | graph.RouteLimits | graph.SiteCosts |
			graph.ProfitGoal | graph.CoverageGoal | graph.BudgetGoal,
		Begin: func(task *engine.Task, meter *engine.Meter) *engine.Search {
			s := newSearch(task, meter, &limits)
			s.heuristics.begin(task.Hint)
			task.Guide = s
			return &engine.Search{Run: s.run, Close: func() { spareMemory.Put(s.memory) }}
		},
	}
}

// memory holds buffers that pass from one search to the next. Most searches are so
// short that growing them afresh would be much of their time.
type memory struct {
	program lp.Program
	network mincut.Network
	builder primal.Builder
	walk    walk
}

// A walk is the memory of a search by rising key. The ascent and the column filter use it in turn.
type walk struct {
	queue graph.Queue[int64]
	edges graph.Adjacency
}

var spareMemory = sync.Pool{New: func() any { return new(memory) }}

// A search puts the parts together, and gives each only what it needs.
type search struct {
	model      *model
	best       incumbent
	limits     *Limits
	ledger     ledger
	memory     *memory
	heuristics heuristics
	filter     columnFilter
	relaxation *relaxation // nil until the ascent has fallen short
}

func newSearch(task *engine.Task, meter *engine.Meter, limits *Limits) *search {
	m := newModel(task.Instance)
	m.addSurplusColumns(limits)
	m.witness = newWitness(task, m)
	s := &search{
		model:  m,
		best:   incumbent{task: task, unit: m.unit},
		limits: limits,
		ledger: ledger{Statistics: task.Statistics(), note: task.Note, meter: meter},
		memory: spareMemory.Get().(*memory),
	}
	s.ledger.trace = newTracer(m, s.best)
	s.heuristics = newHeuristics(s)
	s.filter = columnFilter{model: m, best: s.best, ledger: &s.ledger, walk: &s.memory.walk}
	return s
}

func (s *search) run(worker *engine.Worker) {
	s.ledger.meter = &worker.Meter
	pacer := pacer{worker: worker, search: s}
	pacer.adjust()
	raised, tight := s.ascend()
	s.ledger.trace.ascended()
	if s.best.isProved() {
		return
	}
	s.relaxation = newRelaxation(s.model, &s.memory.program, s.limits, &s.ledger)
	reading := reading{relaxation: s.relaxation, model: s.model}
	bounding := bounding{
		relaxation: s.relaxation,
		separators: newSeparators(reading, &s.memory.network),
		heuristics: &s.heuristics,
		filter:     &s.filter,
		best:       s.best,
		limits:     s.limits,
		ledger:     &s.ledger,
	}
	first := rootNode{bounding: bounding}
	first.solve(s.model.firstRows(raised), tight)
	if !s.best.isProved() {
		s.relaxation.surpluses.begin()
		newTree(bounding, newChooser(reading), first.proof).explore(pacer.adjust)
	}
}

// ascend bounds the cost without a linear program, which is often enough to finish.
// It returns the sets that it raised, and the edges whose cost they used up.
func (s *search) ascend() (raised []*cut, tight []int32) {
	// Without rings, an ascent is repeated on what the last one left, while that is much less.
	const mostAscents = 3
	m := s.model
	a := ascent{model: m, best: s.best, ledger: &s.ledger, walk: &s.memory.walk}
	for round := 1; ; round++ {
		edges := m.usableEdges()
		if m.amount.load == nil {
			a.run(edges, 1, 0)
		} else {
			a.runWithAmount(edges)
		}
		if s.best.isProved() {
			return nil, nil
		}
		tight = graph.Filter(edges, a.isTight)
		if !m.hasRings() && m.in.Worth == nil {
			s.heuristics.followAscent(tight)
		}
		s.filter.ruleOutUnaffordable(&a.proof)
		if s.best.isProved() || m.hasRings() || round == mostAscents || 10*len(m.usableEdges()) > 9*len(edges) {
			return a.raised, tight
		}
	}
}

func (s *search) Candidates() []int32 { return s.best.with(s.model.usableEdges()) }

// Favoured returns the edges that recent solutions of the relaxation used.
func (s *search) Favoured() []int32 {
	if s.relaxation == nil {
		return s.best.with(nil)
	}
	return s.best.with(s.relaxation.favoured())
}
