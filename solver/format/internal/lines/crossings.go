package lines

import (
	"cmp"
	"slices"
	"sort"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// spareContacts is how many more crossings or touches than segments are looked for. There can be quadratically many.
const spareContacts = 250_000

// streetsSearched is how many segments of streets are searched for crossings that are only to be counted.
const streetsSearched = 40_000

// A survey holds what is known of a network until its segments change.
type survey struct {
	*index
	at [][]int32 // see [network.incidence]
	// touches lists the vertices that lie on a segment which does not have them.
	touches   []touch
	isTouched map[touch]bool
}

type touch struct{ vertex, segment int32 }

// A crossing is a place where two segments meet without sharing a vertex.
type crossing struct {
	point
	segments [2]int32
}

func (n *network) survey() *survey {
	s := &survey{index: n.newIndex(n.segments), at: n.incidence(), isTouched: map[touch]bool{}}
	// The segments of the scenario's links come first. Their vertices need only be held against the others.
	firstNew := int32(sort.Search(len(n.segments), func(e int) bool { return !n.isLaid(int32(e)) }))
	ofNew := s.index
	if firstNew > 0 {
		ofNew = n.newIndex(n.segments[firstNew:])
	}
	for v := range int32(len(s.at)) {
		halt.Check(n.ctx)
		if len(s.at[v]) == 0 {
			continue
		}
		among, first := s.index, int32(0)
		if slices.Max(s.at[v]) < firstNew {
			among, first = ofNew, firstNew
		}
		for e := range among.nearest(v, n.tolerance) {
			e += first
			if s.isOpen(touch{v, e}) {
				s.touches, s.isTouched[touch{v, e}] = append(s.touches, touch{v, e}), true
			}
		}
		if len(s.touches) > len(n.segments)+spareContacts {
			halt.With(text.Faultf(0, "the lines lie on top of each other in more than %s places; "+
				"draw each stretch once, or name the two sites of each line", words.Number(spareContacts)))
		}
	}
	return s
}

func (s *survey) isLoose(v int32) bool { return len(s.at[v]) == 1 && s.sitesAt[v] == nil }

// overlaps reports whether the line that touches a segment also runs along it.
func (s *survey) overlaps(t touch) bool {
	touched := s.segments[t.segment]
	return slices.ContainsFunc(s.at[t.vertex], func(e int32) bool {
		next := s.segments[e].other(t.vertex)
		return touched.has(next) || s.isTouched[touch{next, t.segment}] ||
			s.isTouched[touch{touched.a, e}] || s.isTouched[touch{touched.b, e}]
	})
}

// alignOverlaps gives the same vertices to lines that run on top of each other, so that they show as copies.
// It also splices new lines to the links that they touch.
func (s *survey) alignOverlaps(keepCopies bool) (changed bool) {
	isSplice := s.splices()
	for _, t := range s.touches {
		halt.Check(s.ctx)
		if isSplice[t.vertex] || !keepCopies && s.overlaps(t) {
			s.cutAt(t.segment, t.vertex)
		}
	}
	changed = len(s.cuts) > 0
	s.applyCuts()
	return changed
}

// crossings returns them in order of position. If there are very many, all is false.
func (s *survey) crossings() (found []crossing, all bool) {
	for _, t := range s.touches {
		if !s.isLoose(t.vertex) && !s.overlaps(t) {
			found = append(found, crossing{s.points[t.vertex], [2]int32{s.at[t.vertex][0], t.segment}})
		}
	}
	all = true
	for i, it := range s.items {
		halt.Check(s.ctx)
		e := it.number
		if s.isLaid(e) { // a new line that crosses it finds it
			continue
		}
		for f, p := range s.crossed(s.points[it.a], s.points[it.b], [2]int32{it.a, it.b}) {
			other := s.segments[f]
			isFirst := it.a < other.a || s.isLaid(f)
			if isFirst && !s.areSettled(e, f) && !s.isTouched[touch{it.a, f}] && !s.isTouched[touch{it.b, f}] &&
				!s.isTouched[touch{other.a, e}] && !s.isTouched[touch{other.b, e}] {
				found = append(found, crossing{p, [2]int32{e, f}})
			}
		}
		isEnough := i >= streetsSearched && s.options.AreStreets && !s.options.JoinCrossings
		if isEnough || len(found) > len(s.segments)+spareContacts {
			all = false
			break
		}
	}
	slices.SortFunc(found, func(p, q crossing) int {
		return cmp.Or(cmp.Compare(p.position[0], q.position[0]), cmp.Compare(p.position[1], q.position[1]))
	})
	return found, all
}

func (n *network) joinCrossings(crossings []crossing, all bool) {
	if !all {
		halt.With(text.Faultf(0, "the lines cross in more than %s places, which are too many to join",
			words.Number(spareContacts)))
	}
	n.notice("Joined the lines at %s: %s.", n.countCrossings(crossings), n.nameCrossings(crossings))
	for _, c := range crossings {
		halt.Check(n.ctx)
		v := n.addVertex(c.point)
		n.cutAt(c.segments[0], v)
		n.cutAt(c.segments[1], v)
	}
	n.applyCuts()
}

func (n *network) reportCrossings(crossings []crossing, all bool) {
	if len(crossings) == 0 {
		return
	}
	count := n.countCrossings(crossings)
	if !all {
		count += " or more"
	}
	if n.options.AreStreets || n.scenario.Drops != nil {
		return
	}
	n.notice("Lines that share no vertex stay apart, as at a bridge, at %s: %s.", count, n.nameCrossings(crossings))
}

// countCrossings counts places, however many lines pass through each.
func (n *network) countCrossings(crossings []crossing) string {
	places := welder{within: n.tolerance}
	for _, c := range crossings {
		places.weld(c.point)
	}
	n.report.Crossings = len(places.points)
	return words.Count(n.report.Crossings, "crossing")
}

func (n *network) nameCrossings(crossings []crossing) string {
	var names []string
	for _, c := range crossings[:min(n.report.Crossings, words.Listed)] {
		one, other := n.nameOfLine(c.segments[0]), n.nameOfLine(c.segments[1])
		if one == other {
			other = "itself"
		}
		names = append(names, one+" with "+other)
	}
	return words.Sample(names, n.report.Crossings)
}
