package course

import (
	"context"
	"iter"
	"math"

	"github.com/tidwall/rtree"

	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// An Index finds the segments of some courses that lie near a point or a segment.
//
// It holds their shadows on a plane. A shadow is never longer than what casts
// it, so a search misses nothing, wherever on the globe the courses are.
type Index struct {
	courses     []*Course
	east, north geometry.Vector
	tree        rtree.RTreeG[entry]
	Segments    int
}

type entry struct{ course, knot int32 }

// A Hit is a segment of one of the courses.
type Hit struct {
	Course int
	Segment
}

// NewIndex leaves out the courses that are nil. It halts with ctx.
func NewIndex(ctx context.Context, courses []*Course) *Index {
	x := &Index{courses: courses}
	for number, c := range courses {
		if c == nil {
			continue
		}
		halt.Check(ctx)
		if x.Segments == 0 {
			x.face(c.space.up(c.knots[0].point))
		}
		for at := range len(c.knots) - 1 {
			low, high := x.box(c.segment(at), 0)
			x.tree.Insert(low, high, entry{int32(number), int32(at)})
			x.Segments++
		}
	}
	return x
}

func (x *Index) face(up geometry.Vector) {
	pole := geometry.Vector{0, 0, 1}
	if math.Abs(up[2]) > 0.999 {
		pole = geometry.Vector{0, 1, 0}
	}
	x.east = pole.Cross(up).Unit()
	x.north = up.Cross(x.east)
}

func (x *Index) shadow(p geometry.Vector) [2]float64 {
	return [2]float64{p.Dot(x.east), p.Dot(x.north)}
}

func (x *Index) box(s Segment, margin float64) (low, high [2]float64) {
	a, b := x.shadow(s.start), x.shadow(s.end)
	for axis := range low {
		low[axis], high[axis] = min(a[axis], b[axis])-margin, max(a[axis], b[axis])+margin
	}
	return low, high
}

func (x *Index) hit(e entry) Hit { return Hit{int(e.course), x.courses[e.course].segment(int(e.knot))} }

// Nearest yields the segments with their distance from a point, nearest first, up to so many metres.
func (x *Index) Nearest(p geometry.Vector, within float64) iter.Seq2[Hit, float64] {
	at := x.shadow(p)
	distance := func(low, high [2]float64, e entry, isSegment bool) float64 {
		if isSegment {
			_, metres := x.hit(e).Foot(p)
			return metres
		}
		return math.Hypot(max(low[0]-at[0], 0, at[0]-high[0]), max(low[1]-at[1], 0, at[1]-high[1]))
	}
	return func(yield func(Hit, float64) bool) {
		x.tree.Nearby(distance, func(_, _ [2]float64, e entry, metres float64) bool {
			return metres <= within && yield(x.hit(e), metres)
		})
	}
}

// Around yields each segment of a course with those that may be within so many metres of it, and a few more.
func (x *Index) Around(c *Course, within float64) iter.Seq2[Segment, Hit] {
	return func(yield func(Segment, Hit) bool) {
		goesOn := true
		for at := 0; goesOn && at < len(c.knots)-1; at++ {
			own := c.segment(at)
			low, high := x.box(own, within+Touching)
			x.tree.Search(low, high, func(_, _ [2]float64, e entry) bool {
				goesOn = yield(own, x.hit(e))
				return goesOn
			})
		}
	}
}
