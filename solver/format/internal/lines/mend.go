package lines

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

const (
	// Near misses are looked for within missSnaps snaps, and within leastReach metres.
	missSnaps  = 10
	leastReach = 50
	// cornerSpread is how much wider than the first gap of a corner its next gap may be.
	cornerSpread = 3
)

// A mender closes gaps, the narrowest first. Each loose end or stray site moves at most once.
type mender struct {
	*ways
	loops     *loops
	snap      float64
	spots     []segment // the sites and loose ends
	spotIndex *index
	seekers   []int32 // the vertices that have a scope, in order
	scopes    map[int32]scope
	mended    []mend

	hasExcluded bool
}

// A scope says how far a loose end or a site still looks, in metres. With a snap of 10 m:
//
//	a loose end or a stray site     is joined within 10 m, and reported within 100 m
//	once a gap of 2 m reaches it    is joined within 6 m, to finish a corner, and reported within 10 m
//	once it has moved               does neither
//	a site that has a line          is never joined, and reported only if it lies on another line
type scope struct {
	joinWithin, reportWithin float64
	isReached                bool // by a gap from elsewhere
}

// never is a distance within which nothing lies.
const never = -1

// A mend joins a loose end or a site to a target.
type mend struct {
	from int32
	target
}

func newMender(s *survey, snap float64) *mender {
	m := &mender{ways: newWays(s), loops: newLoops(s), snap: max(snap, s.tolerance), scopes: map[int32]scope{}}
	m.hasExcluded = slices.ContainsFunc(s.lines, func(l line) bool { return l.Link.Status == solver.Excluded })
	linked := linkedSites(s.scenario)
	isUnlinked := func(site int) bool { return !linked[s.scenario.Nodes[site].ID] || s.options.Splices != nil }
	for v := range int32(len(s.points)) {
		switch {
		case s.isLoose(v) && s.originOf(s.at[v][0]) == byNodes,
			s.sitesAt[v] != nil && slices.ContainsFunc(s.at[v], s.isLaid):
			m.scopes[v] = scope{joinWithin: never, reportWithin: never}
		case len(s.at[v]) == 0 && s.sitesAt[v] != nil && s.scenario.Drops != nil: // it has a drop to bridge a gap
			m.scopes[v] = scope{joinWithin: s.tolerance, reportWithin: never}
		case s.isLoose(v) || len(s.at[v]) == 0 && slices.ContainsFunc(s.sitesAt[v], isUnlinked):
			m.scopes[v] = scope{joinWithin: m.snap, reportWithin: max(missSnaps*snap, leastReach)}
		case s.sitesAt[v] != nil:
			m.scopes[v] = scope{joinWithin: never, reportWithin: s.tolerance}
		default:
			continue
		}
		m.seekers, m.spots = append(m.seekers, v), append(m.spots, segment{a: v, b: v})
	}
	m.spotIndex = s.newIndex(m.spots)
	return m
}

// mendClearGaps looks twice, as a site that joins a ring makes it worth closing.
func (m *mender) mendClearGaps() {
	for range 2 {
		var waiting queue
		for _, v := range m.seekers {
			waiting.push(0, v)
		}
		before := len(m.mended)
		for len(waiting) > 0 {
			halt.Check(m.ctx)
			next := waiting.pop()
			v := next.number
			if m.scopes[v].joinWithin == never {
				continue
			}
			t, found := m.seek(v, m.scopes[v].joinWithin, true)
			if m.scopes[v].isReached {
				t.rank += m.tolerance // if an end that is still loose can come here, it goes first
			}
			switch {
			case !found:
			case t.rank > next.key:
				waiting.push(t.rank, v)
			default:
				m.join(m.firstOf(v, t))
				waiting.push(0, v) // it may have had to wait, or lie on a second line
			}
		}
		if len(m.mended) == before {
			return
		}
	}
}

