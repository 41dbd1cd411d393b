package branchcut

import "github.com/twinpath/twinpath/solver/internal/graph"

// These are the details of the events that a search records. Bounds are scores of the task.

// Ascended is the end of the dual ascent.
type Ascended struct {
	Bound    int64
	RuledOut []int32 // the edges that no better design has
}

// A Round is one solve of the relaxation, and the cuts that its solution missed.
type Round struct {
	Path []Decision // to its node; none at the root
	// IsCutOff says that the solve ended without a solution, as none is better than the best design.
	IsCutOff bool
	IsRough  bool
	Shares   []Share
	// Bound holds for the task, and NodeBound for the better designs that keep to the path.
	Bound, NodeBound int64

	Cuts, ParityCuts int  // the second are among the first
	Plainest         *Cut // of those that can be drawn; nil if none can
}

// A Share is how much of an edge a solution buys, or what the edge gives to a cut.
// An edge has several columns, so that can be more than 1.
type Share struct {
	Edge  int32
	Value float64
}

// A Cut is a row by which the edges that cross something must carry so much. The solution falls short of that.
type Cut struct {
	Kind     CutKind
	Set      []int32 // empty for a barrier
	Node     int32   // one for whose sake it holds
	Failure  graph.Failure
	Limit    graph.Limit // of a barrier
	Crossing []Share     // all of them, used or not
	Needs    float64
	// Served is how far the solution serves the node, which a goal can leave below 1. Needs has shrunk with it.
	Served float64
}

// A CutKind says what the edges of a cut cross, and which of their columns count.
type CutKind int

// The kinds of cut that can be drawn.
const (
	// Protecting counts the ring edges on the border of a set. With a Failure, it counts those that are left.
	Protecting CutKind = iota
	// Feeding counts the tree arcs into a set, where there are no rings.
	Feeding
	// Connecting counts ring edges, and twice the tree arcs into the set.
	Connecting
	// Barrier counts edges of which each route within a limit has one.
	Barrier
)

// A Decision is a choice that is taken or refused.
type Decision struct {
	Kind    ChoiceKind
	Of      int32 // an edge, a node or a number of units
	IsTaken bool
}

// A ChoiceKind is what a search can branch on.
type ChoiceKind = choiceKind

// The kinds of choice.
const (
	UseEdge          = useEdge
	RingEdge         = ringEdge
	UseNode          = useNode
	RingNode         = ringNode
	PayNode          = payNode
	LeaveUnconnected = leaveUnconnected
	LeaveUnprotected = leaveUnprotected
	ForkRing         = forkRing
	BuyUnits         = buyUnits
)

// Branched is the split of the node of the last round.
type Branched struct {
	Path  []Decision // to the side that takes the choice
	Value float64    // of the choice in the solution; 0 if the node is split without one
}

// Pruned is the end of a node that holds no better design.
type Pruned struct {
	Path []Decision
	// Bound holds for the task without the node.
	Bound int64
}
