package analysis

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A chain is a section before it is named and added up.
type chain struct {
	from, to     int32
	links, drops []int
}

// chains divide the links of a design among them.
type chains struct {
	all []chain
	of  []int32 // per link of the design, the chain that holds it among its links or drops
}

// A chainer walks the trench, which is all of a design but its drops.
type chainer struct {
	*Design
	chains
	trench graph.Adjacency
	isFeed []bool // the hubs, and the ends of their drops
}

func (d *Design) findChains() *chains {
	c := chainer{Design: d}
	c.of = graph.Filled(nil, len(d.scenario.Links), graph.None)
	if d.hasJunctions {
		c.chainTrench()
		c.attachDrops()
	}
	for _, link := range d.links {
		if edge := d.network.Edges[link]; c.of[link] == graph.None {
			c.add(chain{from: edge.U, to: edge.V, links: []int{link}})
		}
	}
	return &c.chains
}

func (c *chainer) add(found chain) {
	for _, link := range found.links {
		c.of[link] = int32(len(c.all))
	}
	c.all = append(c.all, found)
}

// chainTrench goes outwards from the hubs, depth first, so that the sections of a branch follow each other.
func (c *chainer) chainTrench() {
	c.trench.Build(&c.network.Instance, graph.Filter(c.edges, func(e int32) bool { return !c.isDrop(int(e)) }))
	c.isFeed = slices.Clone(c.isHub)
	var forest graph.Forest
	forest.Reset(len(c.scenario.Nodes))
	for _, hub := range c.hubs {
		for _, arc := range c.adjacency.At(hub) {
			c.isFeed[arc.To] = c.isFeed[arc.To] || c.isDrop(int(arc.Edge))
		}
		if !forest.Reached(hub) {
			forest.Grow(&c.adjacency, hub)
		}
	}
	for v := range int32(len(c.scenario.Nodes)) {
		if !forest.Reached(v) {
			forest.Grow(&c.adjacency, v)
		}
	}
	for _, v := range forest.Order {
		if visit := forest.Nodes[v]; visit.Parent != graph.None && c.endsChains(visit.Parent) {
			c.follow(visit.Parent, graph.Arc{To: v, Edge: visit.Edge})
		}
	}
	// What is left closes a ring. The second pass finds the rings on which nothing ends a chain.
	for _, anywhere := range []bool{false, true} {
		for _, v := range forest.Order {
			if anywhere || c.endsChains(v) {
				for _, arc := range c.trench.At(v) {
					c.follow(v, arc)
				}
			}
		}
	}
	for i := range c.all {
		if found := &c.all[i]; forest.Nodes[found.to].Rank < forest.Nodes[found.from].Rank {
			found.from, found.to = found.to, found.from
			slices.Reverse(found.links)
		}
	}
}

func (c *chainer) endsChains(v int32) bool {
	arcs := c.trench.At(v)
	return !c.isJunction[v] || c.isFeed[v] || len(arcs) != 2 ||
		c.status(int(arcs[0].Edge)) != c.status(int(arcs[1].Edge))
}

// follow adds the chain that starts with an arc, unless that is a drop or has one.
func (c *chainer) follow(from int32, arc graph.Arc) {
	if c.of[arc.Edge] != graph.None || c.isDrop(int(arc.Edge)) {
		return
	}
	links := []int{int(arc.Edge)}
	for arc.To != from && !c.endsChains(arc.To) {
		onwards := c.trench.At(arc.To)
		if onwards[0].Edge == arc.Edge {
			onwards = onwards[1:]
		}
		arc = onwards[0]
		links = append(links, int(arc.Edge))
	}
	c.add(chain{from: from, to: arc.To, links: links})
}

// attachDrops gives each drop to the first chain that touches its end on the street.
func (c *chainer) attachDrops() {
	first := graph.Filled(nil, len(c.scenario.Nodes), graph.None)
	for i := range slices.Backward(c.all) {
		for _, link := range c.all[i].links {
			edge := c.network.Edges[link]
			first[edge.U], first[edge.V] = int32(i), int32(i)
		}
	}
	for _, link := range c.links {
		if at := first[c.network.Edges[link].V]; c.isDrop(link) && at != graph.None {
			c.of[link] = at
			c.all[at].drops = append(c.all[at].drops, link)
		}
	}
}

func (d *Design) isDrop(link int) bool { return d.scenario.Links[link].Kind == solver.Drop }

func (d *Design) status(link int) SectionStatus {
	switch d.scenario.Links[link].Status {
	case solver.Built:
		return BuiltSection
	case solver.Required:
		return RequiredSection
	}
	return NewSection
}
