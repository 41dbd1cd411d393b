package branchcut

import "github.com/twinpath/twinpath/solver/internal/graph"

// A choice is something that a design either has or lacks. Taking it adds a row,
// and refusing it sets that row's columns to 0.
type choice struct {
	kind choiceKind
	of   int32 // an edge or a node
}

type choiceKind int8

const (
	useEdge choiceKind = iota
	ringEdge
	useNode
	ringNode
)

// A chooser finds the choices that a relaxation's solution makes only in part.
type chooser struct {
	reading
	uses nodeUses
}

func newChooser(r reading) *chooser {
	return &chooser{reading: r, uses: nodeUses{reading: r}}
}

// fractional returns nothing if every edge that costs something is used whole or not at all.
func (c *chooser) fractional() (candidates []candidate) {
	add := func(kind choiceKind, of int32, value float64) {
		if value > leastViolation && value < 1-leastViolation {
			candidates = append(candidates, candidate{choice: choice{kind: kind, of: of}, value: value})
		}
	}
	for _, e := range c.support {
		if c.in.Edges[e].Cost == 0 {
			continue
		}
		add(useEdge, e, c.use[e])
		if ring := c.value[c.model.ringColumn(e)]; ring < c.use[e]-leastViolation {
			add(ringEdge, e, ring)
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	for v, use := range c.uses.scan() {
		if c.in.Level[v] == 0 {
			add(useNode, int32(v), use.in+use.ring/2)
		}
		if c.in.Level[v] < 2 && use.in > leastViolation {
			add(ringNode, int32(v), use.ring/2)
		}
	}
	return candidates
}

// rowOf returns the row that holds where a choice is taken.
func (c *chooser) rowOf(ch choice) (row *cut) {
	switch ch.kind {
	case useEdge:
		row = newCutAt(edgeUsed, c.in.Edges[ch.of].U, ch.of)
	case ringEdge:
		row = newCutAt(edgeInRing, c.in.Edges[ch.of].U, ch.of)
	case useNode:
		row = newCutAt(connects, ch.of, graph.None)
	case ringNode:
		row = newCutAt(protects, ch.of, graph.None)
	}
	row.local = true
	return row
}

// weightOf guesses what a choice is worth, before anything is known of it.
func (c *chooser) weightOf(ch choice) float64 {
	if ch.kind == useEdge || ch.kind == ringEdge {
		return float64(c.in.Edges[ch.of].Cost)
	}
	weight := 0.0
	for _, arc := range c.edges.At(ch.of) {
		weight += float64(c.in.Edges[arc.Edge].Cost) * c.use[arc.Edge]
	}
	return 2 * weight
}
