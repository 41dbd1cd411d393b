package repair

import "github.com/twinpath/twinpath/solver/internal/graph"

// survivesAbove goes up from some nodes, and tries the worst failure of each chain.
func (t *tester) survivesAbove(suspects []int32) bool {
	for _, v := range suspects {
		if t.best.distance[v] == far {
			continue
		}
		for !t.core.has(v) {
			v = t.in.Edges[t.best.via[v]].Other(v)
		}
		for ; v != t.root; v = t.core.nodes[v].parent {
			t.best.work += 4
			switch above := t.core.nodes[v].parent; {
			case t.core.isPassage(above):
			case t.in.CanFail(above):
				if t.tryNode(above) == missed {
					return false
				}
			case t.tryEdgeAbove(v) == missed:
				return false
			}
		}
	}
	return true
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
		default:
			outcome := t.tryEdgeAbove(v)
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

func (t *tester) tryEdgeAbove(v int32) outcome {
	if t.isServedBy(t.detours[v].pastEdge, v) {
		return survived
	}
	via := t.core.nodes[v].via
	if t.excuses.coverEdge(via) || t.hasTwin(v) {
		return excused
	}
	t.lost = append(t.lost[:0], v)
	return t.try(graph.EdgeFailure(via))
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
	atBest, isServed := survived, true
	for child := t.core.nodes[v].firstChild; child != graph.None; child = t.core.nodes[child].sibling {
		if t.excuses.coverEdge(t.core.nodes[child].via) {
			atBest = excused
		} else {
			t.lost = append(t.lost, child)
			isServed = isServed && t.isServedBy(t.detours[child].pastParent, child)
		}
	}
	if isServed {
		return atBest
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
