package branchcut

import "github.com/twinpath/twinpath/solver/internal/graph"

// A model names the columns of an instance, and knows which of them are still of use.
type model struct {
	in       *graph.Instance // with costs in units
	unit     int64           // the greatest common divisor of the costs
	root     int32
	terminal [3][]int32 // by level, without the root
	usable   []bool     // per column
	inSet    graph.Marks
}

const columnsPerEdge = 3

func ringColumn(e int32) int32 { return columnsPerEdge * e }

func edgeOf(column int32) int32 { return column / columnsPerEdge }

// treeColumn returns the column of a tree arc along an edge, into one of its ends.
func (m *model) treeColumn(e, into int32) int32 {
	if m.in.Edges[e].V == into {
		return columnsPerEdge*e + 1
	}
	return columnsPerEdge*e + 2
}

func newModel(in *graph.Instance) *model {
	m := &model{in: in.Restrict(in.AllEdges()), usable: make([]bool, columnsPerEdge*len(in.Edges))}
	degree := make([]int32, len(in.Level))
	for _, edge := range in.Edges {
		degree[edge.U]++
		degree[edge.V]++
		for rest := edge.Cost; rest != 0 && m.unit != 1; {
			m.unit, rest = rest, m.unit%rest
		}
	}
	m.unit = max(m.unit, 1)
	for v, level := range in.Level {
		if best := in.Level[m.root]; level > best || level == best && degree[v] > degree[m.root] {
			m.root = int32(v)
		}
	}
	for v, level := range in.Level {
		if int32(v) != m.root {
			m.terminal[level] = append(m.terminal[level], int32(v))
		}
	}
	for e := range int32(len(in.Edges)) {
		edge := &m.in.Edges[e]
		edge.Cost /= m.unit
		m.usable[ringColumn(e)] = m.hasRings()
		for _, v := range [2]int32{edge.U, edge.V} {
			m.usable[m.treeColumn(e, v)] = m.hasTrees() && v != m.root && in.Level[v] < 2
		}
	}
	return m
}

func (m *model) hasRings() bool { return len(m.terminal[2]) > 0 }

func (m *model) hasTrees() bool { return len(m.terminal[1]) > 0 }

func (m *model) isUsable(e int32) bool {
	first := ringColumn(e)
	return m.usable[first] || m.usable[first+1] || m.usable[first+2]
}

func (m *model) usableEdges() []int32 {
	edges := make([]int32, 0, len(m.in.Edges))
	for e := range int32(len(m.in.Edges)) {
		if m.isUsable(e) {
			edges = append(edges, e)
		}
	}
	return edges
}

func (m *model) edgeSet(edges []int32) []bool {
	set := make([]bool, len(m.in.Edges))
	for _, e := range edges {
		set[e] = true
	}
	return set
}
