package lines

import "math"

const (
	// A loose end goes to a site that is up to sitePull times as far as the nearest line, and likewise to a loose end.
	sitePull = 3
	endPull  = 1.5

	// Two points are joined already if the way along the lines is at most joinedWay times their distance.
	joinedWay = 5
	// Up to doubtfulWay times, a gap may be the mouth of a spur, and is only reported.
	// So it is up to sliverWay times, if the ring would be at most sliverSnaps snaps long.
	doubtfulWay = 8
	sliverWay   = 30
	sliverSnaps = 4

	// mostCandidates keeps the search short where very many lines lie close.
	mostCandidates = 1000
)

// A target is what a loose end or a site could be joined to.
type target struct {
	foot
	segment int32 // none for a site that is on no line
	vertex  int32 // none if there is none at the foot yet
	// rank is the distance, less the pull of a site or a loose end.
	rank float64
}

// A verdict says what the space between two points is.
type verdict int

const (
	noGap verdict = iota
	doubtfulGap
	clearGap
)

// seek returns the best target within so many metres. To mend unasked, it takes only clear gaps
// and prefers sites and loose ends. Otherwise it takes the nearest, which no option changes.
// An excluded line is the last resort, as nothing is served by it.
func (m *mender) seek(v int32, within float64, unasked bool) (best target, found bool) {
	m.usableOnly = m.hasExcluded && !m.isExcludedEnd(v)
	best, found = m.seekVisible(v, within, unasked)
	if !found && m.usableOnly {
		m.usableOnly = false
		best, found = m.seekVisible(v, within, unasked)
	}
	return best, found
}

func (m *mender) isExcludedEnd(v int32) bool { return m.isLoose(v) && m.isExcluded(m.at[v][0]) }

func (m *mender) seekVisible(v int32, within float64, unasked bool) (best target, found bool) {
	least := doubtfulGap
	if unasked {
		least = clearGap
	}
	m.startAt(v)
	best.rank = math.Inf(1)
	tried := 0
	for e := range m.nearest(v, within) {
		if t := m.targetOn(e, v); !m.isHidden(e) && m.judge(v, t) >= least {
			best, found = t, true
			break
		}
		tried++
		if tried == mostCandidates {
			break
		}
	}
	if !m.isLoose(v) {
		return best, found
	}
	tried = 0
	for i, metres := range m.spotIndex.nearest(v, within) {
		tried++
		if metres > sitePull*best.rank || tried > mostCandidates {
			break
		}
		t := m.targetAt(m.spots[i].a, v)
		switch {
		case unasked && m.sitesAt[t.vertex] != nil:
			t.rank /= sitePull
		case unasked:
			t.rank /= endPull
		}
		isHidden := m.usableOnly && m.isExcludedEnd(t.vertex)
		if t.rank < best.rank && !isHidden && m.judge(v, t) >= least {
			best, found = t, true
		}
	}
	return best, found
}

func (m *mender) targetOn(e, from int32) target {
	t := target{foot: m.footOn(m.segments[e], from), segment: e, vertex: none}
	before, after := m.around(e, t.share)
	for _, v := range []int32{before, after} {
		if apart(t.place, m.points[v].place) <= m.tolerance {
			t.vertex, t.point, t.metres = v, m.points[v], m.metres(m.points[from], m.points[v])
		}
	}
	t.rank = t.metres
	return t
}

func (m *mender) targetAt(v, from int32) target {
	t := target{segment: none, vertex: v}
	t.point, t.metres = m.points[v], m.metres(m.points[from], m.points[v])
	t.rank = t.metres
	if len(m.at[v]) > 0 {
		t.segment = m.at[v][0]
		if m.segments[t.segment].b == v {
			t.share = 1
		}
	}
	return t
}

// judge needs the search for ways to start at v.
func (m *mender) judge(v int32, t target) verdict {
	if m.loops.closes(v, m.at[v], t) {
		return noGap
	}
	before, after := t.vertex, t.vertex
	if t.vertex == none {
		before, after = m.around(t.segment, t.share)
	}
	joined := joinedWay * max(t.metres, m.tolerance)
	doubtful := max(joined, doubtfulWay*t.metres, min(sliverWay*t.metres, sliverSnaps*m.snap))
	way, known := m.to(t.place, before, after, doubtful)
	switch {
	case way <= joined || m.isBehindLine(v, t):
		return noGap
	case way <= doubtful || !known:
		return doubtfulGap
	}
	return clearGap
}

// isBehindLine reports whether the way to a target leads over a line, such as the street that a spur leaves.
func (m *mender) isBehindLine(v int32, t target) bool {
	for e, p := range m.crossed(m.points[v], t.point, [2]int32{v, t.vertex}) {
		s := m.segments[e]
		if m.isHidden(e) {
			continue
		}
		if e != t.segment && apart(p.place, t.place) > m.tolerance && m.footOn(s, v).metres > m.tolerance {
			return true
		}
	}
	return false
}
