// Package reroute holds the best routes from a hub, and finds what failures make of them.
package reroute

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A Network is some edges of an instance that has a hub, with Metres and IsHop.
type Network struct {
	*graph.Instance
	Present   []int32
	Adjacency *graph.Adjacency // of those
}

// A Tree holds the shortest route from the hub to each node. Each part that the hub
// does not reach has a tree of its own.
type Tree struct {
	Network
	ways        []graph.Label[int64]
	order       []int32 // each node after its parent; the hub's tree first
	first, size []int32 // per node, its subtree as a range of a preorder
}

// NewTree measures routes in metres.
func NewTree(network Network) *Tree {
	n := len(network.Level)
	t := &Tree{
		Network: network,
		ways:    make([]graph.Label[int64], n), order: make([]int32, 0, n),
		first: make([]int32, n), size: make([]int32, n),
	}
	var paths graph.Paths[int64]
	paths.Reset(n)
	t.grow(&paths, t.Hub)
	for v := range int32(n) {
		if t.size[v] == 0 {
			t.grow(&paths, v)
		}
	}
	t.number()
	return t
}

func (t *Tree) grow(paths *graph.Paths[int64], root int32) {
	paths.StartAt(root)
	for v := paths.Next(); v != graph.None; v = paths.Next() {
		t.ways[v], t.size[v] = paths.To(v), 1
		t.order = append(t.order, v)
		for _, arc := range t.Adjacency.At(v) {
			paths.Improve(arc.To, t.onward(v, t.ways[v].Distance, arc, false))
		}
	}
}

func (n Network) onward(from int32, distance int64, arc graph.Arc, inHops bool) graph.Label[int64] {
	distance += n.Stride(graph.Limit{InHops: inHops}, arc)
	return graph.Label[int64]{Distance: distance, From: from, Edge: arc.Edge}
}

func (t *Tree) number() {
	for _, v := range slices.Backward(t.order) {
		if parent := t.ways[v].From; parent != graph.None {
			t.first[v] = t.size[parent] // so far relative to the parent's
			t.size[parent] += t.size[v]
		}
	}
	for i, v := range t.order {
		if parent := t.ways[v].From; parent != graph.None {
			t.first[v] += t.first[parent]
		} else {
			t.first[v] = int32(i)
		}
	}
}

// under reports whether v is in the subtree of top.
func (t *Tree) under(top, v int32) bool {
	offset := t.first[v] - t.first[top]
	return offset >= 0 && offset < t.size[top]
}

// lowerEnd returns the node that hangs from an edge, or graph.None if the edge is not of the tree.
func (t *Tree) lowerEnd(e int32) int32 {
	for _, end := range [2]int32{t.Edges[e].U, t.Edges[e].V} {
		if t.ways[end].Edge == e {
			return end
		}
	}
	return graph.None
}

// Route returns the edges of the best route from the hub that a failure leaves to a node, and its
// length in hops, or else in metres. The length is -1 if there is no route.
func (n Network) Route(to int32, failure graph.Failure, inHops bool) (edges []int32, length int64) {
	paths := n.Search(to, failure, inHops)
	if paths.DistanceUpTo(to, math.MaxInt64) == math.MaxInt64 {
		return nil, -1
	}
	return edgesTo(paths, to), paths.To(to).Distance
}

// Search finds the best routes from the hub that a failure leaves, until it has that to a node, or for graph.None all.
func (n Network) Search(to int32, failure graph.Failure, inHops bool) *graph.Paths[int64] {
	paths := new(graph.Paths[int64])
	paths.Reset(len(n.Level))
	paths.StartAt(n.Hub)
	for v := paths.Next(); v != to && v != graph.None; v = paths.Next() {
		for _, arc := range n.Adjacency.At(v) {
			if !n.Breaks(failure, arc.Edge) {
				paths.Improve(arc.To, n.onward(v, paths.To(v).Distance, arc, inHops))
			}
		}
	}
	return paths
}

// Length returns that of a route from the hub, in hops or else in metres.
func (n Network) Length(route []int32, inHops bool) (length int64) {
	at := n.Hub
	for _, e := range route {
		at = n.Edges[e].Other(at)
		length += n.Stride(graph.Limit{InHops: inHops}, graph.Arc{To: at, Edge: e})
	}
	return length
}

func edgesTo[L graph.Length](paths *graph.Paths[L], v int32) (edges []int32) {
	for way := paths.To(v); way.From != graph.None; way = paths.To(way.From) {
		edges = append(edges, way.Edge)
	}
	slices.Reverse(edges)
	return edges
}
