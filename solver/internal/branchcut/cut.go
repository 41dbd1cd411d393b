package branchcut

import (
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/lp"
)

// weights are the coefficients of an edge on the border of a set: in the ring
// part, as a tree arc into the set, and as one out of it.
type weights struct{ ring, in, out int8 }

// A shape is a kind of row. One edge of the border can have weights of its own.
type shape struct {
	border, special weights
	atLeast         int32
}

var (
	protects = shape{border: weights{ring: 1}, atLeast: 2}
	connects = shape{border: weights{ring: 1, in: 2}, atLeast: 2}
	bypasses = shape{border: weights{ring: 1}, atLeast: 1}
	usedOnce = shape{special: weights{-1, -1, -1}, atLeast: -1}

	// These hold only for designs without needless edges, of which one is optimal.
	ringGoesOn = shape{border: weights{ring: 1}, special: weights{ring: -1}}
	treeGoesOn = shape{border: weights{in: -1, out: 1}}
	isFed      = shape{border: weights{ring: 1, in: 2}, special: weights{ring: -1, out: -2}}

	// These hold only in a branch.
	edgeUsed   = shape{special: weights{1, 1, 1}, atLeast: 1}
	edgeInRing = shape{special: weights{ring: 1}, atLeast: 1}
)

// A cut is a row of the model. It is kept as a set of nodes, so that it also has
// coefficients for edges that are not in the relaxation yet.
type cut struct {
	shape
	set      []int32
	edge     int32     // the special one, or graph.None
	avoid    int32     // a node whose edges do not count, or graph.None
	explicit []lp.Term // by model column, in place of a set

	terms      []lp.Term // by column of the relaxation
	generation int       // of the relaxation that terms are for
	key        uint64
	loaded     bool
	local      bool  // it holds only in a branch
	idle       int32 // for how many solves it was slack, or how many scans of the pool it passed
}

func newCut(kind shape, set []int32) *cut {
	return &cut{shape: kind, set: set, edge: graph.None, avoid: graph.None}
}

func newCutAt(kind shape, v, edge int32) *cut {
	return &cut{shape: kind, set: []int32{v}, edge: edge, avoid: graph.None}
}

// expand calls visit for the cut's coefficients on usable columns of the given edges.
func (m *model) expand(c *cut, edges *graph.Adjacency, visit func(column, coefficient int32)) (work int) {
	emit := func(column int32, coefficient int8) {
		if coefficient != 0 && m.usable[column] {
			visit(column, int32(coefficient))
		}
	}
	m.inSet.Reset(len(m.in.Level))
	for _, v := range c.set {
		m.inSet.Add(v)
	}
	for _, v := range c.set {
		work += 5 * len(edges.At(v))
		for _, arc := range edges.At(v) {
			if m.inSet.Has(arc.To) || arc.To == c.avoid {
				continue
			}
			w := c.border
			if arc.Edge == c.edge {
				w = c.special
			}
			emit(ringColumn(arc.Edge), w.ring)
			emit(m.treeColumn(arc.Edge, v), w.in)
			emit(m.treeColumn(arc.Edge, arc.To), w.out)
		}
	}
	return work
}
