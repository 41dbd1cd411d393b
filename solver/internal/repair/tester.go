package repair

import "github.com/twinpath/twinpath/solver/internal/graph"

// A miss is a failure, or NoFailure, after which some nodes lack a route from the source within a gauge's limit.
type miss struct {
	gauge   *gauge
	failure graph.Failure
	source  int32
	nodes   []int32
}

// limitAt returns the limit that a node of the given level has missed.
func (m *miss) limitAt(level uint8) int64 {
	if m.failure == graph.NoFailure {
		return m.gauge.intact[level]
	}
	return m.gauge.backup
}

// A tester finds what a design misses. It tries only the failures on the tree of best routes
// that no other one makes needless, and for each it reroutes only the nodes below.
type tester struct {
	*network
	design  *design
	excuses *excuses
	best    routes
	// core is that of the design, after a test that it passed.
	core core
	// miss is that of the last test that failed.
	miss miss

	trial
	detours []detour // per node
	// survives says for a node of the core that every protected node keeps a route, within the limit,
	// without the edge to its parent, and without the node itself.
	survives  []struct{ edge, node bool }
	ductsSeen graph.Marks
	ductsDone graph.Marks
}

func newTester(n *network, d *design) *tester {
	nodes := len(n.in.Level)
	return &tester{
		network:  n,
		design:   d,
		excuses:  newExcuses(n),
		best:     newRoutes(d),
		core:     core{nodes: make([]coreNode, nodes)},
		detours:  make([]detour, nodes),
		trial:    newTrial(nodes),
		survives: make([]struct{ edge, node bool }, nodes),
	}
}

// passes reports whether the design is valid. After the deadline it may be false for one that is, without a miss.
// It first tries the failures on the routes of the suspects, which are nodes.
func (t *tester) passes(suspects ...int32) bool {
	for i := range t.gauges {
		t.gauges[i].passed.Reset(t.failures())
	}
	return t.passesNow(suspects...)
}

// passesNow is passes for a design that has only gained edges since the last test.
func (t *tester) passesNow(suspects ...int32) bool {
	passes := true
	for i := 0; passes && i < len(t.gauges); i++ {
		passes = t.passesBy(&t.gauges[i], suspects)
	}
	t.count(t.best.takeWork())
	return passes
}

func (t *tester) passesBy(g *gauge, suspects []int32) bool {
	t.best.growFrom(t.root, g)
	t.miss = miss{gauge: g, failure: graph.NoFailure, source: t.root, nodes: t.miss.nodes[:0]}
	for _, v := range t.required {
		if t.best.distance[v] > g.intact[t.in.Level[v]] {
			t.miss.nodes = append(t.miss.nodes, v)
		}
	}
	t.best.work += 2 * len(t.required)
	if len(t.miss.nodes) > 0 {
		return false
	}
	if !g.triesFailures {
		return true
	}
	t.core.find(t.network, &t.best)
	if len(t.protected) == 0 {
		return true
	}
	t.findDetours()
	return t.survivesAbove(suspects) && t.survivesEdgesAndNodes() && t.survivesDucts()
}