// firstOf lets a stray site join a line that is nearer to it, before a loose end is drawn on to the site.
func (m *mender) firstOf(v int32, t target) (int32, target) {
	site := m.scopes[t.vertex]
	if t.segment != none || site.isReached || site.joinWithin == never {
		return v, t
	}
	if own, found := m.seek(t.vertex, site.joinWithin, true); found && own.metres < t.metres-m.tolerance {
		return t.vertex, own
	}
	return v, t
}

func (m *mender) join(v int32, t target) {
	switch {
	case t.vertex != none:
	case t.metres <= m.tolerance:
		t.vertex, t.metres = v, 0
	default:
		t.vertex = m.addVertex(t.point)
	}
	t.point = m.points[t.vertex]
	if t.segment != none {
		m.loops.noteStop(t)
		if !m.segments[t.segment].has(t.vertex) {
			before, after := m.cutAt(t.segment, t.vertex)
			m.connect(before, t.vertex, m.isExcluded(t.segment))
			m.connect(after, t.vertex, m.isExcluded(t.segment))
		}
	}
	m.mended = append(m.mended, mend{v, t})
	if t.vertex == v {
		m.scopes[v] = scope{joinWithin: m.tolerance, reportWithin: m.tolerance}
		return
	}
	m.connect(v, t.vertex, m.isExcludedEnd(v))
	m.scopes[v], m.loops.movedTo[v] = scope{joinWithin: never, reportWithin: never}, t
	// What was reached is no longer loose, but may be only a part of a corner where more ends meet.
	if s, found := m.scopes[t.vertex]; found && !m.isExcludedEnd(v) {
		m.scopes[t.vertex] = scope{min(s.joinWithin, cornerSpread*t.metres), min(s.reportWithin, m.snap), true}
	}
}

// nearMisses returns them all, the narrowest first. Two ends that miss each other are there twice.
func (m *mender) nearMisses() (misses []mend) {
	for _, v := range m.seekers {
		halt.Check(m.ctx)
		if m.scopes[v].reportWithin == never {
			continue
		}
		if t, found := m.seek(v, m.scopes[v].reportWithin, false); found {
			misses = append(misses, mend{v, t})
		}
	}
	// Loose ends come before sites, as a line that is drawn on is simpler than a new link.
	slices.SortStableFunc(misses, func(a, b mend) int {
		return cmp.Or(cmp.Compare(a.metres, b.metres), cmp.Compare(len(m.sitesAt[a.from]), len(m.sitesAt[b.from])))
	})
	return misses
}

// mendAsked joins the near misses with the given ids, but for those that an earlier one has made needless.
func (m *mender) mendAsked(misses []mend, isAsked map[string]bool) {
	for _, miss := range misses {
		halt.Check(m.ctx)
		if !isAsked[m.gapID(miss.from)] {
			continue
		}
		if miss.vertex == none {
			miss.target = m.targetOn(miss.segment, miss.from)
		}
		m.usableOnly = m.hasExcluded && !m.isExcludedEnd(miss.from) && !m.isExcluded(miss.segment)
		m.startAt(miss.from)
		if m.judge(miss.from, miss.target) != noGap {
			m.join(miss.from, miss.target)
		}
	}
}

// isMended reports whether the lines of a crossing were joined: at a site on it, or as one ends just past it.
func (m *mender) isMended(c crossing) bool {
	if v := m.find(c.place); v != none && m.passes(c.segments[0], v) && m.passes(c.segments[1], v) {
		return true
	}
	for i, e := range c.segments {
		p := m.loops.pieces[m.loops.pieceOf[e]]
		for _, end := range []int32{p.first(), p.last()} {
			t, hasMoved := m.loops.movedTo[end]
			if hasMoved && t.segment != none && m.loops.pieceOf[t.segment] == m.loops.pieceOf[c.segments[1-i]] &&
				apart(m.points[end].place, c.place) <= joinedWay*t.metres {
				return true
			}
		}
	}
	return false
}
