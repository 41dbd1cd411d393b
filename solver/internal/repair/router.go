package repair

import "github.com/twinpath/twinpath/solver/internal/graph"

// finestGain is the share of a limit, as a divisor, by which a dearer way to a node must be shorter
// to be followed up. It bounds the ways that a node can have.
const finestGain = 64

// A router finds the cheapest edges that give a node a route within a limit. It searches from that
// node, by rising price, and keeps every way that is shorter than the cheaper ones to the same node.
type router struct {
	*network
	design *design
	prices *prices

	ways     []way
	queue    graph.Queue[float64]
	seen     graph.Marks
	shortest []int64 // per node seen, the length that a further way must beat
	found    int32   // the cheapest way that has arrived, or None
}

type way struct {
	node, edge, previous int32
	price                float32
	length               int64
}

// A request asks for a route to a node, which may begin with any of the known routes.
type request struct {
	node  int32
	known *routes
	limit int64
	// budget is the most that the route's edges may be priced at.
	budget float32
	// shortest asks for the shortest route, whatever its price. That one is sure to be found.
	shortest bool
}

// find returns the end of a way that meets a known route, or None.
func (r *router) find(q request) int32 {
	r.seen.Reset(len(r.shortest))
	r.queue.Clear()
	r.ways = append(r.ways[:0], way{node: q.node, edge: graph.None, previous: graph.None})
	r.queue.Push(0, 0)
	r.found = graph.None
	gain := q.limit / finestGain
	if q.shortest {
		gain = 0
	}
	for r.queue.Len() > 0 {
		at, _ := r.queue.Pop()
		w := r.ways[at]
		if w.price >= q.budget {
			break
		}
		if !r.isOutdone(w.node, w.length) {
			r.seen.Add(w.node)
			r.shortest[w.node] = w.length - gain
			r.extend(&q, at)
		}
	}
	return r.found
}

func (r *router) isOutdone(v int32, length int64) bool {
	return r.seen.Has(v) && length >= r.shortest[v]
}

// extend follows a way over each edge at its end. One that arrives lowers the budget to its price.
func (r *router) extend(q *request, at int32) {
	from, g, known := r.ways[at], q.known.gauge, q.known.distance
	arcs, before := r.all.At(from.node), len(r.ways)
	perLength := 0.5 / float64(q.limit+1) // so that length only breaks ties
	for _, arc := range arcs {
		length := from.length + g.along[arc.Edge] + g.into[from.node]
		if length+g.least[arc.To] > q.limit {
			continue
		}
		arrives := length+known[arc.To] <= q.limit
		if q.limit == unlimited {
			length = 0
		}
		if !arrives && r.isOutdone(arc.To, length) {
			continue
		}
		price, key := from.price, float64(length)
		if !q.shortest {
			price += r.prices.of(arc)
			key = float64(price) + key*perLength
		}
		if price >= q.budget {
			continue
		}
		r.ways = append(r.ways, way{node: arc.To, edge: arc.Edge, previous: at, price: price, length: length})
		if arrives {
			r.found, q.budget = int32(len(r.ways)-1), price
		} else {
			r.queue.Push(int32(len(r.ways)-1), key)
		}
	}
	r.count(30 + 12*len(arcs) + 70*(len(r.ways)-before))
}

// buy adds the edges of a way to the design, and brings the known routes up to date.
func (r *router) buy(end int32, known *routes) {
	for w := r.ways[end]; w.previous != graph.None; w = r.ways[w.previous] {
		r.design.add(w.edge)
	}
	for w := r.ways[end]; w.previous != graph.None; w = r.ways[w.previous] {
		known.offer(w.node, graph.Arc{To: r.ways[w.previous].node, Edge: w.edge})
	}
	known.settle()
}
