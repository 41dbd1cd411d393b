package decompose

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
)

const infinite = seriesparallel.Infinite

// A piece by itself, and a gadget, have their ends as their first two nodes.
const (
	endA int32 = iota
	endB
)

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
	unprotectedStates = []definition{
		{state: double, levelA: 2, levelB: 2},
		{state: through, levelA: 1, levelB: 1},
		{state: fromA, levelA: 1},
		{state: fromB, levelB: 1},
		{state: fromBoth, levelA: 1, levelB: 1, freeEdges: 1},
	}
	protectedStates = []definition{
		{state: double, levelA: 2, levelB: 2},
		{state: servesA, levelA: 2, levelB: 1},
		{state: servesB, levelA: 1, levelB: 2},
		ringPassesThrough,
		{state: fromA, levelA: 2},
		{state: fromB, levelB: 2},
		{state: ringAtA, levelA: 2, levelB: 1, freeEdges: 1},
		{state: ringAtB, levelA: 1, levelB: 2, freeEdges: 1},
		{state: fromBoth, levelA: 2, levelB: 2, freeEdges: 2},
	}
	// The end a of these is the hub, which is always served.
	unprotectedStatesAtHub = []definition{
		{state: double, levelA: 2, levelB: 2},
		{state: through, levelA: 1, levelB: 1},
		{state: fromA, levelA: 1},
		{state: fromBoth, levelA: 1, levelB: 1, freeEdges: 1},
	}
	protectedStatesAtHub = []definition{
		{state: servesA, levelA: 2, levelB: 1},
		ringPassesThrough,
		{state: fromA, levelA: 2},
		{state: ringAtA, levelA: 2, levelB: 1, freeEdges: 1},
	}
	statesFromHubToProtected = []definition{
		{state: double, levelA: 2, levelB: 2},
		ringPassesThrough,
		{state: ringAtA, levelA: 2, levelB: 1, freeEdges: 1},
	}
	ringPassesThrough = definition{state: through, levelA: 2, levelB: 2, freeEdges: 1}
)

// apply returns the state's instance for a piece by itself. The free edges come last.
func (d definition) apply(piece *graph.Instance) *graph.Instance {
	in := piece.WithLevels(slices.Clone(piece.Level))
	in.Level[endA] = d.levelA
	in.Level[endB] = d.levelB
	for range d.freeEdges {
		in.AddEdge(graph.Edge{U: endA, V: endB})
	}
	return in
}

// isMetBy reports whether some edges of a piece by itself put it in the state.
func (d definition) isMetBy(piece *graph.Instance, edges []int32, inspector *graph.Inspector) bool {
	edges = slices.Clip(edges)
	for free := range d.freeEdges {
		edges = append(edges, int32(len(piece.Edges)+free))
	}
	return inspector.Valid(d.apply(piece), edges)
}
