package repair

import "github.com/twinpath/twinpath/solver/internal/graph"

// routes are the best routes in a design, by one gauge.
type routes struct {
	design   *design
	gauge    *gauge
	distance []int64
	via      []int32 // per node, the last edge of its route

	queue graph.Queue[int64]
	work  int // since it was last taken
}

func newRoutes(d *design) routes {
	n := len(d.in.Level)
	return routes{design: d, distance: make([]int64, n), via: make([]int32, n)}
}

// growFrom finds all routes anew.
func (r *routes) growFrom(source int32, g *gauge) {
	r.gauge = g
	for v := range r.distance {
		r.distance[v] = far
	}
	r.work += len(r.distance) / 2
	r.startAt(source, 0)
}

// startAt makes a node a source, and brings the routes up to date.
func (r *routes) startAt(source int32, distance int64) {
	r.distance[source], r.via[source] = distance, graph.None
	r.queue.Push(source, distance)
	r.settle()
}

// offer takes the route that leaves a node by an arc, if it is better. It runs along a chain of nodes
// with two edges at once, so only forks wait in the queue.
func (r *routes) offer(from int32, arc graph.Arc) {
	distance, along, into := r.distance, r.gauge.along, r.gauge.into
	spans, arcs := r.design.spans, r.design.arcs
	for d := distance[from]; ; {
		r.work += workPerArc
		v := arc.To
		d += along[arc.Edge] + into[v]
		if d >= distance[v] {
			return
		}
		distance[v], r.via[v] = d, arc.Edge
		at := spans[v]
		if at.end-at.start != 2 {
			if at.end-at.start > 2 {
				r.queue.Push(v, d)
			}
			return
		}
		if arcs[at.start].Edge == arc.Edge {
			at.start++
		}
		arc = arcs[at.start]
	}
}

// settle follows up what was offered.
func (r *routes) settle() {
	for r.queue.Len() > 0 {
		v, d := r.queue.Pop()
		r.work += workPerFork
		if d != r.distance[v] {
			continue
		}
		via := r.via[v]
		for _, arc := range r.design.at(v) {
			if arc.Edge != via {
				r.offer(v, arc)
			}
		}
	}
}

func (r *routes) takeWork() (work int) {
	work, r.work = r.work, 0
	return work
}

const (
	workPerArc  = 12
	workPerFork = 45
)
