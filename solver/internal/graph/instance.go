// Package graph holds the problem as the optimisers see it, with numbered nodes
// and integer costs, and the searches that they share. No search recurses: a
// ring can be longer than a browser's stack is deep.
package graph

// An Edge is a link that a design may use.
type Edge struct {
	U, V int32
	Cost int64
}

// Other returns the end of the edge that is not v.
func (e Edge) Other(v int32) int32 { return e.U ^ e.V ^ v }

// An Instance is a multigraph without self-loops. A design is a list of edge
// numbers that gives nodes s and t min(Level[s], Level[t]) disjoint paths.
type Instance struct {
	Level        []uint8
	Edges        []Edge
	NodeDisjoint bool
}

// Cost returns the total cost of a design.
func (in *Instance) Cost(design []int32) int64 {
	var total int64
	for _, e := range design {
		total += in.Edges[e].Cost
	}
	return total
}

// Demand returns how many nodes are required, and how many of those have level 2.
func (in *Instance) Demand() (required, protected int) {
	for _, level := range in.Level {
		if level > 0 {
			required++
		}
		if level == 2 {
			protected++
		}
	}
	return required, protected
}

// Root returns the first node of the highest level. There must be a node.
func (in *Instance) Root() int32 {
	var root int32
	for v, level := range in.Level {
		if level > in.Level[root] {
			root = int32(v)
		}
	}
	return root
}

// AllEdges returns the design that buys everything.
func (in *Instance) AllEdges() []int32 {
	all := make([]int32, len(in.Edges))
	for e := range all {
		all[e] = int32(e)
	}
	return all
}

// LowerLoneProtected gives level 1 to a node that alone has level 2, since no
// pair then needs two paths. It returns that node, or None.
func (in *Instance) LowerLoneProtected() int32 {
	if _, protected := in.Demand(); protected != 1 {
		return None
	}
	lone := in.Root()
	in.Level[lone] = 1
	return lone
}

// Restrict returns the instance that has only the given edges, in that order.
func (in *Instance) Restrict(edges []int32) *Instance {
	part := &Instance{Level: in.Level, Edges: make([]Edge, len(edges)), NodeDisjoint: in.NodeDisjoint}
	for i, e := range edges {
		part.Edges[i] = in.Edges[e]
	}
	return part
}
