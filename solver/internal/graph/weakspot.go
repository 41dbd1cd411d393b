package graph

// A WeakSpot shows that a set of edges misses a requirement: after the failure, which
// may be NoFailure, nodes A and B lack a path, or one within a limit.
type WeakSpot struct {
	A, B int32
	Failure
	// Limit is nil if there is no path. Otherwise A is the hub, and B lies at the given Distance.
	Limit    *Limit
	Distance int64
}

// An Inspector tests sets of edges against an instance's requirements, in linear
// time. It keeps its memory between tests. The zero value is ready to use.
type Inspector struct {
	adjacency Adjacency
	forest    Forest
	protected []int32 // per node, a level-2 node in its subtree
}

// Valid reports whether the edges meet every requirement.
func (p *Inspector) Valid(in *Instance, edges []int32) bool {
	_, found := p.Find(in, edges)
	return !found
}

// Find returns a weak spot, if there is one. It prefers a missing route to a
// bridge, and a bridge to a cut node.
func (p *Inspector) Find(in *Instance, edges []int32) (WeakSpot, bool) {
	if len(in.Level) == 0 {
		return WeakSpot{}, false
	}
	root := in.Root()
	p.adjacency.Build(in, edges)
	p.forest.Reset(len(in.Level))
	p.forest.Grow(&p.adjacency, root)
	for v, level := range in.Level {
		if level > 0 && !p.forest.Reached(int32(v)) {
			return WeakSpot{A: root, B: int32(v), Failure: NoFailure}, true
		}
	}
	if !(EdgeFailures | NodeFailures).Cover(in) {
		return p.findByTrials(in, edges)
	}
	if in.Level[root] < 2 {
		return WeakSpot{}, false
	}
	return p.findBottleneck(in, root)
}

func (p *Inspector) findBottleneck(in *Instance, root int32) (spot WeakSpot, found bool) {
	p.protected = Filled(p.protected, len(in.Level), None)
	for i := len(p.forest.Order) - 1; i > 0; i-- {
		v := p.forest.Order[i]
		if in.Level[v] == 2 {
			p.protected[v] = v
		}
		below, visit := p.protected[v], p.forest.Nodes[v]
		if below == None {
			continue
		}
		if p.forest.BelowBridge(v) {
			return WeakSpot{A: root, B: below, Failure: EdgeFailure(visit.Edge)}, true
		}
		// The root parts nothing from itself, but it can part two of its subtrees.
		beyond := root
		if visit.Parent == root {
			beyond = p.protected[root]
		}
		if in.NodeDisjoint && !found && beyond != None && p.forest.StartsBlock(v) {
			spot = WeakSpot{A: beyond, B: below, Failure: NodeFailure(visit.Parent)}
			found = true
		}
		p.protected[visit.Parent] = below
	}
	return spot, found
}

// Side returns the nodes that stay joined to v once the weak spot fails, among
// the edges of the last test.
func (p *Inspector) Side(spot WeakSpot, v int32) []int32 {
	return p.adjacency.Reach(v, func(arc Arc) bool { return arc.Edge != spot.Edge && arc.To != spot.Node })
}
