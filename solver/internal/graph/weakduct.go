package graph

// findDuct returns a duct whose cut parts nodes that must stay joined, or None.
func (p *Inspector) findDuct(edges []int32) int32 {
	weak := None
	p.ducts.cutEach(p.in, edges, func(duct, cohesion int32) bool {
		if cohesion < p.ducts.protected-1 && (!p.in.Accepts || cohesion < p.excuses.cohesionWithout(duct)) {
			weak = duct
		}
		return weak == None
	})
	return weak
}

// partedBy returns two level-2 nodes that must survive a duct's cut together, and do not.
func (p *Inspector) partedBy(cut Failure, edges []int32) (a, b int32) {
	in := p.in
	left := func(edges []int32) []int32 { return Filter(edges, func(e int32) bool { return !in.Breaks(cut, e) }) }
	could := make([]int32, len(in.Level))
	if in.Accepts {
		could = Search(in, left(in.AllEdges())).roots()
	}
	joined := Search(in, left(edges)).roots()
	first := Filled(nil, len(in.Level), None) // per root of could, a level-2 node in its tree
	first[could[in.Root()]] = in.Root()
	for v, level := range in.Level {
		switch a := first[could[v]]; {
		case level < 2:
		case a == None && !in.HasHub:
			first[could[v]] = int32(v)
		case a != None && joined[a] != joined[v]:
			return a, int32(v)
		}
	}
	panic("graph: a weak duct parts no nodes")
}

// roots returns the root of each node's tree.
func (f *Forest) roots() []int32 {
	roots := make([]int32, len(f.Nodes))
	for _, v := range f.Order {
		roots[v] = v
		if parent := f.Nodes[v].Parent; parent != None {
			roots[v] = roots[parent]
		}
	}
	return roots
}
