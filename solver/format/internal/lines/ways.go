package lines

import "math"

// mostSteps keeps the search for a way short where very many lines lie close.
const mostSteps = 4000

// ways measures how far apart two points are along the lines, with the gaps that are mended so far.
type ways struct {
	*survey
	lengths []float64 // per segment
	added   map[int32][]step
	joined  forest
	// usableOnly hides the excluded lines, and their gaps.
	usableOnly bool

	// The search from one vertex, which goes on as far as it is asked to.
	start   int32
	open    queue
	way     []float64 // per vertex, in metres, or +Inf
	reached []int32
	steps   int
}

type step struct {
	to         int32
	metres     float64
	isExcluded bool
}

func newWays(s *survey) *ways {
	w := &ways{survey: s, lengths: make([]float64, len(s.segments)), added: map[int32][]step{}}
	w.grow()
	for e, segment := range s.segments {
		w.lengths[e] = s.length(segment)
		w.joined.join(segment.a, segment.b)
	}
	return w
}

func (w *ways) grow() {
	w.joined.grow(len(w.points))
	for len(w.way) < len(w.points) {
		w.way = append(w.way, math.Inf(1))
	}
	for len(w.at) < len(w.points) {
		w.at = append(w.at, nil)
	}
}

func (w *ways) connect(u, v int32, isExcluded bool) {
	w.grow()
	metres := w.metres(w.points[u], w.points[v])
	w.added[u] = append(w.added[u], step{v, metres, isExcluded})
	w.added[v] = append(w.added[v], step{u, metres, isExcluded})
	w.joined.join(u, v)
}

func (w *ways) isHidden(e int32) bool { return w.usableOnly && w.isExcluded(e) }

func (w *ways) startAt(v int32) {
	for _, u := range w.reached {
		w.way[u] = math.Inf(1)
	}
	w.start, w.open, w.reached, w.steps = v, w.open[:0], w.reached[:0], 0
	w.reach(v, 0)
}

func (w *ways) reach(v int32, metres float64) {
	if metres < w.way[v] {
		w.way[v], w.reached = metres, append(w.reached, v)
		w.open.push(metres, v)
	}
}

// to returns the way from the start to a place between two neighbouring vertices, or more than
// limit if it is longer than that. If the search gives up, known is false.
func (w *ways) to(place vector, before, after int32, limit float64) (metres float64, known bool) {
	if w.joined.part(before) != w.joined.part(w.start) {
		return math.Inf(1), true
	}
	fromBefore, fromAfter := apart(place, w.points[before].place), apart(place, w.points[after].place)
	for {
		metres = min(w.way[before]+fromBefore, w.way[after]+fromAfter)
		if len(w.open) == 0 || w.open[0].key > min(limit, metres) {
			return metres, true
		}
		v := w.open[0].number
		w.steps += len(w.at[v]) + len(w.added[v])
		if w.steps > mostSteps {
			return metres, false
		}
		if w.open.pop().key > w.way[v] {
			continue
		}
		for _, e := range w.at[v] {
			if !w.isHidden(e) {
				w.reach(w.segments[e].other(v), w.way[v]+w.lengths[e])
			}
		}
		for _, s := range w.added[v] {
			if !w.usableOnly || !s.isExcluded {
				w.reach(s.to, w.way[v]+s.metres)
			}
		}
	}
}
