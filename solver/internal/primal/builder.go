// Package primal builds good designs quickly, and proves nothing. A design is a
// ring part, which holds every protected node, and trees that hang from it.
package primal

import (
	"math"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A Builder makes designs of one instance, and keeps its memory between them.
type Builder struct {
	in    *graph.Instance
	spend func(work int)

	offered  graph.Adjacency // the edges that it may choose
	chosen   []bool          // per edge
	attached []bool          // per node
	search   pathSearch
	trimmer  trimmer
}

// A Weight says how unwelcome an edge is. It is at least 0.
type Weight func(edge int32) float64

// Reset turns the builder to an instance. It reports its work to spend, in units of about a nanosecond.
func (b *Builder) Reset(in *graph.Instance, spend func(work int)) {
	b.in, b.spend = in, spend
	rings := &b.trimmer.rings
	rings.Level, rings.Edges, rings.NodeDisjoint = rings.Level[:0], in.Edges, in.NodeDisjoint
	for _, level := range in.Level {
		rings.Level = append(rings.Level, level&^1)
	}
}

// Cost is the weight that knows nothing better.
func (b *Builder) Cost(edge int32) float64 { return float64(b.in.Edges[edge].Cost) }

// Offer says which edges later designs may use.
func (b *Builder) Offer(edges []int32) { b.offered.Build(b.in, edges) }

// Rings joins the protected nodes to the root, one of them, each by its lightest
// pair of paths to what is there already. If the edges do not allow that, it is false.
func (b *Builder) Rings(root int32, weight Weight) ([]int32, bool) {
	b.start(root, nil)
	var design []int32
	for _, v := range scattered(len(b.in.Level)) {
		if b.in.Level[v] < 2 || b.attached[v] {
			continue
		}
		ear, found := b.ear(v, weight, design != nil && b.in.NodeDisjoint)
		if !found {
			return nil, false
		}
		b.attach(ear)
		design = append(design, ear...)
	}
	return design, true
}

// scattered returns the numbers below n in an order that jumps about. Early ears
// then span the network, and later ones find it close by.
func scattered(n int) []int32 {
	order := make([]int32, n)
	for i := range order {
		j := int(uint64(uint32(i)*2654435761) * uint64(i+1) >> 32)
		order[i] = order[j]
		order[j] = int32(i)
	}
	return order
}

func (b *Builder) start(root int32, design []int32) {
	b.chosen, b.attached = graph.Filled(b.chosen, len(b.in.Edges), false), graph.Filled(b.attached, len(b.in.Level), false)
	b.attached[root] = true
	b.attach(design)
}

func (b *Builder) attach(edges []int32) {
	for _, e := range edges {
		b.attached[b.in.Edges[e].U], b.attached[b.in.Edges[e].V] = true, true
	}
}

// A pathSearch is the memory of Dijkstra's algorithm.
type pathSearch struct {
	queue  graph.Queue[float64]
	labels [2]labels
	onPath graph.Marks
}

type labels struct {
	seen  graph.Marks
	nodes []label
}

type label struct {
	distance float64
	from     int32
	edges    [2]int32 // the one that led here, and one that was then followed backwards, or graph.None
}

func (s *pathSearch) restart(l *labels, n int) {
	s.queue.Clear()
	if l.seen.Reset(n); len(l.nodes) < n {
		l.nodes = make([]label, n)
	}
}

func (l *labels) distance(v int32) float64 {
	if l.seen.Has(v) {
		return l.nodes[v].distance
	}
	return math.Inf(1)
}

func (s *pathSearch) improve(l *labels, v int32, better label) {
	if !l.seen.Has(v) || better.distance < l.nodes[v].distance {
		l.seen.Add(v)
		l.nodes[v] = better
		s.queue.Push(v, better.distance)
	}
}

// next returns the nearest node that is still to be scanned, or graph.None.
func (s *pathSearch) next(l *labels) (int32, float64) {
	for s.queue.Len() > 0 {
		if v, distance := s.queue.Pop(); distance == l.nodes[v].distance {
			return v, distance
		}
	}
	return graph.None, 0
}

var source = label{from: graph.None}
