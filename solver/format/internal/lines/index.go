package lines

import (
	"cmp"
	"iter"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

const leafSize = 6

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
	a, b   int32
	number int32 // among the segments given
	bow    float64
}

type capsule struct {
	from, to vector
	radius   float64
	shared   int32 // a vertex that all its items have, or none
	// A leaf holds the items from low to high. Any other node is followed by its first child.
	low, high, secondChild int32
}

func (n *network) newIndex(segments []segment) *index {
	x := &index{network: n, items: make([]item, len(segments))}
	for e, s := range segments {
		x.items[e] = item{s.a, s.b, int32(e), n.bow(n.points[s.a], n.points[s.b])}
	}
	slices.SortFunc(x.items, func(p, q item) int {
		return cmp.Or(cmp.Compare(p.a, q.a), cmp.Compare(p.b, q.b), cmp.Compare(p.number, q.number))
	})
	if len(segments) > 0 {
		x.build(0, int32(len(segments)))
	}
	return x
}

func (x *index) end(it item, end int) *vector { return &x.points[[2]int32{it.a, it.b}[end]].place }

// build halves the items by the coordinate, of either end, that varies most.
func (x *index) build(low, high int32) {
	halt.Check(x.ctx)
	items := x.items[low:high]
	least := [2]vector{*x.end(items[0], 0), *x.end(items[0], 1)}
	most := least
	shared := [2]int32{items[0].a, items[0].b}
	var bow, width, middle float64
	for _, it := range items {
		bow = max(bow, it.bow)
		for end := range 2 {
			for axis, v := range x.end(it, end) {
				if v < least[end][axis] {
					least[end][axis] = v
				} else if v > most[end][axis] {
					most[end][axis] = v
				}
			}
			if shared[end] != it.a && shared[end] != it.b {
				shared[end] = none
			}
		}
	}
	at := len(x.nodes)
	x.nodes = append(x.nodes, capsule{
		from: least[0].Towards(most[0], 0.5), to: least[1].Towards(most[1], 0.5),
		radius: max(apart(least[0], most[0]), apart(least[1], most[1]))/2 + bow + tolerance/10,
		shared: max(shared[0], shared[1]), low: low, high: high,
	})
	if len(items) <= leafSize {
		return
	}
	widest := 0
	for k := range 6 {
		if from, to := least[k/3][k%3], most[k/3][k%3]; to-from > width {
			widest, width, middle = k, to-from, from/2+to/2
		}
	}
	split := low
	for i := low; i < high; i++ {
		if x.end(x.items[i], widest/3)[widest%3] < middle {
			x.items[i], x.items[split] = x.items[split], x.items[i]
			split++
		}
	}
	if split == low || split == high {
		split = (low + high) / 2
	}
	x.build(low, split)
	x.nodes[at].secondChild = int32(len(x.nodes))
	x.build(split, high)
}

func offLine(p, a, b vector) float64 { return apart(p, a.Towards(b, shareNearest(p, a, b))) }

// nearest yields the segments within so many metres of a vertex, nearest first, but for those that have it.
func (x *index) nearest(v int32, within float64) iter.Seq2[int32, float64] {
	return func(yield func(int32, float64) bool) {
		p := x.points[v]
		open := make(queue, 0, 32) // nodes, and items by the complements of their places
		visit := func(at int32) {
			c := &x.nodes[at]
			if metres := offLine(p.place, c.from, c.to) - c.radius; metres <= within && c.shared != v {
				open.push(metres, at)
			}
		}
		if len(x.nodes) > 0 {
			visit(0)
		}
		for len(open) > 0 {
			next := open.pop()
			switch {
			case next.number < 0:
				if !yield(x.items[^next.number].number, next.key) {
					return
				}
			case x.nodes[next.number].secondChild > 0:
				visit(next.number + 1)
				visit(x.nodes[next.number].secondChild)
			default:
				for i := x.nodes[next.number].low; i < x.nodes[next.number].high; i++ {
					it := x.items[i]
					metres := offLine(p.place, *x.end(it, 0), *x.end(it, 1))
					if it.a == v || it.b == v || metres-it.bow > within {
						continue
					}
					if it.bow > 0 {
						metres = x.foot(p, x.points[it.a], x.points[it.b]).metres
					}
					if metres <= within {
						open.push(metres, ^i)
					}
				}
			}
		}
	}
}

// crossed yields the segments that the way between two points crosses, and where.
// Those with one of the given vertices are left out.
func (x *index) crossed(from, to point, but [2]int32) iter.Seq2[int32, point] {
	return func(yield func(int32, point) bool) {
		bow := x.bow(from, to)
		for open := make([]int32, min(len(x.nodes), 1), 64); len(open) > 0; {
			at := open[len(open)-1]
			open = open[:len(open)-1]
			c := &x.nodes[at]
			switch {
			case c.shared != none && (c.shared == but[0] || c.shared == but[1]):
			case betweenLines(from.place, to.place, c.from, c.to) > c.radius+bow:
			case c.secondChild > 0:
				open = append(open, at+1, c.secondChild)
			default:
				for _, it := range x.items[c.low:c.high] {
					if it.a == but[0] || it.a == but[1] || it.b == but[0] || it.b == but[1] {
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

// betweenLines returns the least distance between the straight lines from a to b and from c to d.
func betweenLines(a, b, c, d vector) float64 {
	u, v := b.Minus(a), d.Minus(c)
	share := 0.0
	if normal := u.Cross(v); normal.Dot(normal) > 0 {
		share = clamp(c.Minus(a).Cross(v).Dot(normal) / normal.Dot(normal))
	}
	return offLine(c.Towards(d, shareNearest(a.Towards(b, share), c, d)), a, b)
}
