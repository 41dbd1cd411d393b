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
		trial:    newTrial(nodes),
		survives: make([]struct{ edge, node bool }, nodes),
	}
}

// passes reports whether the design is valid.
func (t *tester) passes() bool {
	passes := true
	for i := 0; passes && i < len(t.gauges); i++ {
		passes = t.passesBy(&t.gauges[i])
	}
	t.count(t.best.takeWork())
	return passes
}

func (t *tester) passesBy(g *gauge) bool {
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
	return len(t.protected) == 0 || t.survivesEdgesAndNodes() && t.survivesDucts()
}

// survivesEdgesAndNodes goes down the tree. Losing a node is at least as bad as losing an edge to its
// child, and in a chain of passages nothing is worse than losing the first edge.
func (t *tester) survivesEdgesAndNodes() bool {
	c := &t.core
	for _, v := range c.members {
		node, survives := &c.nodes[v], &t.survives[v]
		survives.edge, survives.node = false, false
		switch above := node.parent; {
		case above == graph.None:
		case t.survives[above].node || t.survives[above].edge && c.isPassage(above):
			survives.edge = true
		case !t.excuses.coverEdge(node.via) && !t.hasTwin(v):
			t.lost = append(t.lost[:0], v)
			outcome := t.try(graph.EdgeFailure(node.via))
			if outcome == missed {
				return false
			}
			survives.edge = outcome == survived
		}
		if survives.edge && c.isPassage(v) {
			survives.node = true
		} else if node.children > 0 && t.in.CanFail(v) {
			outcome := t.tryNode(v)
			if outcome == missed {
				return false
			}
			survives.node = outcome == survived
		}
	}
	t.best.work += 4 * len(c.members)
	return true
}

// hasTwin reports whether a second edge, which is no longer, joins a node to its parent.
func (t *tester) hasTwin(v int32) bool {
	node, along := &t.core.nodes[v], t.best.gauge.along
	if node.crossings > 0 {
		for _, arc := range t.design.at(v) {
			if arc.To == node.parent && arc.Edge != node.via && along[arc.Edge] <= along[node.via] {
				return true
			}
		}
	}
	return false
}

func (t *tester) tryNode(v int32) outcome {
	t.lost = t.lost[:0]
	atBest := survived
	for child := t.core.nodes[v].firstChild; child != graph.None; child = t.core.nodes[child].sibling {
		if t.excuses.coverEdge(t.core.nodes[child].via) {
			atBest = excused
		} else {
			t.lost = append(t.lost, child)
		}
	}
	return max(t.try(graph.NodeFailure(v)), atBest)
}

// survivesDucts tries the ducts that hold two edges of the core. Any other fails as one edge does.
func (t *tester) survivesDucts() bool {
	if t.in.Ducts == nil {
		return true
	}
	t.ductsSeen.Reset(t.ducts())
	t.ductsDone.Reset(t.ducts())
	for _, e := range t.core.cross {
		for _, duct := range t.in.Ducts[e] {
			t.ductsSeen.Add(duct)
		}
	}
	t.best.work += 4 * len(t.core.members)
	for _, v := range t.core.members[1:] {
		for _, duct := range t.in.Ducts[t.core.nodes[v].via] {
			if t.ductsSeen.Has(duct) && !t.ductsDone.Has(duct) {
				t.ductsDone.Add(duct)
				if t.tryDuct(graph.DuctFailure(duct)) == missed {
					return false
				}
			}
			t.ductsSeen.Add(duct)
		}
	}
	return true
}

func (t *tester) tryDuct(f graph.Failure) outcome {
	t.lost = t.lost[:0]
	for _, e := range t.brokenBy(f) {
		for _, v := range [...]int32{t.in.Edges[e].U, t.in.Edges[e].V} {
			if t.core.has(v) && t.core.nodes[v].via == e {
				t.lost = append(t.lost, v)
			}
		}
	}
	return t.try(f)
}
