package branchcut

import (
	"math/rand/v2"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/lp"
)

const (
	// leastShortfall keeps out the many barriers that would hardly move the bound.
	leastShortfall = 0.2
	// barriersPerRound ends a round on a large instance, for each limit and level.
	barriersPerRound = 150
	// tieBreak is by how much chance may stretch an edge's use, so that each round finds other barriers.
	tieBreak = 0.01
)

// A barrierSeparator finds barriers that the solution crosses too little. A design crosses one
// once for a limit with nothing failed, and twice for a backup limit, as either crossing can be cut.
// It crosses one once that holds after the loss of a node or a duct. Every usable edge must be active.
//
// Finding the weakest barrier is NP-hard, so this is a heuristic. It misses none of a whole solution.
type barrierSeparator struct {
	reading
	random  *rand.Rand
	barrier barrier
	queue   graph.Queue[float64]

	byCost   []int32 // all edges
	used     []int32 // the edges that count towards the row, the most used first
	degree   []int32 // per node, in those
	route    []int32
	failures []graph.Failure
}

// A demand is what a limit asks for one node, after one failure.
type demand struct {
	limit   graph.Limit
	node    int32
	level   uint8
	failure graph.Failure
}

func (d demand) crossings() int32 {
	if d.limit.AfterFailure && d.failure.Node == graph.None && d.failure.Duct == graph.None {
		return 2
	}
	return 1
}

func newBarrierSeparator(r reading) *barrierSeparator {
	s := &barrierSeparator{reading: r, random: rand.New(rand.NewPCG(2, 2))}
	s.byCost = s.sorted(r.in.AllEdges(), func(e int32) float64 { return float64(r.in.Edges[e].Cost) })
	return s
}

// sorted orders edges in place, by rising key.
func (s *barrierSeparator) sorted(edges []int32, key func(e int32) float64) []int32 {
	for _, e := range edges {
		s.queue.Push(e, key(e))
	}
	for i := range edges {
		edges[i], _ = s.queue.Pop()
	}
	s.ledger.spend(60 * len(edges))
	return edges
}

func (s *barrierSeparator) separate() (added int) {
	for _, limit := range s.in.Limits {
		added += s.separateAt(s.model.protected, 2, limit)
		if !limit.AfterFailure {
			added += s.separateAt(s.model.connected, 1, limit)
		}
	}
	return added
}

func (s *barrierSeparator) separateAt(nodes []int32, level uint8, limit graph.Limit) (added int) {
	for _, i := range s.random.Perm(len(nodes)) {
		if s.value[s.model.waiver(nodes[i], level)] >= 1-leastShortfall/2 {
			continue
		}
		s.orderUsed(level)
		if d, found := s.weakest(demand{limit: limit, node: nodes[i], level: level, failure: graph.NoFailure}); found {
			if row := s.rowOf(d); s.addIfViolated(row) > 0 {
				s.ledger.trace.addedBarrier(row, d, s)
				added++
			}
		}
		if added == barriersPerRound {
			break
		}
	}
	return added
}

// orderUsed lists the edges over which the solution can reach a node of some level.
func (s *barrierSeparator) orderUsed(level uint8) {
	use := func(e int32) float64 {
		if level == 2 {
			return s.value[s.model.ringColumn(e)]
		}
		return s.use[e]
	}
	s.used = slices.DeleteFunc(append(s.used[:0], s.support...), func(e int32) bool { return use(e) == 0 })
	s.sorted(s.used, func(e int32) float64 { return -use(e) * (1 + tieBreak*s.random.Float64()) })
	s.degree = graph.Filled(s.degree, len(s.in.Level), 0)
	for _, e := range s.used {
		s.degree[s.in.Edges[e].U]++
		s.degree[s.in.Edges[e].V]++
	}
}

