package repair

import "github.com/twinpath/twinpath/solver/internal/graph"

// A core is the part of a design that a protected node's route can use: all but the trees that hold
// none. It is kept as a tree of best routes, and the cross edges that close rings.
type core struct {
	nodes []coreNode
	marks graph.Marks
	// members has the root first, and each other node after its parent.
	members []int32
	cross   []int32
}

type coreNode struct {
	via                 int32 // the edge to its parent
	parent              int32
	firstChild, sibling int32
	children, crossings int32
}

func (c *core) has(v int32) bool { return c.marks.Has(v) }

// isPassage reports whether a node only leads from its parent to one child.
func (c *core) isPassage(v int32) bool {
	node := &c.nodes[v]
	return node.children == 1 && node.crossings == 0 && node.parent != graph.None
}

// isCross reports whether an edge of the design, which has an end in the core, closes a ring.
func isCross(best *routes, e, u, v int32) bool { return best.via[u] != e && best.via[v] != e }

// find reads the core from routes that reach every protected node.
func (c *core) find(n *network, best *routes) {
	c.marks.Reset(len(c.nodes))
	c.members, c.cross = append(c.members[:0], n.root), c.cross[:0]
	c.marks.Add(n.root)
	c.nodes[n.root] = coreNode{via: graph.None, parent: graph.None, firstChild: graph.None}
	for _, v := range n.protected {
		c.include(best, v)
	}
	for _, edges := range [...][]int32{best.design.bought, best.design.free} {
		for _, e := range edges {
			u, v := n.in.Edges[e].U, n.in.Edges[e].V
			if isCross(best, e, u, v) && best.distance[u] < far {
				c.include(best, u)
				c.include(best, v)
				c.nodes[u].crossings++
				c.nodes[v].crossings++
				c.cross = append(c.cross, e)
			}
		}
	}
	best.work += 5*best.design.size() + 14*len(c.members)
}

// include adds the route of a node.
func (c *core) include(best *routes, v int32) {
	first := len(c.members)
	child, children := graph.None, int32(0)
	for !c.marks.Has(v) {
		c.marks.Add(v)
		c.members = append(c.members, v)
		via := best.via[v]
		parent := best.design.in.Edges[via].Other(v)
		c.nodes[v] = coreNode{via: via, parent: parent, firstChild: child, sibling: graph.None, children: children}
		child, children, v = v, 1, parent
	}
	if child == graph.None {
		return
	}
	c.nodes[child].sibling, c.nodes[v].firstChild = c.nodes[v].firstChild, child
	c.nodes[v].children++
	for i, j := first, len(c.members)-1; i < j; i, j = i+1, j-1 {
		c.members[i], c.members[j] = c.members[j], c.members[i]
	}
}
