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
	g, known := q.known.gauge, q.known.distance
	r.seen.Reset(len(r.shortest))
	r.queue.Clear()
	r.ways = append(r.ways[:0], way{node: q.node, edge: graph.None, previous: graph.None})
	r.queue.Push(0, 0)
	gain := q.limit / finestGain
	perLength := 0.5 / float64(q.limit+1) // so that length only breaks ties
	if q.shortest {
		gain = 0
	}
	found, work := graph.None, 0
	for r.queue.Len() > 0 {
		at, _ := r.queue.Pop()
		from := r.ways[at]
		work += 55
		if from.price >= q.budget {
			break
		}
		if r.seen.Has(from.node) && from.length >= r.shortest[from.node] {
			continue
		}
		r.seen.Add(from.node)
		r.shortest[from.node] = from.length - gain
		for _, arc := range r.all.At(from.node) {
			work += 12
			length := from.length + g.along[arc.Edge] + g.into[from.node]
			if length+g.least[arc.To] > q.limit {
				continue
			}
			arrives := length+known[arc.To] <= q.limit
			if q.limit == unlimited {
				length = 0
			}
			if !arrives && r.seen.Has(arc.To) && length >= r.shortest[arc.To] {
				continue
			}
			price, key := from.price, float64(length)
			if !q.shortest {
				price += r.prices.of(arc)
				key = float64(price) + float64(key*perLength)
			}
			if price >= q.budget {
				continue
			}
			work += 35
			r.ways = append(r.ways, way{node: arc.To, edge: arc.Edge, previous: at, price: price, length: length})
			if arrives {
				found, q.budget = int32(len(r.ways)-1), price
			} else {
				r.queue.Push(int32(len(r.ways)-1), key)
			}
		}
	}
	r.count(work)
	return found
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
