package graph

import "slices"

// An Arc is an edge as seen from one of its ends.
type Arc struct{ To, Edge int32 }

// An Adjacency lists the arcs at each node. The zero value is ready for Build.
type Adjacency struct {
	start []int32
	arcs  []Arc
}

// Build fills the lists with the given edges, in that order, reusing memory.
func (a *Adjacency) Build(in *Instance, edges []int32) {
	a.start = Filled(a.start, len(in.Level)+2, 0)
	a.arcs = slices.Grow(a.arcs[:0], 2*len(edges))[:2*len(edges)]
	for _, e := range edges {
		a.start[in.Edges[e].U+2]++
		a.start[in.Edges[e].V+2]++
	}
	for v := 2; v < len(a.start); v++ {
		a.start[v] += a.start[v-1]
	}
	// Filling moves start[v+1] from the beginning of v's list to its end.
	for _, e := range edges {
		u, v := in.Edges[e].U, in.Edges[e].V
		a.arcs[a.start[u+1]] = Arc{v, e}
		a.start[u+1]++
		a.arcs[a.start[v+1]] = Arc{u, e}
		a.start[v+1]++
	}
}

// Nodes returns the number of nodes.
func (a *Adjacency) Nodes() int { return len(a.start) - 2 }

// At returns the arcs that leave v.
func (a *Adjacency) At(v int32) []Arc { return a.arcs[a.start[v]:a.start[v+1]] }

// Reach returns the nodes that can be reached from start over usable arcs, start first.
func (a *Adjacency) Reach(start int32, usable func(Arc) bool) []int32 {
	seen := make([]bool, a.Nodes())
	seen[start] = true
	reached := []int32{start}
	for next := 0; next < len(reached); next++ {
		for _, arc := range a.At(reached[next]) {
			if !seen[arc.To] && usable(arc) {
				seen[arc.To] = true
				reached = append(reached, arc.To)
			}
		}
	}
	return reached
}
