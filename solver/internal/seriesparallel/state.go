package seriesparallel

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A State is a shape that the chosen edges of a piece may have. Its first and
// second terminals are called i and k. A terminal that ends a name, as in SI,
// is treated as having level 2; only edge mode, and the pieces at a hub, have those states.
type State uint8

// The paper's states.
const (
	S   State = iota // valid, with both terminals required
	TI               // valid, with i required and k untouched
	TK               // valid, with k required and i untouched
	U                // valid, touching neither terminal
	P                // joins i and k, with every inner level-2 node on a route between them
	Q                // i and k apart, and no inner level-2 node
	R                // i and k apart, and two paths between all level-2 nodes
	SI               // S, with i at level 2
	SK               // S, with k at level 2
	SIK              // S, with both at level 2
	TII              // TI, with i at level 2
	TKK              // TK, with k at level 2
	QI               // i and k apart, and two paths from each inner level-2 node to i
	QK               // the same, to k
	QIK              // the same, to either

	// Unused stands for a piece that gives no edges.
	Unused

	nodeStates = int(R) + 1
	edgeStates = int(Unused)
)

// States returns how many states the pieces of an instance can have. They are the first so many.
func (p *Plan) States(in *graph.Instance) int {
	if in.NodeDisjoint && p.Hub == graph.None {
		return nodeStates
	}
	return edgeStates
}

// Has reports whether a piece of an instance has a state, with its terminals in the order x, y.
func (p *Plan) Has(in *graph.Instance, state State, x, y int32) bool {
	switch p.Hub {
	case x:
		return slices.Contains(hubStates, state)
	case y:
		return slices.Contains(hubStates, mirrored[state])
	}
	return !in.NodeDisjoint || int(state) < nodeStates
}

// hubStates are those of a piece whose first terminal is the hub.
var hubStates = []State{P, SI, SIK, TII, QI}

// mirrored gives each state as it reads with the terminals exchanged.
var mirrored = [Unused + 1]State{S, TK, TI, U, P, Q, R, SK, SI, SIK, TKK, TII, QK, QI, QIK, Unused}

var notation = [edgeStates]string{
	"S[ik]", "T[ik]", "T[ki]", "U[ik]", "P[ik]", "Q[ik]", "R[ik]",
	"S^i[ik]", "S^k[ik]", "S^ik[ik]", "T^i[ik]", "T^k[ki]", "Q^i[ik]", "Q^k[ik]", "Q^ik[ik]",
}

// String returns the state in the paper's notation.
func (s State) String() string { return notation[s] }

var meanings = [edgeStates]string{
	S:   "joins i and k, and gives them and the sites inside every path that they need",
	TI:  "serves the sites inside from i, and leaves k out",
	TK:  "serves the sites inside from k, and leaves i out",
	U:   "serves the sites inside, and leaves both i and k out",
	P:   "joins i and k, by way of every protected site inside; a path outside must close the ring",
	Q:   "keeps i and k apart; the sites inside hang from either, and none of them is protected",
	R:   "keeps i and k apart; the sites inside hang from either, and all protected sites have two paths already",
	SI:  "joins i and k, and gives its sites every path that they need, with i counted as protected",
	SK:  "joins i and k, and gives its sites every path that they need, with k counted as protected",
	SIK: "joins i and k twice, and serves the sites inside, with both ends counted as protected",
	TII: "serves the sites inside from i, which counts as protected, and leaves k out",
	TKK: "serves the sites inside from k, which counts as protected, and leaves i out",
	QI:  "keeps i and k apart; the sites inside hang from either, and the protected ones have two paths to i",
	QK:  "keeps i and k apart; the sites inside hang from either, and the protected ones have two paths to k",
	QIK: "keeps i and k apart; the sites inside hang from either, and the protected ones have two paths to it",
}

// NeedsOutside reports whether the state counts on a path between the terminals outside the piece.
func (s State) NeedsOutside() bool { return s == P || s == Q || s == R || s >= QI }

// LeftOut returns those of a piece's terminals that the state must not touch.
func (s State) LeftOut(piece Piece) []int32 {
	return map[State][]int32{TI: {piece.K}, TII: {piece.K}, TK: {piece.I}, TKK: {piece.I}, U: {piece.I, piece.K}}[s]
}

// Meaning says in a planner's words what a piece's links do in the state.
func (s State) Meaning() string { return meanings[s] }

// Seen returns the state as it reads from a piece's terminals in the order x, y,
// given that pieces are stored with their lower terminal first. It is its own inverse.
func (s State) Seen(x, y int32) State {
	if x > y {
		return mirrored[s]
	}
	return s
}

// Infinite is the cost of a state that no set of edges has. Three of them add
// up without overflow.
const Infinite int64 = 1 << 60
