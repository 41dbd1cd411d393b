package lay

import (
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A network measures short ways along some of a draft's links.
type network struct {
	courses   []*course.Course // per link; nil for those that cannot be walked
	ends      []graph.Edge
	adjacency graph.Adjacency
}

func (d *Draft) networkOf(courses []*course.Course, isWalked func(link int) bool) *network {
	n := &network{courses: courses, ends: make([]graph.Edge, len(courses))}
	var walked []int32
	for link, c := range courses {
		n.ends[link] = graph.Edge{U: d.sites[d.Links[link].Source], V: d.sites[d.Links[link].Target]}
		if c != nil && isWalked(link) {
			walked = append(walked, int32(link))
		}
	}
	n.adjacency.Build(&graph.Instance{Level: make([]uint8, len(d.Nodes)), Edges: n.ends}, walked)
	return n
}

// A walk knows the ways from both ends of one link, up to a limit.
type walk struct {
	*network
	link  int
	limit float64
	from  [2]graph.Paths[float64]
}

func (w *walk) startAt(link int) {
	w.link = link
	for side, start := range [...]int32{w.ends[link].U, w.ends[link].V} {
		paths := &w.from[side]
		paths.Reset(w.adjacency.Nodes())
		paths.StartAt(start)
		for v := paths.Next(); v != graph.None; v = paths.Next() {
			for _, arc := range w.adjacency.At(v) {
				if metres := paths.To(v).Distance + w.courses[arc.Edge].Metres(); metres < w.limit {
					paths.Improve(arc.To, graph.Label[float64]{Distance: metres})
				}
			}
		}
	}
}

// toEnds returns the metres from a place on the walk's link to the source and to the target
// of a link. They are at least the limit if the way is that long.
func (w *walk) toEnds(along float64, link int) (toSource, toTarget float64) {
	to := func(v int32) float64 {
		return min(along+w.from[0].DistanceUpTo(v, w.limit),
			w.courses[w.link].Metres()-along+w.from[1].DistanceUpTo(v, w.limit))
	}
	return to(w.ends[link].U), to(w.ends[link].V)
}

// to is [walk.toEnds] for a place on another link.
func (w *walk) to(along float64, link int, alongThat float64) float64 {
	toSource, toTarget := w.toEnds(along, link)
	return min(toSource+alongThat, toTarget+w.courses[link].Metres()-alongThat)
}
