package lines

import (
	"cmp"
	"iter"
	"slices"
)

// An index finds the segments near a point or along a way. A segment may be a single vertex.
//
// It is a tree whose nodes are capsules, each a thick segment around a bundle of segments. The boxes of an
// R-tree would all overlap where long lines run at a slant or fan out from a hub, and each search would see them all.
type index struct {
	*network
	items []item
	nodes []capsule
}

type item struct {
	straight
	a, b   int32
	number int32 // among the segments given
	hub    int32 // the end with more items
	bow    float64
}

func (it *item) has(v int32) bool { return it.a == v || it.b == v }

type capsule struct {
	axis   straight
	radius float64
	shared int32 // a vertex that all its items have, or none
	// A leaf holds the items from low to high. Any other node is followed by its first child.
	low, high, secondChild int32
}

func (n *network) newIndex(segments []segment) *index {
	x := &index{network: n, items: make([]item, len(segments))}
	degree := n.degrees(segments)
	for e, s := range segments {
		a, b := n.points[s.a], n.points[s.b]
		x.items[e] = item{between(a.place, b.place), s.a, s.b, int32(e), s.a, n.bow(a, b)}
		if degree[s.b] > degree[s.a] {
			x.items[e].hub = s.b
		}
	}
	slices.SortFunc(x.items, func(p, q item) int {
		return cmp.Or(cmp.Compare(p.a, q.a), cmp.Compare(p.b, q.b), cmp.Compare(p.number, q.number))
	})
	if len(segments) > 0 {
		x.nodes = make([]capsule, 0, len(segments)/2)
		x.build(0, int32(len(segments)))
	}
	return x
}

// nearest yields the segments within so many metres of a vertex, nearest first, but for those that have it.
func (x *index) nearest(v int32, within float64) iter.Seq2[int32, float64] {
	return func(yield func(int32, float64) bool) {
		s := search{index: x, from: v, place: unpack(x.points[v].place), within: within, open: make(queue, 0, 32)}
		if len(x.nodes) > 0 {
			s.addNode(0)
		}
		for len(s.open) > 0 {
			next := s.open.pop()
			switch {
			case next.number < 0:
				if !yield(x.items[^next.number].number, next.key) {
					return
				}
			case x.nodes[next.number].secondChild > 0:
				s.addNode(next.number + 1)
				s.addNode(x.nodes[next.number].secondChild)
			default:
				s.addItems(&x.nodes[next.number])
			}
		}
	}
}

// A search looks for the segments near a vertex.
type search struct {
	*index
	from   int32
	place  xyz
	within float64
	open   queue // nodes, and items by the complements of their places
}

func (s *search) addNode(at int32) {
	c := &s.nodes[at]
	if metres := c.axis.distance(s.place) - c.radius; metres <= s.within && c.shared != s.from {
		s.open.push(metres, at)
	}
}

func (s *search) addItems(leaf *capsule) {
	for i := leaf.low; i < leaf.high; i++ {
		it := &s.items[i]
		metres := it.distance(s.place)
		if it.has(s.from) || metres-it.bow > s.within {
			continue
		}
		if it.bow > 0 {
			metres = s.foot(s.points[s.from], s.points[it.a], s.points[it.b]).metres
		}
		if metres <= s.within {
			s.open.push(metres, ^i)
		}
	}
}

// crossed yields the segments that the way between two points crosses, and where.
// Those with one of the given vertices are left out.
func (x *index) crossed(from, to point, but [2]int32) iter.Seq2[int32, point] {
	return func(yield func(int32, point) bool) {
		way, bow := between(from.place, to.place), x.bow(from, to)
		for open := make([]int32, min(len(x.nodes), 1), 64); len(open) > 0; {
			at := open[len(open)-1]
			open = open[:len(open)-1]
			c := &x.nodes[at]
			switch {
			case c.shared != none && (c.shared == but[0] || c.shared == but[1]):
			case way.distanceToStraight(c.axis) > c.radius+bow:
			case c.secondChild > 0:
				open = append(open, at+1, c.secondChild)
			default:
				for i := c.low; i < c.high; i++ {
					it := &x.items[i]
					if it.has(but[0]) || it.has(but[1]) {
						continue
					}
					p, crosses := x.crossing(from, to, x.points[it.a], x.points[it.b])
					if crosses && !yield(it.number, p) {
						return
					}
				}
			}
		}
	}
}
