package decompose

import "github.com/twinpath/twinpath/solver/internal/graph"

// A piece is a set of edges that meets the rest of its block only at its ends.
type piece struct {
	a, b   int32 // a is the hub, if either is
	edges  []int32
	class  uint8 // the highest level inside
	states []definition
	cost   [states]int64
	design func(state) []int32
}

func isHub(in *graph.Instance, v int32) bool { return in.HasHub && v == in.Hub }

// A demand counts the nodes of a block, or inside a piece.
type demand struct{ required, protected int }

func demandOf(in *graph.Instance) demand {
	required, protected := in.Demand()
	return demand{required: required, protected: protected}
}

func (d demand) plus(other demand) demand {
	return demand{required: d.required + other.required, protected: d.protected + other.protected}
}

// with counts one more node.
func (d demand) with(level uint8) demand {
	if level > 0 {
		d.required++
	}
	if level == 2 {
		d.protected++
	}
	return d
}

// class is the highest level that was counted.
func (d demand) class() uint8 { return uint8(min(d.required, 1) + min(d.protected, 1)) }

// allows reports whether a piece may be replaced: the rest must hold some of the highest demand.
func (d demand) allows(in *graph.Instance, a, b int32, inside demand) bool {
	if inside.protected == 0 {
		return inside.required < d.required
	}
	if in.NodeDisjoint && !in.HasHub {
		inside = inside.with(in.Level[a]).with(in.Level[b])
	}
	return inside.protected < d.protected
}

// needsDouble reports whether two paths between a and b, past no protected node, can help a design.
func (d demand) needsDouble(in *graph.Instance, a, b int32) bool {
	if in.NodeDisjoint {
		mayMeet := d.protected == 2 || isHub(in, a) || isHub(in, b)
		return mayMeet && in.Level[a] == 2 && in.Level[b] == 2
	}
	return d.protected > 0
}

// newPiece returns a piece with the states that can matter in its block, all still infinite.
func (d demand) newPiece(in *graph.Instance, a, b int32, edges []int32, class uint8) *piece {
	if isHub(in, b) {
		a, b = b, a
	}
	p := &piece{a: a, b: b, edges: edges, class: class, states: unprotectedStates}
	if isHub(in, a) {
		p.states = unprotectedStatesAtHub
	}
	switch {
	case class == 2 && isHub(in, a) && in.Level[b] == 2:
		p.states = statesFromHubToProtected
	case class == 2 && isHub(in, a):
		p.states = protectedStatesAtHub
	case class == 2 && in.NodeDisjoint:
		p.states = []definition{ringPassesThrough}
	case class == 2:
		p.states = protectedStates
	case !d.needsDouble(in, a, b):
		p.states = p.states[1:] // all but double
	}
	for s := range p.cost {
		p.cost[s] = infinite
	}
	return p
}
