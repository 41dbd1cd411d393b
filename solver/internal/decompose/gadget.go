package decompose

import "github.com/twinpath/twinpath/solver/internal/graph"

// gadgetRules are those under which a piece's states say all that the rest of its block needs to know.
const gadgetRules = plainRules | graph.RoutesToHub

// A gadget is a small graph whose states cost what a piece's do, less an offset.
// docs/algorithm.md derives the formulas.
type gadget struct {
	*graph.Instance
	offset int64
}

type stateCosts = [states]int64

// gadgetFor returns false if no gadget has the piece's costs. Leaving such a piece alone is still exact.
// The cutter is that of the piece's block.
func gadgetFor(p *piece, cutter *graph.Cutter) (*gadget, bool) {
	g := &gadget{Instance: cutter.Piece(nil, p.a, p.b).Instance}
	c := &p.cost
	switch {
	case p.class < 2:
		return g, g.unprotected(p)
	case g.HasHub && g.Level[endB] == 2:
		return g, g.pathsToHub(c)
	case c[servesA] < infinite && c[servesB] < infinite:
		return g, g.twoArms(c)
	case c[servesA] < infinite:
		g.oneArm(c, sideA)
	case c[servesB] < infinite:
		g.oneArm(c, sideB)
	case c[fromBoth] >= c[through]:
		g.accessRing(c)
	default:
		g.twoLoops(c)
	}
	return g, true
}

func (g *gadget) join(u, v int32, costs ...int64) {
	for _, cost := range costs {
		g.AddEdge(graph.Edge{U: u, V: v, Cost: cost})
	}
}

// costingInAll sets the offset from the state that takes every edge.
func (g *gadget) costingInAll(cost int64) { g.offset = cost - g.Cost(g.AllEdges()) }

// unprotected is a path in which leaving out one edge or another gives the other states.
func (g *gadget) unprotected(p *piece) bool {
	c := &p.cost
	switch {
	case p.class == 0:
		g.join(endA, endB, c[through])
	case g.HasHub:
		x := g.AddNode(1)
		g.join(endA, x, c[through]-c[fromBoth])
		g.join(x, endB, c[through]-c[fromA])
	default:
		x := g.AddNode(1)
		y := g.AddNode(1)
		g.join(endA, x, c[through]-c[fromB])
		g.join(x, y, c[through]-c[fromBoth])
		g.join(y, endB, c[through]-c[fromA])
	}
	g.costingInAll(c[through])
	if c[double] < infinite {
		g.join(endA, endB, c[double]-c[through])
	}
	// Otherwise the second edge would join the ends for less than the piece can. Rigid pieces can fail this.
	return c[fromBoth]+c[double] >= 2*c[through]
}

// pathsToHub is for a piece between the hub and a protected node, to which it gives no path, one or two.
func (g *gadget) pathsToHub(c *stateCosts) bool {
	g.join(endA, endB, c[through]-c[ringAtA])
	if c[double] < infinite {
		g.join(endA, endB, c[double]-c[through])
	}
	g.offset = c[ringAtA]
	return c[ringAtA]+c[double] >= 2*c[through]
}

// accessRing is for a piece that a ring passes through, or that is as well served by one.
func (g *gadget) accessRing(c *stateCosts) {
	x := g.AddNode(2)
	g.join(endA, x, 0)
	g.join(x, endB, 0)
	g.offset = c[through]
}

// twoLoops is for a piece that is cheaper as a ring at each end.
func (g *gadget) twoLoops(c *stateCosts) {
	x := g.AddNode(2)
	y := g.AddNode(2)
	g.join(endA, x, 0, 0)
	g.join(y, endB, 0, 0)
	g.join(x, y, c[through]-c[fromBoth])
	g.offset = c[fromBoth]
}

// A side names the states in which a piece hangs from one of its ends.
type side struct {
	near, far          int32
	serves, from, ring state
}

var (
	sideA = side{near: endA, far: endB, serves: servesA, from: fromA, ring: ringAtA}
	sideB = side{near: endB, far: endA, serves: servesB, from: fromB, ring: ringAtB}
)

// apart is the cost when the far end feeds some of the piece, and is not joined to the near one.
func (s side) apart(c *stateCosts) int64 {
	if c[s.ring] < c[through] {
		return c[s.ring]
	}
	return c[s.from]
}

// arm adds a protected node that hangs from the near end, and its ways to the far one.
func (g *gadget) arm(c *stateCosts, s side) int32 {
	y := g.AddNode(2)
	u := g.AddNode(1)
	g.join(y, u, c[s.serves]-s.apart(c))
	g.join(u, s.far, c[s.serves]-c[s.from])
	if c[double] < infinite {
		g.join(y, s.far, c[double]-c[s.serves])
	}
	return y
}

func (g *gadget) oneArm(c *stateCosts, s side) {
	y := g.arm(c, s)
	g.join(s.near, y, 0, c[s.serves]-c[through])
	g.costingInAll(c[s.serves])
}

func (g *gadget) twoArms(c *stateCosts) bool {
	second := c[servesA] + c[servesB] - c[through] - c[double]
	var first int64
	if c[fromBoth] != min(c[ringAtA], c[ringAtB]) {
		first = c[double] - c[fromBoth] - second
	}
	y := g.arm(c, sideA)
	x := g.arm(c, sideB)
	g.join(y, x, first, second)
	g.costingInAll(c[double])
	return 0 <= first && first <= second &&
		sideA.apart(c)+c[double] >= 2*c[servesA] && sideB.apart(c)+c[double] >= 2*c[servesB]
}
