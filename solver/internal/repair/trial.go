package repair

import "github.com/twinpath/twinpath/solver/internal/graph"

// An outcome is how a design fares in a failure, from the best to the worst.
type outcome uint8

const (
	survived outcome = iota
	excused          // nothing is missed, but that says nothing of other failures
	missed
)

// A trial is the memory for trying one failure.
type trial struct {
	lost     []int32 // the nodes of the core whose best route breaks
	before   []int64 // their distances
	spareVia []int32
	sides    graph.Marks // of the failure, without the root, that have a source
	sourceOf []int32     // per side
}

func newTrial(nodes int) trial {
	return trial{spareVia: make([]int32, nodes), sourceOf: make([]int32, nodes)}
}

// try judges a failure that breaks the edges from the lost nodes to their parents.
func (t *tester) try(f graph.Failure) outcome {
	passed, number := &t.best.gauge.passed, t.numberOf(f)
	if passed.Has(number) {
		return survived
	}
	if t.isLate() {
		return missed
	}
	outcome := t.reroute(f)
	if outcome == survived {
		passed.Add(number)
	}
	return outcome
}

// reroute finds new routes for the lost nodes and those below them, judges them, and puts the old ones back.
func (t *tester) reroute(f graph.Failure) outcome {
	best := &t.best
	broken := t.brokenBy(f)
	best.gauge.cut(broken)
	t.loseSubtrees()
	via := best.via
	best.via = t.spareVia
	for _, v := range t.lost {
		if t.core.nodes[v].crossings == 0 {
			continue
		}
		for _, arc := range t.design.at(v) {
			if via[v] != arc.Edge && via[arc.To] != arc.Edge {
				best.offer(arc.To, graph.Arc{To: v, Edge: arc.Edge})
			}
		}
	}
	best.settle()
	outcome := t.judge(f)
	best.via = via
	for i, v := range t.lost {
		best.distance[v] = t.before[i]
	}
	best.gauge.restore(broken)
	best.work += 30 + 4*len(broken) + 10*len(t.lost)
	t.count(best.takeWork())
	return outcome
}

func (t *tester) loseSubtrees() {
	distance, nodes := t.best.distance, t.core.nodes
	lost, before := t.lost, t.before[:0]
	for _, v := range lost {
		before = append(before, distance[v])
		distance[v] = far
	}
	for next := 0; next < len(lost); next++ {
		for v := nodes[lost[next]].firstChild; v != graph.None; v = nodes[v].sibling {
			if distance[v] != far { // a duct can break a route twice
				lost, before = append(lost, v), append(before, distance[v])
				distance[v] = far
			}
		}
	}
	t.lost, t.before = lost, before
}

// judge notes the miss, if there is one. Without a hub, the nodes that may be parted from
// the root must still reach the others on their side, of which the first becomes the source.
func (t *tester) judge(f graph.Failure) outcome {
	result := survived
	distance, limit := t.best.distance, t.best.gauge.backup
	for _, v := range t.lost {
		if distance[v] <= limit || t.in.Level[v] < 2 {
			continue
		}
		if result == survived {
			result = excused
			t.sides.Reset(len(t.sourceOf))
		}
		source := t.sourceFor(f, v)
		if source == v || result == missed && source != t.miss.source {
			continue
		}
		result = missed
		t.miss.failure, t.miss.source, t.miss.nodes = f, source, append(t.miss.nodes, v)
	}
	return result
}

// sourceFor returns the node that a protected node must reach after a failure. That is itself if it is excused.
func (t *tester) sourceFor(f graph.Failure, v int32) int32 {
	side := t.root
	if t.excuses != nil {
		side = t.excuses.side(f, v)
	}
	switch {
	case side == t.root && f.Node != t.root:
		return t.root
	case t.in.HasHub:
		return v
	case !t.sides.Has(side):
		t.sides.Add(side)
		t.sourceOf[side] = v
		t.best.startAt(v, far/2) // too far to change a node that is not lost
	}
	return t.sourceOf[side]
}
