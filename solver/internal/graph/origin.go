package graph

// An Origin says what the nodes and edges of a reduction stand for in the whole. It serves to show a solve.
type Origin interface {
	// NodeOf returns None for a node that the reduction has added.
	NodeOf(v int32) int32
	// EdgesOf returns nothing for such an edge.
	EdgesOf(e int32) []int32
}

// NodeOf is [Part.WholeNode] for any node.
func (p Part) NodeOf(v int32) int32 {
	if p.WholeNodes != nil && int(v) >= len(p.WholeNodes) {
		return None
	}
	return p.WholeNode(v)
}

// EdgesOf is [Part.Lift] for one edge.
func (p Part) EdgesOf(e int32) []int32 { return p.Lift([]int32{e}) }
