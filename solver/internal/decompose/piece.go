package decompose

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

const infinite = seriesparallel.Infinite

// A state is a service that a piece gives to the rest of its block, or gets from
// it. Unlike the paper's states, these forbid nothing: each is the optimum of an
// ordinary instance, the piece with other levels at its ends a and b, and with
// free edges between them.
type state int

// The states, each before those that it implies.
const (
	double  state = iota // joins a to b twice
	servesA              // everything hangs from a, and b is connected too
	servesB
	through // joins a to b
	fromA   // everything hangs from a
	fromB
	ringAtA // a is protected from outside, and b connected
	ringAtB
	fromBoth // both ends are served from outside
	states
)

type definition struct {
	state          state
	levelA, levelB uint8
	freeEdges      int
}

var (
	unprotectedStates = []definition{{double, 2, 2, 0}, {through, 1, 1, 0}, {fromA, 1, 0, 0}, {fromB, 0, 1, 0}, {fromBoth, 1, 1, 1}}
	ringState         = []definition{{through, 2, 2, 1}}
	protectedStates   = []definition{
		{double, 2, 2, 0}, {servesA, 2, 1, 0}, {servesB, 1, 2, 0}, {through, 2, 2, 1}, {fromA, 2, 0, 0},
		{fromB, 0, 2, 0}, {ringAtA, 2, 1, 1}, {ringAtB, 1, 2, 1}, {fromBoth, 2, 2, 2},
	}
)

// apply returns the state's instance for a piece whose ends are nodes 0 and 1. The free edges come last.
func (d definition) apply(in *graph.Instance) *graph.Instance {
	edges := append(slices.Clip(in.Edges), []graph.Edge{{V: 1}, {V: 1}}[:d.freeEdges]...)
	level := append([]uint8{d.levelA, d.levelB}, in.Level[2:]...)
	return &graph.Instance{Level: level, Edges: edges, NodeDisjoint: in.NodeDisjoint}
}

// A piece is a set of edges that meets the rest of its block only at its ends.
type piece struct {
	a, b   int32
	edges  []int32
	class  uint8 // the highest level inside
	states []definition
	cost   [states]int64
	design func(state) []int32
}

// A demand counts the nodes of a block, or inside a piece.
type demand struct{ required, protected int }

func demandOf(in *graph.Instance) demand {
	required, protected := in.Demand()
	return demand{required, protected}
}

func (d demand) with(level uint8) demand {
	return demand{d.required + int(min(level, 1)), d.protected + int(level/2)}
}

func (d demand) class() uint8 { return uint8(min(d.required, 1) + min(d.protected, 1)) }

// allows reports whether a piece may be replaced: the rest must hold some of the highest demand.
func (d demand) allows(in *graph.Instance, a, b int32, inside demand) bool {
	switch {
	case inside.protected == 0:
		return inside.required < d.required
	case in.NodeDisjoint:
		inside = inside.with(in.Level[a]).with(in.Level[b])
	}
	return inside.protected < d.protected
}

// needsDouble reports whether two paths between a and b, past no protected node, can help a design.
func (d demand) needsDouble(in *graph.Instance, a, b int32) bool {
	if in.NodeDisjoint {
		return d.protected == 2 && in.Level[a] == 2 && in.Level[b] == 2
	}
	return d.protected > 0
}

// newPiece returns a piece with the states that can matter in its block, all still infinite.
func (d demand) newPiece(in *graph.Instance, a, b int32, edges []int32, class uint8) *piece {
	p := &piece{a: a, b: b, edges: edges, class: class, states: unprotectedStates}
	switch {
	case class == 2 && in.NodeDisjoint:
		p.states = ringState
	case class == 2:
		p.states = protectedStates
	case !d.needsDouble(in, a, b):
		p.states = unprotectedStates[1:]
	}
	for s := range p.cost {
		p.cost[s] = infinite
	}
	return p
}
