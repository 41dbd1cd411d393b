package branchcut

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/lp"
)

const (
	// denseDegree is the number of edges a node above which the relaxation starts with only some.
	denseDegree = 4
	// cheapestPerNode is how many edges at each node it then starts with.
	cheapestPerNode = 6
	// crowdedDegree is the number of edges a node above which branching waits for a better design.
	crowdedDegree = 25
	// roundsPerReview is how often the root is rounded and priced while cuts are still being found.
	roundsPerReview = 5
	// largestRingSet limits the sets of an ascent that start a relaxation with rings, where few of them last.
	largestRingSet = 6
	// pivotsPerReport lets the bound of a large instance rise while its relaxation is being solved.
	pivotsPerReport = 2000
	// longestRoot ends a root whose cuts never end. The tree goes on with them.
	longestRoot = 500
)

// solveRoot solves the relaxation by cuts and pricing, and leaves every usable edge active.
func (s *Search) solveRoot(first []*cut, tight []int32) {
	s.lp = newRelaxation(s.model, &s.program, s.spend)
	r := s.lp
	s.separator = newSeparator(r, &s.network)
	r.activate(s.startingEdges(tight))
	for level, kind := range [...]shape{1: connects, 2: protects} {
		for _, v := range s.terminal[level] {
			if level > 0 {
				r.add(newCutAt(kind, v, graph.None))
			}
		}
	}
	if s.hasRings() {
		r.add(newCutAt(protects, s.root, graph.None))
	}
	for _, c := range first {
		if !s.hasRings() || len(c.set) <= largestRingSet {
			r.add(c)
		}
	}
	for round := 1; round <= longestRoot && s.cutRoot(round%roundsPerReview == 0); round++ {
		r.unloadIdle()
	}
	if !s.solved() {
		s.thinOut()
	}
	if edges := s.usableEdges(); !s.solved() && (r.wasted() || len(r.inactive()) > 0) {
		r.activate(edges)
	}
}

// cutRoot solves once, and reports whether it then found rows or columns to add.
func (s *Search) cutRoot(review bool) bool {
	r := s.lp
	status := r.solve(s.cost, pivotsPerReport)
	if status == lp.Infeasible {
		return false
	}
	s.takeIfWhole()
	proof, rows := r.program.Prove(s.cost), slices.Clone(r.rows)
	if len(r.inactive()) == 0 {
		s.bound = max(s.bound, proof.Ceiling(proof.Value))
	}
	if s.solved() {
		return false
	}
	found := status == lp.Unfinished || status == lp.Optimal && r.reloadViolated()+s.separator.separate() > 0
	if found && !review {
		return true
	}
	s.rootProof = s.price(proof, rows)
	s.raiseBound(s.rootProof)
	if r.remember(); found {
		s.roundIfDue()
	} else if !s.solved() {
		s.round()
	}
	if s.solved() {
		return false
	}
	s.eliminate(s.rootProof)
	entering := s.mostPromising(r.inactive())
	if len(entering) > 0 || r.wasted() {
		r.activate(s.withBest(append(entering, r.active...)))
	}
	return found || len(entering) > 0
}

func (s *Search) isDense(edges []int32) bool { return len(edges) > denseDegree*len(s.in.Level) }

func (s *Search) startingEdges(tight []int32) []int32 {
	edges := s.usableEdges()
	if !s.isDense(edges) {
		return edges
	}
	if s.isDense(tight) {
		tight = nil
	}
	return s.withBest(append(tight, s.cheapestAtEachNode(edges)...))
}

func (s *Search) cheapestAtEachNode(edges []int32) []int32 {
	cheapest := graph.Filled(nil, cheapestPerNode*len(s.in.Level), graph.None)
	for _, e := range edges {
		edge := s.in.Edges[e]
		for _, v := range [2]int32{edge.U, edge.V} {
			own, at := cheapest[cheapestPerNode*int(v):][:cheapestPerNode], cheapestPerNode
			for at > 0 && (own[at-1] == graph.None || s.in.Edges[own[at-1]].Cost > edge.Cost) {
				at--
			}
			if at < cheapestPerNode {
				copy(own[at+1:], own[at:])
				own[at] = e
			}
		}
		s.spend(20)
	}
	return slices.DeleteFunc(cheapest, func(e int32) bool { return e == graph.None })
}

// inactive returns the usable edges that are not in the program.
func (r *relaxation) inactive() (edges []int32) {
	for column, usable := range r.usable {
		if e := edgeOf(int32(column)); usable && r.position[column] == graph.None && (len(edges) == 0 || edges[len(edges)-1] != e) {
			edges = append(edges, e)
		}
	}
	return edges
}

// price extends a proof about the active edges to all usable ones.
func (s *Search) price(proof *lp.Proof, rows []*cut) *certificate {
	c := &certificate{proof.Shift, proof.Value, make([]int64, len(s.usable))}
	for at, column := range s.lp.columns {
		if lower, _ := s.lp.program.Bounds(int32(at)); lower == 0 { // otherwise the value holds it already
			c.reduced[column] = proof.Reduced[at]
		}
	}
	inactive := s.lp.inactive()
	if len(inactive) == 0 {
		return c
	}
	for _, e := range inactive {
		for column := ringColumn(e); column < ringColumn(e+1); column++ {
			c.reduced[column] = min(s.in.Edges[e].Cost, s.cost) << c.shift // a lower cost keeps the bound true, and small
		}
	}
	var edges graph.Adjacency
	edges.Build(s.in, inactive)
	for row, dual := range proof.Duals {
		if dual > 0 {
			s.spend(s.expand(rows[row], &edges, func(column, coefficient int32) { c.reduced[column] -= dual * int64(coefficient) }))
		}
	}
	for _, e := range inactive {
		c.value = max(c.value+s.leastReduced(c, e), -unusable)
	}
	return c
}

// leastReduced is the most that an edge can take off a certificate's value: it has one column at most.
func (s *Search) leastReduced(c *certificate, e int32) (least int64) {
	for column := ringColumn(e); column < ringColumn(e+1); column++ {
		if s.usable[column] {
			least = min(least, c.reduced[column])
		}
	}
	return least
}

// mostPromising returns the edges that would lower the relaxation most, at most one for each node.
func (s *Search) mostPromising(edges []int32) []int32 {
	c := s.rootProof
	noise := -(int64(1) << c.shift) / int64(100*len(s.in.Level))
	edges = slices.DeleteFunc(edges, func(e int32) bool { return s.leastReduced(c, e) >= noise })
	slices.SortStableFunc(edges, func(a, b int32) int { return cmp.Compare(s.leastReduced(c, a), s.leastReduced(c, b)) })
	return edges[:min(len(edges), len(s.in.Level))]
}

// thinOut searches the active edges alone while too many others are usable. Each
// better design that it finds there rules more of them out.
func (s *Search) thinOut() {
	crowded := func() bool { return len(s.usableEdges()) > crowdedDegree*len(s.in.Level) }
	core := s.withBest(s.lp.active)
	if !crowded() || s.rootProof == nil || 2*len(core) > len(s.in.Edges) {
		return
	}
	inner := New(s.in.Restrict(core), graph.Positions(core, s.best, len(s.in.Edges)), nil)
	defer inner.Close()
	for done := false; !done && !s.solved(); {
		done = inner.Step()
		if s.spend(workPerStep); inner.Cost() < s.cost {
			s.Offer(graph.Pick(core, inner.Design()))
			s.eliminate(s.rootProof)
			done = done || !crowded()
		}
	}
}