// weakest returns the failure after which the solution falls shortest of a demand, if it does.
func (s *barrierSeparator) weakest(plain demand) (weakest demand, found bool) {
	most := leastShortfall
	try := func(f graph.Failure) {
		d := demand{limit: plain.limit, node: plain.node, level: plain.level, failure: f}
		if short := s.shortfall(d, most); short > most && !s.isExcused(d) {
			weakest, most, found = d, short, true
		}
	}
	try(graph.NoFailure)
	if plain.limit.AfterFailure && len(s.barrier.arcs) > 0 {
		s.route = s.barrier.appendRoute(s.route[:0], s.barrier.arcs[0])
		for _, f := range s.failuresOnRoute(plain.node) {
			try(f)
		}
	}
	return weakest, found
}

// failuresOnRoute returns those that break one route to a node, as each that matters breaks every route.
// Of a chain of edges that the solution does not branch from, the ends stand for all.
func (s *barrierSeparator) failuresOnRoute(node int32) []graph.Failure {
	s.failures = s.failures[:0]
	add := func(f graph.Failure) {
		if !slices.Contains(s.failures, f) {
			s.failures = append(s.failures, f)
		}
	}
	for _, e := range s.route {
		for _, v := range [2]int32{s.in.Edges[e].U, s.in.Edges[e].V} {
			branches := s.degree[v] > 2
			if (branches || v == node || v == s.in.Hub) && !s.model.isAcceptedBridge(e) {
				add(graph.EdgeFailure(e))
			}
			if branches && v != node && s.in.CanFail(v) {
				add(graph.NodeFailure(v))
			}
		}
		for _, duct := range s.in.DuctsOf(e) {
			add(graph.DuctFailure(duct))
		}
	}
	return s.failures
}

func (s *barrierSeparator) isExcused(d demand) bool {
	return s.in.Accepts && !slices.Contains(s.model.reachAfter(d.failure, s.model.root, s.ledger), d.node)
}

// shortfall builds a barrier of the used edges, and returns by how much the solution crosses it
// too little. It gives up once that is no more than least. An edge that fails is part of the barrier.
func (s *barrierSeparator) shortfall(d demand, least float64) float64 {
	b := &s.barrier
	defer func() { s.ledger.spend(b.takeWork()) }()
	b.reset(s.in, d.limit, d.node)
	short := float64(d.crossings()) * (1 - s.value[s.model.waiver(d.node, d.level)])
	if d.failure.Edge != graph.None {
		short -= s.value[s.model.ringColumn(d.failure.Edge)]
	}
	for _, e := range s.used {
		if s.in.Breaks(d.failure, e) || !b.offer(e) {
			continue
		}
		s.visitColumns(d, b.arcs[len(b.arcs)-1], func(column, coefficient int32) {
			short -= s.value[column] * float64(coefficient)
		})
		if short <= least {
			break
		}
	}
	return short
}

// visitColumns gives the terms by which a design crosses an arc. No tree leads to a protected node.
func (s *barrierSeparator) visitColumns(d demand, arc graph.Arc, visit func(column, coefficient int32)) {
	visit(s.model.ringColumn(arc.Edge), min(s.model.crossings(arc.Edge), d.crossings()))
	if d.level < 2 {
		visit(s.model.treeInto(arc.Edge, arc.To), 1)
	}
}

// rowOf completes a demand's barrier by the unused edges. The cheapest go first, so that the dear ones are in it.
func (s *barrierSeparator) rowOf(d demand) *cut {
	b := &s.barrier
	s.shortfall(d, -1)
	isUsed := graph.SetOf(s.used, len(s.in.Edges))
	for _, e := range s.byCost {
		if !isUsed[e] && !s.in.Breaks(d.failure, e) && s.isUsableEdge(e) {
			b.offer(e)
		}
	}
	c := s.model.rowAround(shape{atLeast: d.crossings()}, nil, d.node, d.level)
	add := func(column, coefficient int32) {
		if s.usable[column] {
			c.explicit = append(c.explicit, lp.Term{Column: column, Coefficient: coefficient})
		}
	}
	for _, arc := range b.arcs {
		s.visitColumns(d, arc, add)
	}
	if d.failure.Edge != graph.None {
		add(s.model.ringColumn(d.failure.Edge), 1)
	}
	s.ledger.spend(b.takeWork())
	s.ledger.note(AddedBarrier)
	return c
}
