package branchcut

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

const (
	// longestAscent ends an ascent on a very large instance. Its bound holds at any moment.
	longestAscent = 200 * workPerStep
	// ascentsForTrees is how many times an ascent is repeated on what the last one left.
	ascentsForTrees = 3
)

// An ascent raises the duals of nested sets around the terminals until each reaches
// the root over columns whose cost is used up (Wong, 1984). It counts in half units.
type ascent struct {
	*Search
	proof   certificate
	active  []bool // per node: a terminal whose set still grows
	members graph.Marks
	border  []graph.Arc
	cuts    []*cut
}

// ascend bounds the cost without a linear program, which is often enough to finish.
// It returns the sets that it raised, and the edges whose cost they used up.
func (s *Search) ascend() (cuts []*cut, tight []int32) {
	a := ascent{Search: s, active: make([]bool, len(s.in.Level))}
	for round := 1; ; round++ {
		edges := s.usableEdges()
		a.run(edges)
		tight = slices.DeleteFunc(slices.Clone(edges), func(e int32) bool { return !a.isTight(e) })
		if s.solved() {
			return nil, nil
		}
		if !s.hasRings() {
			s.followAscent(tight)
		}
		s.eliminate(&a.proof)
		if s.solved() || s.hasRings() || round == ascentsForTrees || 10*len(s.usableEdges()) > 9*len(edges) {
			return a.cuts, tight
		}
	}
}

func (a *ascent) run(edges []int32) {
	a.queue.Clear()
	a.adjacency.Build(a.in, edges)
	a.cuts = a.cuts[:0]
	a.proof = certificate{shift: 1, reduced: graph.Filled(a.proof.reduced, len(a.usable), unusable)}
	for column, usable := range a.usable {
		if usable {
			a.proof.reduced[column] = 2 * a.in.Edges[edgeOf(int32(column))].Cost
		}
	}
	end := a.work + longestAscent
	for _, level := range [2]int{2, 1} {
		for _, v := range a.terminal[level] {
			a.active[v] = true
			a.queue.Push(v, 0)
		}
		for a.queue.Len() > 0 && a.work < end {
			v, _ := a.queue.Pop()
			a.grow(v, [...]shape{1: connects, 2: protects}[level])
			a.raiseBound(&a.proof)
		}
		a.queue.Clear()
		clear(a.active)
	}
}

func (a *ascent) isTight(e int32) bool {
	return slices.Contains(a.proof.reduced[ringColumn(e):][:columnsPerEdge], 0)
}

// room is by how much the dual of a set can rise before an arc into it is used up.
func (a *ascent) room(kind shape, arc graph.Arc) int64 {
	room := a.proof.reduced[ringColumn(arc.Edge)]
	if kind.border.in > 0 {
		room = min(room, a.proof.reduced[a.treeColumn(arc.Edge, a.in.Edges[arc.Edge].Other(arc.To))]/2)
	}
	return room
}

// grow raises the sets of one terminal for as long as their borders are about the
// smallest. Small borders spend the least cost for the same gain.
func (a *ascent) grow(terminal int32, kind shape) {
	a.members.Reset(len(a.in.Level))
	a.members.Add(terminal)
	set := []int32{terminal}
	a.border = append(a.border[:0], a.adjacency.At(terminal)...)
	for {
		for i := 0; i < len(a.border); i++ {
			v := a.border[i].To
			if a.members.Has(v) || a.room(kind, a.border[i]) > 0 {
				continue
			}
			if v == a.root || a.active[v] {
				a.active[terminal] = false
				return
			}
			a.members.Add(v)
			set, a.border = append(set, v), append(a.border, a.adjacency.At(v)...)
		}
		a.spend(35 * len(a.border))
		a.border = slices.DeleteFunc(a.border, func(arc graph.Arc) bool { return a.members.Has(arc.To) })
		if size := int64(len(a.border)); a.queue.Len() > 0 && 4*size > 5*a.queue.Least() {
			a.queue.Push(terminal, size)
			return
		}
		if !a.raise(kind) {
			return
		}
		a.cuts = append(a.cuts, newCut(kind, slices.Clip(set)))
	}
}

func (a *ascent) raise(kind shape) bool {
	step := unusable
	for _, arc := range a.border {
		step = min(step, a.room(kind, arc))
	}
	if step > 2*a.cost { // no better design crosses this border
		a.proof.value = 2 * a.cost
		a.queue.Clear()
		return false
	}
	a.proof.value = min(a.proof.value+2*step, 2*a.cost)
	for _, arc := range a.border {
		a.lower(ringColumn(arc.Edge), step)
		a.lower(a.treeColumn(arc.Edge, a.in.Edges[arc.Edge].Other(arc.To)), step*int64(kind.border.in))
	}
	return true
}

func (a *ascent) lower(column int32, by int64) {
	if a.usable[column] {
		a.proof.reduced[column] -= by
	}
}
