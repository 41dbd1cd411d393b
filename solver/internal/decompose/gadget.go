package decompose

import "github.com/twinpath/twinpath/solver/internal/graph"

// A gadget is a small graph whose states cost what a piece's do, less an offset.
// Its ends are nodes 0 and 1.
type gadget struct {
	graph.Instance
	offset int64
}

const endA, endB int32 = 0, 1

func (g *gadget) node(level uint8) int32 {
	g.Level = append(g.Level, level)
	return int32(len(g.Level) - 1)
}

func (g *gadget) join(u, v int32, costs ...int64) {
	for _, cost := range costs {
		g.Edges = append(g.Edges, graph.Edge{U: u, V: v, Cost: cost})
	}
}

// costingInAll sets the offset from the state that takes every edge.
func (g *gadget) costingInAll(cost int64) { g.offset = cost - g.Cost(g.AllEdges()) }

// gadgetFor returns false if no gadget has the piece's costs. Leaving such a piece alone is still exact.
func gadgetFor(p *piece, nodeDisjoint bool) (*gadget, bool) {
	g := &gadget{Instance: graph.Instance{Level: make([]uint8, 2, 6), NodeDisjoint: nodeDisjoint}}
	c := &p.cost
	switch finiteA, finiteB := c[servesA] < infinite, c[servesB] < infinite; {
	case p.class < 2:
		return g, g.unprotected(p)
	case c[through] == infinite:
		return nil, false
	case finiteA && finiteB:
		return g, g.twoArms(c)
	case finiteA:
		g.oneArm(c, sideA)
	case finiteB:
		g.oneArm(c, sideB)
	case c[fromBoth] >= c[through]: // an access ring
		x := g.node(2)
		g.join(endA, x, 0)
		g.join(x, endB, 0)
		g.offset = c[through]
	default:
		x, y := g.node(2), g.node(2)
		g.join(endA, x, 0, 0)
		g.join(y, endB, 0, 0)
		g.join(x, y, c[through]-c[fromBoth])
		g.offset = c[fromBoth]
	}
	return g, true
}

// unprotected is a path in which leaving out one edge or another gives the other states.
func (g *gadget) unprotected(p *piece) bool {
	c := &p.cost
	if p.class == 0 {
		g.join(endA, endB, c[through])
	} else {
		x, y := g.node(1), g.node(1)
		g.join(endA, x, c[through]-c[fromB])
		g.join(x, y, c[through]-c[fromBoth])
		g.join(y, endB, c[through]-c[fromA])
	}
	g.costingInAll(c[through])
	if c[double] < infinite {
		g.join(endA, endB, c[double]-c[through])
	}
	return c[fromBoth]+c[double] >= 2*c[through]
}

// A side names the states in which a piece hangs from one of its ends.
type side struct {
	near, far          int32
	serves, from, ring state
}

var (
	sideA = side{endA, endB, servesA, fromA, ringAtA}
	sideB = side{endB, endA, servesB, fromB, ringAtB}
)

// split is the cost when the far end feeds some of the piece, and is not joined to the near one.
func (s side) split(c *[states]int64) int64 {
	if c[s.ring] < c[through] {
		return c[s.ring]
	}
	return c[s.from]
}

// arm adds a protected node that hangs from the near end, and its ways to the far one.
func (g *gadget) arm(c *[states]int64, s side) int32 {
	y, u := g.node(2), g.node(1)
	g.join(y, u, c[s.serves]-s.split(c))
	g.join(u, s.far, c[s.serves]-c[s.from])
	if c[double] < infinite {
		g.join(y, s.far, c[double]-c[s.serves])
	}
	return y
}

func (g *gadget) oneArm(c *[states]int64, s side) {
	g.join(s.near, g.arm(c, s), 0, c[s.serves]-c[through])
	g.costingInAll(c[s.serves])
}

func (g *gadget) twoArms(c *[states]int64) bool {
	first, second := int64(0), c[servesA]+c[servesB]-c[through]-c[double]
	if c[fromBoth] != min(c[ringAtA], c[ringAtB]) {
		first = c[double] - c[fromBoth] - second
	}
	g.join(g.arm(c, sideA), g.arm(c, sideB), first, second)
	g.costingInAll(c[double])
	return 0 <= first && first <= second &&
		sideA.split(c)+c[double] >= 2*c[servesA] && sideB.split(c)+c[double] >= 2*c[servesB]
}
