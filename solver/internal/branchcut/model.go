package branchcut

import "github.com/twinpath/twinpath/solver/internal/graph"

// A model gives the columns of an instance their meaning.
type model struct {
	columns
	in    *graph.Instance // with costs in units
	unit  int64           // the greatest common divisor of the costs
	root  int32
	roles []roles // per edge

	optional, connected, protected []int32 // the nodes by level, without the root

	ducts int // how many there are
	// needsLoops says that two limits can ask for a cycle where nothing is protected. It counts as a ring.
	needsLoops bool
	// These are only for an instance that accepts risks.
	whole      graph.Adjacency
	isAccepted []bool // per edge

	inSet graph.Marks
}

// roles are the columns of an edge: in the ring part, and as a tree arc into each end.
type roles struct {
	ring, intoV, intoU int32
	v                  int32 // the end that intoV leads to
}

// A reading is a relaxation together with the meaning of its columns, as separators and choices need it.
type reading struct {
	*relaxation
	model *model
}

// newModel takes an instance with two required nodes or more.
func newModel(in *graph.Instance) *model {
	m := &model{in: in.Part(in.AllEdges()).Instance, unit: commonDivisor(in.Edges), root: in.Hub}
	if !in.HasHub {
		m.root = busiestOfHighestLevel(in)
	}
	for e := range m.in.Edges {
		m.in.Edges[e].Cost /= m.unit
	}
	others := make([]int32, 0, len(in.Level))
	atLevel := func(wanted uint8) []int32 {
		first := len(others)
		for v, level := range in.Level {
			if level == wanted && int32(v) != m.root {
				others = append(others, int32(v))
			}
		}
		return others[first:]
	}
	m.optional = atLevel(0)
	m.connected = atLevel(1)
	m.protected = atLevel(2)
	m.readRules()
	m.addEdgeColumns()
	return m
}

func (m *model) readRules() {
	for _, ducts := range m.in.Ducts {
		for _, duct := range ducts {
			m.ducts = max(m.ducts, int(duct)+1)
		}
	}
	forConnected := 0
	for _, limit := range m.in.Limits {
		if !limit.AfterFailure {
			forConnected++
		}
	}
	m.needsLoops = forConnected > 1 && m.hasTrees()
	if m.in.Accepts {
		m.findAcceptedBridges()
	}
}

func commonDivisor(edges []graph.Edge) int64 {
	var divisor int64
	for _, edge := range edges {
		for rest := edge.Cost; rest != 0 && divisor != 1; {
			divisor, rest = rest, divisor%rest
		}
	}
	return max(divisor, 1)
}

func busiestOfHighestLevel(in *graph.Instance) (best int32) {
	degree := make([]int32, len(in.Level))
	for _, edge := range in.Edges {
		degree[edge.U]++
		degree[edge.V]++
	}
	for v, level := range in.Level {
		if level > in.Level[best] || level == in.Level[best] && degree[v] > degree[best] {
			best = int32(v)
		}
	}
	return best
}

func (m *model) addEdgeColumns() {
	m.columns = newColumns(len(m.in.Edges), 3*len(m.in.Edges))
	m.roles = make([]roles, len(m.in.Edges))
	for e := range int32(len(m.in.Edges)) {
		edge, roles := m.in.Edges[e], &m.roles[e]
		roles.v = edge.V
		if m.hasRings() || m.needsLoops {
			roles.ring = m.addColumn(e, edge.Cost)
		}
		if m.canHang(edge.V) && !m.isAcceptedBridge(e) {
			roles.intoV = m.addColumn(e, edge.Cost)
		}
		if m.canHang(edge.U) && !m.isAcceptedBridge(e) {
			roles.intoU = m.addColumn(e, edge.Cost)
		}
		m.endEdge()
	}
}

func (m *model) hasRings() bool { return len(m.protected) > 0 }

func (m *model) hasTrees() bool { return len(m.connected) > 0 }

// canHang reports whether a tree arc may lead into a node.
func (m *model) canHang(v int32) bool { return m.hasTrees() && v != m.root && m.in.Level[v] < 2 }

func (m *model) ringColumn(e int32) int32 { return m.roles[e].ring }

// treeColumns returns the columns of the tree arcs along an edge that enter and leave one of its ends.
func (m *model) treeColumns(e, end int32) (into, outOf int32) {
	roles := &m.roles[e]
	if roles.v == end {
		return roles.intoV, roles.intoU
	}
	return roles.intoU, roles.intoV
}

func (m *model) treeInto(e, end int32) int32 {
	into, _ := m.treeColumns(e, end)
	return into
}

// columnsOf returns the columns that a design without needless edges has at 1.
func (m *model) columnsOf(design []int32) []int32 {
	var adjacency graph.Adjacency
	var forest graph.Forest
	adjacency.Build(m.in, design)
	forest.Reset(len(m.in.Level))
	forest.Grow(&adjacency, m.root)
	var chosen []int32
	isBridge := make([]bool, len(m.in.Edges))
	for _, v := range forest.Order {
		if forest.BelowBridge(v) && !m.isAcceptedBridge(forest.Nodes[v].Edge) {
			isBridge[forest.Nodes[v].Edge] = true
			chosen = append(chosen, m.treeInto(forest.Nodes[v].Edge, v))
		}
	}
	for _, e := range design {
		if !isBridge[e] {
			chosen = append(chosen, m.ringColumn(e))
		}
	}
	return chosen
}

// firstRows returns the rows that a relaxation starts with: those around single
// nodes, and those of an ascent's sets that are likely to last.
func (m *model) firstRows(raised []*cut) []*cut {
	// With rings, few of the larger sets last.
	const largestRingSet = 6
	rows := make([]*cut, 0, len(m.connected)+len(m.protected)+1+len(raised))
	for _, v := range m.connected {
		rows = append(rows, newCutAt(connects, v, graph.None))
	}
	for _, v := range m.protected {
		rows = append(rows, newCutAt(protects, v, graph.None))
	}
	if m.hasRings() {
		rows = append(rows, newCutAt(protects, m.root, graph.None))
	}
	for _, c := range raised {
		if !m.hasRings() || len(c.set) <= largestRingSet {
			rows = append(rows, c)
		}
	}
	return rows
}
