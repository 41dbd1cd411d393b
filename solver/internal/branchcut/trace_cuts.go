package branchcut

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// leastShown is by how much a cut must be missed for that to show in rounded figures.
const leastShown = 0.05

// added takes a row that the last solution has missed.
func (t *tracer) added(c *cut, r *relaxation) {
	if t == nil || t.round == nil {
		return
	}
	t.round.Cuts++
	if c.isParity {
		t.round.ParityCuts++
	}
	isAroundSet := len(c.set) > 0 && (c.shape == protects || c.shape == connects || c.shape == bypasses)
	if isAroundSet && t.isPlainer(c, r) {
		t.offer(t.aroundSet(c), c, r)
	}
}

// addedBarrier follows added, while the separator still holds the barrier.
func (t *tracer) addedBarrier(c *cut, d demand, s *barrierSeparator) {
	if t == nil || t.round == nil || !t.isPlainer(c, s.relaxation) {
		return
	}
	// The row ignores the edges that are ruled out. With them it holds for the best design too.
	b := &s.barrier
	for e := range int32(len(s.in.Edges)) {
		if !s.isUsableEdge(e) && !slices.Contains(s.used, e) && !s.in.Breaks(d.failure, e) {
			b.offer(e)
		}
	}
	b.takeWork()

	shown := &Cut{Kind: Barrier, Node: d.node, Failure: d.failure, Limit: d.limit, Needs: float64(c.atLeast)}
	shown.Served = 1 - t.value[t.model.waiver(d.node, d.level)]
	for _, arc := range b.arcs {
		share := Share{Edge: arc.Edge}
		s.visitColumns(d, arc, func(column, coefficient int32) {
			share.Value += t.value[column] * float64(coefficient)
		})
		shown.Crossing = append(shown.Crossing, share)
	}
	if e := d.failure.Edge; e != graph.None {
		shown.Crossing = append(shown.Crossing, Share{Edge: e, Value: t.value[t.model.ringColumn(e)]})
	}
	t.offer(shown, c, s.relaxation)
}

// plainness prefers a cut that edges cross in part, around several nodes but few, and without a failure.
func (t *tracer) plainness(c *cut, r *relaxation) int {
	const merit = 1 << 24
	plainness := -len(c.set) - len(c.terms)
	for _, term := range c.terms {
		column := r.columnAt[term.Column]
		if value := t.value[column]; r.edge[column] != graph.None && value > leastShown && value < 1-leastShown {
			plainness += 4 * merit
			break
		}
	}
	if len(c.set) > 1 {
		plainness += 2 * merit
	}
	if c.avoid == graph.NoFailure {
		plainness += merit
	}
	return plainness
}

func (t *tracer) isPlainer(c *cut, r *relaxation) bool {
	return t.round.Plainest == nil || t.plainness(c, r) > t.plainest
}

func (t *tracer) offer(shown *Cut, c *cut, r *relaxation) {
	shown.Needs *= shown.Served
	missing := shown.Needs
	for _, share := range shown.Crossing {
		missing -= share.Value
	}
	if missing > leastShown {
		t.round.Plainest, t.plainest = shown, t.plainness(c, r)
	}
}

func (t *tracer) aroundSet(c *cut) *Cut {
	m := t.model
	shown := &Cut{Kind: Protecting, Set: slices.Clone(c.set), Failure: c.avoid, Needs: float64(c.atLeast)}
	treeWeight := float64(c.border.in)
	switch {
	case c.shape == connects && (m.hasRings() || m.needsLoops):
		shown.Kind = Connecting
	case c.shape == connects:
		shown.Kind, shown.Needs, treeWeight = Feeding, 1, 1
	}
	shown.Node, shown.Served = t.servedIn(c)

	inSet := graph.SetOf(c.set, len(m.in.Level))
	for e := range int32(len(m.in.Edges)) {
		edge := m.in.Edges[e]
		if inSet[edge.U] == inSet[edge.V] || m.in.Breaks(c.avoid, e) {
			continue
		}
		inner := edge.U
		if inSet[edge.V] {
			inner = edge.V
		}
		value := t.value[m.ringColumn(e)]*float64(m.crossings(e)) + treeWeight*t.value[m.treeInto(e, inner)]
		shown.Crossing = append(shown.Crossing, Share{Edge: e, Value: value})
	}
	return shown
}

// servedIn returns the node whose waiver a row has, or else the first of the highest level in its set.
func (t *tracer) servedIn(c *cut) (node int32, served float64) {
	m := t.model
	node = c.set[0]
	for _, v := range c.set {
		if len(c.explicit) > 0 {
			if waiver := c.explicit[0].Column; waiver == m.waiver(v, 1) || waiver == m.waiver(v, 2) {
				return v, 1 - t.value[waiver]
			}
		}
		if m.in.Level[v] > m.in.Level[node] {
			node = v
		}
	}
	return node, 1
}
