package graph

import (
	"math"
	"slices"
)

// A Failure is one edge, node or duct that fails. The other two are None.
type Failure struct{ Edge, Node, Duct int32 }

// NoFailure leaves everything standing.
var NoFailure = Failure{Edge: None, Node: None, Duct: None}

// EdgeFailure returns the cut of an edge.
func EdgeFailure(e int32) Failure { return Failure{Edge: e, Node: None, Duct: None} }

// NodeFailure returns the loss of a node.
func NodeFailure(v int32) Failure { return Failure{Edge: None, Node: v, Duct: None} }

// DuctFailure returns the cut of a duct.
func DuctFailure(duct int32) Failure { return Failure{Edge: None, Node: None, Duct: duct} }

// CanFail reports whether a design must reckon with the loss of a node.
func (in *Instance) CanFail(v int32) bool { return in.NodeDisjoint && (!in.HasHub || v != in.Hub) }

// DuctsOf returns the ducts that an edge lies in.
func (in *Instance) DuctsOf(e int32) []int32 {
	if in.Ducts == nil {
		return nil
	}
	return in.Ducts[e]
}

// Breaks reports whether a failure takes an edge out.
func (in *Instance) Breaks(f Failure, e int32) bool {
	edge := &in.Edges[e]
	return e == f.Edge || edge.U == f.Node || edge.V == f.Node ||
		f.Duct != None && slices.Contains(in.DuctsOf(e), f.Duct)
}

// A Limit bounds the best route from the hub to a node.
type Limit struct {
	Most   int64
	InHops bool // or else in metres
	// AfterFailure makes it hold for protected nodes, after any one failure and with none.
	// Otherwise it holds for all required nodes, while nothing has failed.
	AfterFailure bool
}

// HoldsAt reports whether the limit holds for a node of the given level.
func (l Limit) HoldsAt(level uint8) bool { return level == 2 || level == 1 && !l.AfterFailure }

// Stride is what an arc that leads away from the hub adds to a route, in a limit's unit.
func (in *Instance) Stride(l Limit, arc Arc) int64 {
	switch {
	case !l.InHops:
		return in.Metres[arc.Edge]
	case in.IsHop[arc.To]:
		return 1
	}
	return 0
}

// mostMetres is 25 times round the Earth. Lengths stop there, so that no sum of them overflows.
const mostMetres = 1e9

// MetresIn returns a length as limits count it.
func MetresIn(km float64) int64 { return int64(min(math.RoundToEven(1000*km), mostMetres)) }
