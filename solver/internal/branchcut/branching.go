package branchcut

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

const (
	// reliableAfter is how often both sides of a choice must have been seen before its history is trusted.
	reliableAfter  = 2
	mostTrials     = 8
	pivotsPerTrial = 30
)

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
	choiceKinds
)

func (t *tree) rowOf(c choice) *cut {
	row := newCutAt([...]shape{edgeUsed, edgeInRing, connects, protects}[c.kind], c.of, graph.None)
	if c.kind <= ringEdge {
		row.set[0], row.edge = t.in.Edges[c.of].U, c.of
	}
	row.local = true
	return row
}

// A candidate is a choice that the solution makes only in part.
type candidate struct {
	choice
	value float64
	gains [2]float64 // in the objective, if it is refused and if it is taken
	bound [2]int64
}

func (c *candidate) distance(side int) float64 { return [2]float64{c.value, 1 - c.value}[side] }

func (c *candidate) score() float64 { return (c.gains[0] + 1e-3) * (c.gains[1] + 1e-3) }

func (t *tree) fractionalChoices() (candidates []candidate) {
	add := func(kind choiceKind, of int32, value float64) {
		if value > leastViolation && value < 1-leastViolation {
			candidates = append(candidates, candidate{choice: choice{kind, of}, value: value})
		}
	}
	r := t.lp
	for _, e := range r.support {
		if ring := r.value[ringColumn(e)]; t.in.Edges[e].Cost > 0 {
			if add(useEdge, e, r.use(e)); ring < r.use(e)-leastViolation {
				add(ringEdge, e, ring)
			}
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	t.separator.sumUses()
	for v, use := range t.separator.at {
		if t.in.Level[v] == 0 {
			add(useNode, int32(v), use.in+use.ring/2)
		}
		if t.in.Level[v] < 2 && use.in > leastViolation {
			add(ringNode, int32(v), use.ring/2)
		}
	}
	return candidates
}

// branch splits a node on the choice that raises both sides most (reliability branching).
func (t *tree) branch(n *node) []*node {
	candidates := t.fractionalChoices()
	if len(candidates) == 0 {
		return t.branchBlindly(n)
	}
	byScore := func(a, b candidate) int { return cmp.Compare(b.score(), a.score()) }
	for i := range candidates {
		t.history.predict(&candidates[i], t.weightOf(candidates[i].choice))
	}
	slices.SortStableFunc(candidates, byScore)
	candidates = candidates[:min(len(candidates), mostTrials)]
	objective := t.lp.program.Objective()
	t.try(candidates, objective)
	best := slices.MinFunc(candidates, byScore)
	return t.split(n, best, objective)
}

// weightOf guesses what a choice is worth, before anything is known of it.
func (t *tree) weightOf(c choice) float64 {
	if c.kind <= ringEdge {
		return float64(t.in.Edges[c.of].Cost)
	}
	weight := 0.0
	for _, arc := range t.lp.edges.At(c.of) {
		weight += float64(t.in.Edges[arc.Edge].Cost) * t.lp.use(arc.Edge)
	}
	return 2 * weight
}

// try measures the candidates that lack a history, by a few pivots on each side.
func (t *tree) try(candidates []candidate, objective float64) {
	r, first := t.lp, len(t.lp.rows)
	var untried []*candidate
	for i := range candidates {
		if c := &candidates[i]; !t.history.isReliable(c.choice) {
			untried = append(untried, c)
			r.load(t.rowOf(c.choice))
			r.program.SetAtLeast(len(r.rows)-1, 0)
		}
	}
	if len(untried) == 0 {
		return
	}
	r.program.Solve(0, cutoff(t.cost))
	r.program.Save()
	for i, c := range untried {
		row := r.rows[first+i]
		for side := range 2 {
			if side == 0 {
				r.refuseAll(row)
			} else {
				r.program.SetAtLeast(first+i, row.atLeast)
			}
			c.bound[side] = t.prove(r.program.Solve(pivotsPerTrial, cutoff(t.cost)), nil)
			c.gains[side] = max(r.program.Objective()-objective, 0)
			if c.bound[side] >= t.cost {
				c.gains[side] = float64(t.cost) - objective
			}
			t.history.add(c.choice, side, c.gains[side]/c.distance(side))
			r.program.Restore()
		}
		if max(c.bound[0], c.bound[1]) >= t.cost {
			c.gains[0], c.gains[1] = c.gains[0]+float64(t.cost)-objective, c.gains[1]+float64(t.cost)-objective
			break
		}
	}
	trials := slices.Clone(r.rows[first:])
	r.unload(func(c *cut) bool { return c.local && slices.Contains(trials, c) })
}

func (t *tree) split(n *node, c candidate, objective float64) []*node {
	row, children := t.rowOf(c.choice), make([]*node, 2)
	for side := range children {
		children[side] = &node{
			path:     &decision{parent: n.path, choice: c.choice, row: row, taken: side == 1, from: objective, distance: c.distance(side)},
			bound:    max(n.bound, c.bound[side]),
			estimate: objective + min(c.gains[0], c.gains[1], c.gains[side]) + 1e-3*c.gains[side],
			depth:    n.depth + 1,
		}
	}
	return children
}

// branchBlindly makes progress where rounding keeps the relaxation from proving
// what it finds. It needs no linear program: it decides the dearest open edge,
// and what is decided bounds the cost.
func (t *tree) branchBlindly(n *node) []*node {
	r := t.lp
	var taken, possible []int32
	for d := n.path; d.row != nil; d = d.parent {
		if d.taken && d.choice.kind == useEdge {
			taken = append(taken, d.choice.of)
		}
	}
	isTaken, next := t.edgeSet(taken), graph.None
	worth := func(e int32) float64 { return (r.use(e) + epsilon) * float64(t.in.Edges[e].Cost+1) }
	for at, column := range r.columns {
		e := edgeOf(column)
		if _, upper := r.program.Bounds(int32(at)); upper == 0 || len(possible) > 0 && possible[len(possible)-1] == e {
			continue
		}
		if possible = append(possible, e); !isTaken[e] && (next == graph.None || worth(e) > worth(next)) {
			next = e
		}
	}
	t.Offer(possible)
	if next == graph.None || t.in.Cost(taken) >= t.cost || !t.inspector.Valid(t.in, possible) {
		return nil
	}
	return t.split(n, candidate{choice: choice{useEdge, next}, value: 0.5}, r.program.Objective())
}
