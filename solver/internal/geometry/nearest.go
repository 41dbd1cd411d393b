package geometry

import (
	"cmp"
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

// Nearest pairs each point with the k others that are nearest to it. It halts with ctx.
func Nearest(ctx context.Context, points []Vector, k int) [][2]int32 {
	t := newTree(ctx, points)
	pairs := make([][2]int32, 0, k*len(points))
	q := query{found: make([]neighbour, 0, k)}
	for _, p := range t.order {
		halt.Check(ctx)
		q.from = points[p]
		q.found = q.found[:0]
		q.allowed = func(other int32) bool { return other != p }
		t.search(&q, 0, len(points))
		for _, n := range q.found {
			pairs = append(pairs, [2]int32{p, n.point})
		}
	}
	return pairs
}

// Closest returns the nearest of the allowed pairs of a point of a and a point of b.
// It halts with ctx.
func Closest(ctx context.Context, a, b []Vector, allowed func(i, j int32) bool) (pair [2]int32, found bool) {
	t := newTree(ctx, b)
	// One query serves all of a, so that the best pair so far cuts each search short.
	q := query{found: make([]neighbour, 0, 1)}
	for i := range int32(len(a)) {
		halt.Check(ctx)
		q.from = a[i]
		q.allowed = func(j int32) bool {
			if !allowed(i, j) {
				return false
			}
			pair = [2]int32{i, j}
			found = true // only a nearer point is asked about
			return true
		}
		t.search(&q, 0, len(b))
	}
	return pair, found
}

// A tree is a k-d tree: the middle of each range of order splits that range.
type tree struct {
	points []Vector
	order  []int32
	axis   []uint8 // by place in order
}

func newTree(ctx context.Context, points []Vector) *tree {
	t := &tree{points: points, axis: make([]uint8, len(points))}
	var sorted [3][]int32
	for axis := range sorted {
		halt.Check(ctx)
		sorted[axis] = sequence(len(points))
		slices.SortFunc(sorted[axis], func(a, b int32) int { return t.compare(a, b, axis) })
	}
	t.split(ctx, sorted, make([]int32, 0, len(points)), 0, len(points))
	t.order = sorted[0]
	return t
}

func (t *tree) compare(a, b int32, axis int) int {
	return cmp.Or(cmp.Compare(t.points[a][axis], t.points[b][axis]), cmp.Compare(a, b))
}

// split divides a range along its widest axis and keeps each half sorted on all
// three, so that nothing is sorted twice.
func (t *tree) split(ctx context.Context, sorted [3][]int32, scratch []int32, low, high int) {
	if high-low < 2 {
		return
	}
	halt.Check(ctx)
	width := func(axis int) float64 {
		return t.points[sorted[axis][high-1]][axis] - t.points[sorted[axis][low]][axis]
	}
	widest := slices.MaxFunc([]int{0, 1, 2}, func(a, b int) int { return cmp.Compare(width(a), width(b)) })
	middle := (low + high) / 2
	pivot := sorted[widest][middle]
	t.axis[middle] = uint8(widest)
	for _, list := range sorted {
		before := list[low:low]
		after := scratch
		for _, p := range list[low:high] {
			if side := t.compare(p, pivot, widest); side < 0 {
				before = append(before, p)
			} else if side > 0 {
				after = append(after, p)
			}
		}
		list[middle] = pivot
		copy(list[middle+1:], after)
	}
	t.split(ctx, sorted, scratch, low, middle)
	t.split(ctx, sorted, scratch, middle+1, high)
}

func (t *tree) search(q *query, low, high int) {
	if low == high {
		return
	}
	middle := (low + high) / 2
	pivot := t.order[middle]
	axis := int(t.axis[middle])
	offset := q.from.Minus(t.points[pivot])
	q.consider(neighbour{point: pivot, squared: offset.Dot(offset)})
	near := [2]int{low, middle}
	far := [2]int{middle + 1, high}
	if offset[axis] > 0 {
		near, far = far, near
	}
	t.search(q, near[0], near[1])
	if q.wants(offset[axis] * offset[axis]) {
		t.search(q, far[0], far[1])
	}
}

type neighbour struct {
	point   int32
	squared float64 // distance
}

// A query keeps the nearest points so far, nearest first, up to the capacity of found.
type query struct {
	from    Vector
	allowed func(point int32) bool
	found   []neighbour
}

func (q *query) wants(squared float64) bool {
	return len(q.found) < cap(q.found) || squared < q.found[len(q.found)-1].squared
}

func (q *query) consider(n neighbour) {
	if !q.wants(n.squared) || !q.allowed(n.point) {
		return
	}
	q.found = q.found[:min(len(q.found)+1, cap(q.found))]
	i := len(q.found) - 1
	for ; i > 0 && q.found[i-1].squared > n.squared; i-- {
		q.found[i] = q.found[i-1]
	}
	q.found[i] = n
}
