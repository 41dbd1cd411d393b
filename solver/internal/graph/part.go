package graph

import "slices"

// A Part is an instance that is made of some edges of a whole one, under the same rules.
// Nodes and edges that are added to it later stand for nothing in the whole.
type Part struct {
	*Instance
	WholeEdges []int32 // per edge
	WholeNodes []int32 // per node; nil if the nodes are the whole's
}

// Part returns the part that has the given edges, in that order. It has all nodes, and shares their levels.
// Every part begins here, so this is where data of an edge is handed on.
func (in *Instance) Part(edges []int32) Part {
	part := in.WithLevels(in.Level)
	part.Edges = make([]Edge, len(edges))
	for i, e := range edges {
		part.Edges[i] = in.Edges[e]
	}
	if in.Given != nil {
		part.Given = make([]bool, len(edges))
		for i, e := range edges {
			part.Given[i] = in.Given[e]
		}
	}
	return Part{Instance: part, WholeEdges: edges}
}

// WithLevels returns the same graph with other levels. It shares the edges, and adding to it leaves the original alone.
func (in *Instance) WithLevels(level []uint8) *Instance {
	other := *in
	other.Level = slices.Clip(level)
	other.Edges = slices.Clip(in.Edges)
	other.Given = slices.Clip(in.Given)
	return &other
}

// Lift returns a design of the part as edges of the whole.
func (p Part) Lift(design []int32) []int32 {
	lifted := make([]int32, 0, len(design))
	for _, e := range design {
		if int(e) < len(p.WholeEdges) {
			lifted = append(lifted, p.WholeEdges[e])
		}
	}
	return lifted
}

// Lower returns the part's share of a set of the whole's edges.
func (p Part) Lower(chosen []bool) []int32 {
	design := []int32{}
	for e, whole := range p.WholeEdges {
		if chosen[whole] {
			design = append(design, int32(e))
		}
	}
	return design
}

// A Cutter makes parts that have only the nodes they touch, each in time that depends on the part alone.
type Cutter struct {
	whole  *Instance
	marks  Marks
	number []int32
}

// NewCutter returns a cutter for the parts of an instance.
func NewCutter(whole *Instance) *Cutter {
	return &Cutter{whole: whole, number: make([]int32, len(whole.Level))}
}

// Part returns the part that has the given edges. The given nodes come first, and
// the others as the edges meet them. This is where data of a node is handed on.
func (c *Cutter) Part(edges []int32, first ...int32) Part {
	part := c.whole.Part(edges)
	nodes := make([]int32, 0, min(len(edges)+2, len(c.number)))
	c.marks.Reset(len(c.number))
	numberOf := func(v int32) int32 {
		if !c.marks.Has(v) {
			c.marks.Add(v)
			c.number[v] = int32(len(nodes))
			nodes = append(nodes, v)
		}
		return c.number[v]
	}
	for _, v := range first {
		numberOf(v)
	}
	for e := range part.Edges {
		edge := &part.Edges[e]
		edge.U = numberOf(edge.U)
		edge.V = numberOf(edge.V)
	}
	part.WholeNodes = nodes
	part.Level = make([]uint8, len(nodes))
	for i, v := range nodes {
		part.Level[i] = c.whole.Level[v]
	}
	return part
}

// Number returns the number that a node of the whole has in the last part.
func (c *Cutter) Number(v int32) int32 { return c.number[v] }
