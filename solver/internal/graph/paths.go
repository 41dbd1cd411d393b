package graph

// Paths are the state of Dijkstra's search: the best way to each node so far, and
// the nodes that are still to be scanned. The zero value is ready for Reset.
type Paths[L Length] struct {
	queue  Queue[L]
	seen   Marks
	labels []Label[L]
}

// A Label is a way to a node.
type Label[L Length] struct {
	Distance L
	From     int32 // None at a source
	Edge     int32 // that led here
}

// Reset forgets every path, in constant time, and makes room for n nodes.
func (p *Paths[L]) Reset(n int) {
	p.queue.Clear()
	p.seen.Reset(n)
	if len(p.labels) < n {
		p.labels = make([]Label[L], n)
	}
}

// StartAt makes a node a source.
func (p *Paths[L]) StartAt(v int32) { p.Improve(v, Label[L]{From: None, Edge: None}) }

// Improve takes a way to a node, and reports whether it is the shortest so far.
func (p *Paths[L]) Improve(v int32, way Label[L]) bool {
	if p.seen.Has(v) && way.Distance >= p.labels[v].Distance {
		return false
	}
	p.seen.Add(v)
	p.labels[v] = way
	p.queue.Push(v, way.Distance)
	return true
}

// Next returns the nearest node that is still to be scanned, or None.
func (p *Paths[L]) Next() int32 {
	for p.queue.Len() > 0 {
		v, distance := p.queue.Pop()
		if distance == p.labels[v].Distance {
			return v
		}
	}
	return None
}

// To returns the best way to a node that was reached.
func (p *Paths[L]) To(v int32) Label[L] { return p.labels[v] }

// DistanceUpTo returns the distance to a node, or the limit if that is less or the node was not reached.
func (p *Paths[L]) DistanceUpTo(v int32, limit L) L {
	if !p.seen.Has(v) || p.labels[v].Distance > limit {
		return limit
	}
	return p.labels[v].Distance
}
