package branchcut

import "github.com/twinpath/twinpath/solver/internal/graph"

// A barrier is a set of edges that every route from the hub to a node meets, if it is within a limit.
// It is built by offering edges one by one. Each is opened unless that would bring the node within
// the limit, so the barrier is minimal, and has the edges that came last.
type barrier struct {
	in    *graph.Instance
	limit graph.Limit
	arcs  []graph.Arc // its edges, each in the direction of the routes that it bars

	// These are over the open edges, and beyond the limit they are one more than it.
	fromHub, toNode []way
	firstOpen       []int32 // per node, in open
	open            []openArc
	pending         []int32
	work            int
}

// A way is the best route between a node and one of the two ends.
type way struct {
	length int64
	edge   int32 // by which it leaves the node
}

type openArc struct {
	graph.Arc
	next int32
}

func (b *barrier) reset(in *graph.Instance, limit graph.Limit, node int32) {
	b.in, b.limit = in, limit
	b.arcs, b.open = b.arcs[:0], b.open[:0]
	tooFar := way{length: limit.Most + 1, edge: graph.None}
	b.fromHub = graph.Filled(b.fromHub, len(in.Level), tooFar)
	b.toNode = graph.Filled(b.toNode, len(in.Level), tooFar)
	b.firstOpen = graph.Filled(b.firstOpen, len(in.Level), graph.None)
	b.fromHub[in.Hub].length = 0
	b.toNode[node].length = b.hopsAt(node)
	b.work += 3 * len(in.Level)
}

// hopsAt is what a node adds to a route. Both kinds of way count both their ends.
func (b *barrier) hopsAt(v int32) int64 {
	if b.limit.InHops && b.in.IsHop[v] {
		return 1
	}
	return 0
}

// offer opens an edge, or adds it to the barrier and reports that.
func (b *barrier) offer(e int32) (barred bool) {
	b.work += 15
	edge := &b.in.Edges[e]
	room := b.limit.Most
	if !b.limit.InHops {
		room -= b.in.Metres[e]
	}
	forward, backward := graph.Arc{To: edge.V, Edge: e}, graph.Arc{To: edge.U, Edge: e}
	switch {
	case b.fromHub[edge.U].length+b.toNode[edge.V].length <= room:
		b.arcs = append(b.arcs, forward)
		return true
	case b.fromHub[edge.V].length+b.toNode[edge.U].length <= room:
		b.arcs = append(b.arcs, backward)
		return true
	}
	b.link(edge.U, forward)
	b.link(edge.V, backward)
	b.spread(b.fromHub, edge.U, forward)
	b.spread(b.fromHub, edge.V, backward)
	b.spread(b.toNode, edge.U, forward)
	b.spread(b.toNode, edge.V, backward)
	return false
}

func (b *barrier) link(from int32, arc graph.Arc) {
	b.open = append(b.open, openArc{Arc: arc, next: b.firstOpen[from]})
	b.firstOpen[from] = int32(len(b.open) - 1)
}

// spread passes on what a new arc shortens.
func (b *barrier) spread(ways []way, from int32, arc graph.Arc) {
	if ways[from].length >= ways[arc.To].length {
		return
	}
	b.pending = b.pending[:0]
	b.shorten(ways, from, arc)
	for next := 0; next < len(b.pending); { // the list grows meanwhile
		v := b.pending[next]
		next++
		for at := b.firstOpen[v]; at != graph.None; at = b.open[at].next {
			b.shorten(ways, v, b.open[at].Arc)
			b.work += 5
		}
	}
}

func (b *barrier) shorten(ways []way, from int32, arc graph.Arc) {
	if length := ways[from].length + b.in.Stride(b.limit, arc); length < ways[arc.To].length {
		ways[arc.To] = way{length: length, edge: arc.Edge}
		b.pending = append(b.pending, arc.To)
	}
}

// appendRoute appends the edges of a route within the limit that only the given arc of the barrier bars.
func (b *barrier) appendRoute(route []int32, arc graph.Arc) []int32 {
	route = b.appendWay(append(route, arc.Edge), b.toNode, arc.To)
	return b.appendWay(route, b.fromHub, b.in.Edges[arc.Edge].Other(arc.To))
}

func (b *barrier) appendWay(route []int32, ways []way, v int32) []int32 {
	for e := ways[v].edge; e != graph.None; e = ways[v].edge {
		route = append(route, e)
		v = b.in.Edges[e].Other(v)
	}
	return route
}

// takeWork returns the work since the last call.
func (b *barrier) takeWork() int {
	work := b.work
	b.work = 0
	return work
}
