package graph

// ductCuts try the cut of each duct that holds several of some edges; any other fails as its edge does.
// They halve the list of ducts again and again, and while they try one half, the other's edges are
// joined in. So an edge is joined only once for each halving.
type ductCuts struct {
	start   []int32 // duct d holds members[start[d]:start[d+1]]
	members []int32
	shared  []int32 // the ducts that hold several edges

	in        *Instance
	cutBy     []int32 // per edge, in how many of the ducts that are still left out it lies
	sets      []nodeSet
	joins     []int32 // the nodes that were put under another, so that it can be undone
	protected int32   // how many nodes have level 2
	groups    int32   // how many sets hold one
}

// A nodeSet is a node in a union-find structure.
type nodeSet struct {
	parent, size int32
	// The level-2 nodes of a set form a ring: some is one of them, and each has a next.
	protected, some, next int32
}

func (c *ductCuts) group(in *Instance, edges []int32) {
	c.shared = c.shared[:0]
	if in.Ducts == nil {
		return
	}
	c.start = append(c.start[:0], 0, 0)
	for _, e := range edges {
		for _, duct := range in.Ducts[e] {
			for len(c.start) < int(duct)+3 {
				c.start = append(c.start, 0)
			}
			c.start[duct+2]++
		}
	}
	for at := 2; at < len(c.start); at++ {
		if c.start[at] > 1 {
			c.shared = append(c.shared, int32(at-2))
		}
		c.start[at] += c.start[at-1]
	}
	c.members = Filled(c.members, int(c.start[len(c.start)-1]), None)
	for _, e := range edges {
		for _, duct := range in.Ducts[e] {
			c.members[c.start[duct+1]] = e
			c.start[duct+1]++
		}
	}
}

func (c *ductCuts) edgesIn(duct int32) []int32 { return c.members[c.start[duct]:c.start[duct+1]] }

// cutEach reports the cohesion of the grouped edges after each cut, until it is told to stop. That is how many
// level-2 nodes stay joined to the hub, or without one to an earlier level-2 node. Fewer edges never have more,
// and they have as much exactly if they keep the same nodes joined.
func (c *ductCuts) cutEach(in *Instance, edges []int32, goOn func(duct, cohesion int32) bool) {
	if len(c.shared) == 0 {
		return
	}
	c.in, c.joins, c.protected = in, c.joins[:0], 0
	c.sets = Filled(c.sets, len(in.Level), nodeSet{parent: None, size: 1})
	for v, level := range in.Level {
		if level == 2 {
			c.sets[v] = nodeSet{parent: None, size: 1, protected: 1, some: int32(v), next: int32(v)}
			c.protected++
		}
	}
	c.groups = c.protected
	c.cutBy = Filled(c.cutBy, len(in.Edges), 0)
	c.leaveOut(c.shared, 0)
	for _, e := range edges {
		if c.cutBy[e] == 0 {
			c.join(e)
		}
	}
	c.cutEachOf(c.shared, goOn)
}

func (c *ductCuts) cutEachOf(ducts []int32, goOn func(duct, cohesion int32) bool) bool {
	if len(ducts) == 1 {
		if c.in.HasHub {
			return goOn(ducts[0], c.sets[c.find(c.in.Hub)].protected-1)
		}
		return goOn(ducts[0], c.protected-c.groups)
	}
	halves := [2][]int32{ducts[:len(ducts)/2], ducts[len(ducts)/2:]}
	for i, half := range halves {
		joins := len(c.joins)
		c.putBack(halves[1-i])
		if !c.cutEachOf(half, goOn) {
			return false
		}
		c.leaveOut(halves[1-i], joins)
	}
	return true
}

func (c *ductCuts) putBack(ducts []int32) {
	for _, duct := range ducts {
		for _, e := range c.edgesIn(duct) {
			c.cutBy[e]--
			if c.cutBy[e] == 0 {
				c.join(e)
			}
		}
	}
}

// leaveOut undoes putBack, before which there were so many joins.
func (c *ductCuts) leaveOut(ducts []int32, joins int) {
	for _, duct := range ducts {
		for _, e := range c.edgesIn(duct) {
			c.cutBy[e]++
		}
	}
	for ; len(c.joins) > joins; c.joins = c.joins[:len(c.joins)-1] {
		small := &c.sets[c.joins[len(c.joins)-1]]
		large := &c.sets[small.parent]
		small.parent = None
		large.size -= small.size
		large.protected -= small.protected
		if small.protected > 0 && large.protected > 0 {
			c.groups++
			c.splice(small.some, large.some)
		}
	}
}

func (c *ductCuts) find(v int32) int32 {
	for c.sets[v].parent != None {
		v = c.sets[v].parent
	}
	return v
}

func (c *ductCuts) join(e int32) {
	u, v := c.find(c.in.Edges[e].U), c.find(c.in.Edges[e].V)
	if u == v {
		return
	}
	if c.sets[u].size > c.sets[v].size {
		u, v = v, u
	}
	small, large := &c.sets[u], &c.sets[v]
	if large.protected == 0 {
		large.some = small.some
	} else if small.protected > 0 {
		c.groups--
		c.splice(small.some, large.some)
	}
	small.parent = v
	large.size += small.size
	large.protected += small.protected
	c.joins = append(c.joins, u)
}

// splice makes one ring of those of two nodes, and if it is done again two.
func (c *ductCuts) splice(u, v int32) {
	c.sets[u].next, c.sets[v].next = c.sets[v].next, c.sets[u].next
}
