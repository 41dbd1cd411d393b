package geometry

import (
	"context"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A mesh is a triangulation under construction. Edges e and e^1 are the two
// directions of one edge, and the edges that leave a point form a ring.
type mesh struct {
	ctx        context.Context
	points     []gridPoint
	origin     []int32 // -1 once the edge is removed
	next, prev []int32 // counter-clockwise and clockwise around the origin
	spare      []int32 // removed edges, for reuse
}

// delaunay returns the edges of a Delaunay triangulation of distinct points
// sorted by x, then y; points in one line give a path. It is the divide and
// conquer method of Guibas and Stolfi (1985): O(n log n), recursing log n deep.
func delaunay(ctx context.Context, points []gridPoint) [][2]int32 {
	if len(points) < 2 {
		return nil
	}
	m := &mesh{ctx: ctx, points: points}
	m.triangulate(0, int32(len(points)))
	var edges [][2]int32
	for e := 0; e < len(m.origin); e += 2 {
		if m.origin[e] >= 0 {
			edges = append(edges, [2]int32{m.origin[e], m.origin[e+1]})
		}
	}
	return edges
}

// triangulate handles points[low:high]. It returns the hull edges that leave the
// first point counter-clockwise and the last point clockwise.
func (m *mesh) triangulate(low, high int32) (first, last int32) {
	switch high - low {
	case 2:
		e := m.add(low, low+1)
		return e, e ^ 1
	case 3:
		return m.triangle(low)
	}
	halt.Check(m.ctx)
	middle := (low + high) / 2
	first, left := m.triangulate(low, middle)
	right, last := m.triangulate(middle, high)
	base := m.lowerTangent(left, right)
	if m.origin[base^1] == m.origin[first] {
		first = base ^ 1
	}
	if m.origin[base] == m.origin[last] {
		last = base
	}
	m.zip(base)
	return first, last
}

func (m *mesh) triangle(low int32) (first, last int32) {
	a := m.add(low, low+1)
	b := m.add(low+1, low+2)
	m.splice(a^1, b)
	area := turn(m.points[low], m.points[low+1], m.points[low+2])
	if area != 0 {
		c := m.connect(b, a)
		if area < 0 {
			return c ^ 1, c
		}
	}
	return a, b ^ 1
}

// lowerTangent joins two hulls from below, by an edge from right to left.
func (m *mesh) lowerTangent(left, right int32) int32 {
	for {
		switch {
		case m.side(left, m.from(right)) > 0:
			left = m.prev[left^1]
		case m.side(right, m.from(left)) < 0:
			right = m.next[right^1]
		default:
			return m.connect(right^1, left)
		}
	}
}

// zip adds the edges between two halves, from the base upwards.
func (m *mesh) zip(base int32) {
	for {
		left, leftOK := m.candidate(base, m.next[base^1], m.next)
		right, rightOK := m.candidate(base, m.prev[base], m.prev)
		switch {
		case !leftOK && !rightOK:
			return
		case !leftOK || rightOK && inCircle(m.to(left), m.from(left), m.from(right), m.to(right)):
			base = m.connect(right, base^1)
		default:
			base = m.connect(base^1, left^1)
		}
	}
}

// candidate turns around one end of the base, removing edges that the other half
// has spoilt, and returns the first that stays if it rises above the base.
func (m *mesh) candidate(base, e int32, around []int32) (int32, bool) {
	above := func(e int32) bool { return m.side(base, m.to(e)) < 0 }
	if !above(e) {
		return e, false
	}
	for inCircle(m.to(base), m.from(base), m.to(e), m.to(around[e])) {
		following := around[e]
		m.remove(e)
		e = following
	}
	return e, above(e)
}

func (m *mesh) from(e int32) gridPoint { return m.points[m.origin[e]] }
func (m *mesh) to(e int32) gridPoint   { return m.from(e ^ 1) }

// side is positive if p is to the left of the edge, and negative to its right.
func (m *mesh) side(e int32, p gridPoint) int64 { return turn(m.from(e), m.to(e), p) }

func (m *mesh) add(from, to int32) int32 {
	e := int32(len(m.origin))
	if n := len(m.spare); n > 0 {
		e = m.spare[n-1]
		m.spare = m.spare[:n-1]
		m.origin[e], m.origin[e^1] = from, to
		return e
	}
	m.origin = append(m.origin, from, to)
	m.next = append(m.next, e, e^1)
	m.prev = append(m.prev, e, e^1)
	return e
}

// connect adds an edge from the end of a to the start of b, with both on its left face.
func (m *mesh) connect(a, b int32) int32 {
	e := m.add(m.origin[a^1], m.origin[b])
	m.splice(e, m.prev[a^1])
	m.splice(e^1, b)
	return e
}

func (m *mesh) remove(e int32) {
	m.splice(e, m.prev[e])
	m.splice(e^1, m.prev[e^1])
	m.origin[e], m.origin[e^1] = -1, -1
	m.spare = append(m.spare, e)
}

// splice joins the rings of a and b, or parts them if they are one.
func (m *mesh) splice(a, b int32) {
	m.next[a], m.next[b] = m.next[b], m.next[a]
	m.prev[m.next[a]], m.prev[m.next[b]] = a, b
}
