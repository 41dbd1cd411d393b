package primal

import "github.com/twinpath/twinpath/solver/internal/graph"

// hop makes every edge weigh something, so that a lightest ear has no needless cycle.
const hop = 1e-4

// ear returns two disjoint paths from v to attached nodes, by Suurballe's method.
// Both searches end where they meet an attached node, so most ears take little time.
func (b *Builder) ear(v int32, weight Weight, distinctEnds bool) ([]int32, bool) {
	s := &b.search
	first, second := &s.labels[0], &s.labels[1]
	end := b.firstPath(v, weight)
	if end == graph.None {
		return nil, false
	}
	var touched []int32
	s.onPath.Reset(len(b.in.Level))
	for u := end; u != v; u = first.nodes[u].from {
		s.onPath.Add(u)
		touched = b.toggle(touched, first.nodes[u].edges[0])
	}
	other := b.secondPath(v, end, weight, distinctEnds)
	for u := other; u != v && u != graph.None; u = second.nodes[u].from {
		touched = b.toggle(b.toggle(touched, second.nodes[u].edges[0]), second.nodes[u].edges[1])
	}
	ear := touched[:0]
	for _, e := range touched {
		if b.chosen[e] {
			ear, b.chosen[e] = append(ear, e), false
		}
	}
	return ear, other != graph.None
}

func (b *Builder) toggle(touched []int32, e int32) []int32 {
	if e == graph.None {
		return touched
	}
	b.chosen[e] = !b.chosen[e]
	return append(touched, e)
}

func (b *Builder) firstPath(start int32, weight Weight) int32 {
	s, l := &b.search, &b.search.labels[0]
	s.restart(l, len(b.in.Level))
	s.improve(l, start, source)
	for {
		u, distance := s.next(l)
		if u == graph.None || b.attached[u] {
			return u
		}
		for _, arc := range b.scan(u) {
			s.improve(l, arc.To, label{distance + weight(arc.Edge) + hop, u, [2]int32{arc.Edge, graph.None}})
		}
	}
}

// secondPath may follow the first path backwards, which cancels those edges. If
// nodes may not be shared, it must do so for one edge wherever it meets that path.
func (b *Builder) secondPath(start, end int32, weight Weight, distinctEnds bool) int32 {
	s, first, l := &b.search, &b.search.labels[0], &b.search.labels[1]
	length := first.distance(end)
	s.restart(l, len(b.in.Level))
	s.improve(l, start, source)
	for {
		u, distance := s.next(l)
		if u == graph.None || b.attached[u] {
			return u
		}
		if s.onPath.Has(u) {
			s.improve(l, first.nodes[u].from, label{distance, u, first.nodes[u].edges})
		}
		potential := min(first.distance(u), length)
		for _, arc := range b.scan(u) {
			if b.chosen[arc.Edge] {
				continue
			}
			reduced := max(weight(arc.Edge)+hop+potential-min(first.distance(arc.To), length), 0)
			to, step := arc.To, label{distance + reduced, u, [2]int32{arc.Edge, graph.None}}
			if b.in.NodeDisjoint && s.onPath.Has(to) && (to != end || distinctEnds) {
				to, step.edges[1] = first.nodes[to].from, first.nodes[to].edges[0]
			}
			s.improve(l, to, step)
		}
	}
}

func (b *Builder) scan(v int32) []graph.Arc {
	arcs := b.offered.At(v)
	b.spend(50 + 15*len(arcs))
	return arcs
}
