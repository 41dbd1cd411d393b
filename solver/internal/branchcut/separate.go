package branchcut

import (
	"math/rand/v2"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// cutsFromTheRoot is for how many terminals a round also takes the cut on the root's
// side. Finding it takes a search of the whole network, and later ones seldom differ.
const cutsFromTheRoot = 3

// target is the flow that a terminal must get: 2, but for a violation too small to matter.
const target int32 = 2*whole - whole/500

// A separator finds rows of the model that the relaxation's solution misses.
type separator struct {
	*relaxation
	network *network
	random  *rand.Rand
	order   []int32
	at      []nodeUse
	parity  paritySeparator
}

// nodeUse adds up the columns at a node.
type nodeUse struct{ ring, in, out float64 }

func newSeparator(r *relaxation, n *network) *separator {
	n.work = 0
	return &separator{relaxation: r, network: n, random: rand.New(rand.NewPCG(1, 1))}
}

// separate adds violated rows of the model, and returns how many. If there are none, the solution meets them all.
func (s *separator) separate() (found int) {
	found = s.rowsAtNodes()
	if s.hasRings() {
		found += s.cutsAround(protects, s.terminal[2])
	}
	if s.hasTrees() {
		found += s.cutsAround(connects, s.terminal[1])
	}
	if s.hasRings() && s.in.NodeDisjoint && slices.ContainsFunc(s.at, func(u nodeUse) bool { return u.ring > 2+leastViolation }) {
		found += s.cutNodes()
	}
	return found
}

func (s *separator) sumUses() {
	s.at = graph.Filled(s.at, len(s.in.Level), nodeUse{})
	for _, e := range s.support {
		edge := s.in.Edges[e]
		for _, v := range [2]int32{edge.U, edge.V} {
			s.at[v].ring += s.value[ringColumn(e)]
			s.at[v].in += s.value[s.treeColumn(e, v)]
			s.at[v].out += s.value[s.treeColumn(e, edge.Other(v))]
		}
	}
	s.spend(len(s.at) + 40*len(s.support))
}

func (s *separator) rowsAtNodes() (found int) {
	add := func(violation float64, kind shape, v, e int32) {
		if violation > leastViolation && s.add(newCutAt(kind, v, e)) {
			found++
		}
	}
	s.sumUses()
	for _, e := range s.support {
		edge, ring := s.in.Edges[e], s.value[ringColumn(e)]
		add(s.use(e)-1, usedOnce, edge.U, e)
		for _, v := range [2]int32{edge.U, edge.V} {
			if s.in.Level[v] < 2 && v != s.root {
				add(2*ring-s.at[v].ring, ringGoesOn, v, e)
			}
			if s.in.Level[v] == 0 && s.use(e) > ring {
				add(2*s.use(e)-s.at[v].ring-2*s.at[v].in, isFed, v, e)
			}
		}
	}
	for _, v := range s.terminal[0] {
		add(s.at[v].in-s.at[v].out, treeGoesOn, v, graph.None)
	}
	return found
}

func (s *separator) shuffled(terminals []int32) []int32 {
	s.order = append(s.order[:0], terminals...)
	s.random.Shuffle(len(s.order), func(a, b int) { s.order[a], s.order[b] = s.order[b], s.order[a] })
	return s.order
}

// capacity is what an edge gives to a row of the given kind, as an arc into one of its ends.
func (s *separator) capacity(kind shape, e, into int32) int32 {
	var capacity int32
	if column := ringColumn(e); s.position[column] != graph.None {
		capacity += int32(s.value[column]*whole) + creep
	}
	if column := s.treeColumn(e, into); s.position[column] != graph.None && kind.border.in > 0 {
		capacity += int32(s.value[column]*2*whole) + creep
	}
	return capacity
}

func (s *separator) cutsAround(kind shape, terminals []int32) (found int) {
	n := s.network
	for _, e := range s.active {
		edge := s.in.Edges[e]
		if forward, backward := s.capacity(kind, e, edge.V), s.capacity(kind, e, edge.U); forward+backward > 0 {
			n.connect(edge.U, edge.V, forward, backward)
		}
	}
	n.build(len(s.in.Level))
	n.isSource[s.root] = true
	short := 0
	for _, terminal := range s.shuffled(terminals) {
		if n.fill(terminal, target) > 0 {
			if s.addIfViolated(newCut(kind, slices.Clone(n.reached))) {
				found++
			}
			if short++; short <= cutsFromTheRoot && s.addIfViolated(newCut(kind, n.beyondSources())) {
				found++
			}
		}
		n.isSource[terminal] = true
		s.spendFlow()
	}
	return found
}

// cutNodes looks for a node that parts protected ones, in a network where each
// node passes one unit from its entry to its exit. As in Even's test of
// connectivity, it takes two terminals first, and then each against all before it.
func (s *separator) cutNodes() (found int) {
	n, nodes := s.network, int32(len(s.in.Level))
	terminals := s.shuffled(s.terminal[2])
	for _, sinks := range [2][]int32{terminals[:1], terminals[1:]} {
		for v := range nodes {
			n.connect(v, nodes+v, whole, 0)
		}
		for _, e := range s.active {
			if edge, capacity := s.in.Edges[e], s.capacity(protects, e, graph.None); capacity > 0 {
				n.connect(nodes+edge.U, edge.V, capacity, 0)
				n.connect(nodes+edge.V, edge.U, capacity, 0)
			}
		}
		n.build(2 * int(nodes))
		if len(sinks) > 0 && sinks[0] == terminals[0] {
			n.isSource[nodes+s.root] = true
		} else {
			n.isSource[s.root], n.isSource[terminals[0]] = true, true
		}
		for _, sink := range sinks {
			if n.fill(sink, target) > 0 && s.addBypass() {
				found++
			}
			n.isSource[sink] = true
			s.spendFlow()
		}
	}
	return found
}

// addBypass reads a cut from the split network. Its node is the one whose exit alone is on the sink's side.
func (s *separator) addBypass() bool {
	n, nodes := s.network, int32(len(s.in.Level))
	c := newCut(bypasses, nil)
	for _, v := range n.reached {
		if v < nodes {
			c.set = append(c.set, v)
		} else if !n.seen.Has(v - nodes) {
			c.avoid = v - nodes
		}
	}
	// The row holds only if a protected node lies beyond both the set and the node.
	beyond := func(v int32) bool { return !n.seen.Has(v) && v != c.avoid }
	return c.avoid != graph.None && (beyond(s.root) || slices.ContainsFunc(s.terminal[2], beyond)) && s.addIfViolated(c)
}

func (s *separator) spendFlow() {
	work := s.network.work
	s.network.work = 0
	s.spend(work)
}
