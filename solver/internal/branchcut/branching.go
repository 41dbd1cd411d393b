package branchcut

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/lp"
)

const (
	mostTrials     = 8
	pivotsPerTrial = 30
	sweepsPerTrial = 20
)

// A side is a way to decide a choice.
type side int

const (
	refused side = iota
	taken
	sides
)

// A candidate is a choice that the solution makes only in part.
type candidate struct {
	choice
	value float64
	row   *cut           // once it is tried
	gains [sides]float64 // in the objective
	bound [sides]int64
}

func (c *candidate) distance(s side) float64 {
	if s == taken {
		return 1 - c.value
	}
	return c.value
}

func (c *candidate) score() float64 { return (c.gains[refused] + 1e-3) * (c.gains[taken] + 1e-3) }

func byFallingScore(a, b candidate) int { return cmp.Compare(b.score(), a.score()) }

// branch splits a node on the choice that raises both sides most (reliability branching).
func (t *tree) branch(n *node) []*node {
	candidates := t.candidates(n)
	if len(candidates) == 0 {
		return t.branchBlindly(n)
	}
	for i := range candidates {
		t.history.predict(&candidates[i], t.chooser.weightOf(candidates[i].choice))
	}
	slices.SortStableFunc(candidates, byFallingScore)
	candidates = candidates[:min(len(candidates), mostTrials)]
	objective := t.relaxation.objective()
	t.tryUnreliable(candidates, objective)
	chosen := slices.MinFunc(candidates, byFallingScore)
	children := t.split(n, chosen, objective)
	t.ledger.trace.branched(children[taken], chosen.value)
	return children
}

// candidates leaves out what is decided on the way to a node, as a rough solution may not have followed yet.
func (t *tree) candidates(n *node) []candidate {
	candidates := t.chooser.fractional()
	for d := n.path; d.row != nil && t.relaxation.rough != nil; d = d.parent {
		candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return c.choice == d.choice })
	}
	return candidates
}

// tryUnreliable measures the candidates that lack a history. Their rows are all
// loaded first, without force, so that one saved state serves every trial.
func (t *tree) tryUnreliable(candidates []candidate, objective float64) {
	r := t.relaxation
	firstRow := len(r.rows)
	var untried []*candidate
	for i := range candidates {
		if c := &candidates[i]; !t.history.isReliable(c.choice) {
			untried = append(untried, c)
			c.row = t.chooser.rowOf(c.choice)
			for s := range sides {
				if row := r.rowFor(c.row, s); row != nil {
					r.load(row)
					r.program.Release(len(r.rows) - 1)
				}
			}
		}
	}
	if len(untried) == 0 {
		return
	}
	r.save(t.best.cost())
	for _, c := range untried {
		t.try(c, refused, objective)
		t.try(c, taken, objective)
		if max(c.bound[refused], c.bound[taken]) >= t.best.cost() { // nothing beats a choice with one side only
			for s := range sides {
				c.gains[s] = c.gains[s] + float64(t.best.cost()) - objective
			}
			break
		}
	}
	trials := slices.Clone(r.rows[firstRow:])
	r.unload(func(c *cut) bool { return c.local && slices.Contains(trials, c) })
}

// try measures one side of a candidate by a few pivots, and returns to the saved state.
func (t *tree) try(c *candidate, s side, objective float64) {
	r := t.relaxation
	if row := r.rowFor(c.row, s); row != nil {
		r.program.SetAtLeast(slices.Index(r.rows, row), row.atLeast)
	}
	if !r.fixFor(c.row, s) {
		c.bound[s] = t.best.cost()
	} else if status := r.probe(t.best.cost()); r.rough == nil || status == lp.CutOff { // else too rough to gain
		c.bound[s], _ = t.prove(status)
	}
	c.gains[s] = max(min(r.objective(), float64(t.best.cost()))-objective, 0)
	if c.bound[s] >= t.best.cost() {
		c.gains[s] = float64(t.best.cost()) - objective
	}
	t.history.add(c.choice, s, c.gains[s]/c.distance(s))
	r.undoTrial()
}

func (t *tree) split(n *node, c candidate, objective float64) []*node {
	switch c.kind {
	case buyUnits:
		t.ledger.note(BranchedOnUnits)
	case forkRing:
		t.ledger.note(BranchedOnFork)
	default:
	}
	row := t.chooser.rowOf(c.choice)
	children := make([]*node, sides)
	for s := range sides {
		children[s] = &node{
			path: &decision{
				parent: n.path, choice: c.choice, row: row, side: s,
				from: objective, distance: c.distance(s),
			},
			bound:    max(n.bound, c.bound[s]),
			estimate: objective + min(c.gains[refused], c.gains[taken]) + 1e-3*c.gains[s],
			depth:    n.depth + 1,
		}
	}
	return children
}

// branchBlindly makes progress where floating-point error keeps the relaxation from proving
// what it finds. It needs no linear program: it decides the dearest open edge,
// and what is decided bounds the score.
func (t *tree) branchBlindly(n *node) []*node {
	t.ledger.note(BranchedBlindly)
	r := t.relaxation
	bought, possible := n.boughtEdges(), r.possibleEdges()
	t.best.propose(possible)
	isBought := graph.SetOf(bought, len(r.in.Edges))
	undecided := graph.Filter(possible, func(e int32) bool { return !isBought[e] })
	if len(undecided) == 0 || !t.best.canBeBeaten(bought, possible) {
		return nil
	}
	worth := func(e int32) float64 { return (r.use[e] + epsilon) * float64(r.in.Edges[e].Cost+1) }
	next := slices.MaxFunc(undecided, func(a, b int32) int { return cmp.Compare(worth(a), worth(b)) })
	children := t.split(n, candidate{choice: choice{kind: useEdge, of: next}, value: 0.5}, r.objective())
	t.ledger.trace.branched(children[taken], 0)
	return children
}

func (n *node) boughtEdges() (edges []int32) {
	for d := n.path; d.row != nil; d = d.parent {
		if d.side == taken && d.choice.kind == useEdge {
			edges = append(edges, d.choice.of)
		}
	}
	return edges
}

// possibleEdges returns those with a column that is not held at 0.
func (r *relaxation) possibleEdges() (edges []int32) {
	for at, column := range r.columnAt {
		if _, upper := r.program.Bounds(int32(at)); upper > 0 {
			edges = r.appendEdgeOf(edges, column)
		}
	}
	return edges
}
