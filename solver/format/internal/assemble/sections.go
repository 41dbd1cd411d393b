package assemble

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A sectionEnd is one end of a line that shares its two sites with others.
type sectionEnd struct {
	*entry
	side      int // 0 where it is drawn from
	at, other []float64
	joint     *joint // nil unless another section goes on from here
}

// A joint is where one section of a cable ends and the next begins.
type joint struct {
	at []float64
	id string // of its junction, once it has one
}

// findSections finds the rows that name the same two sites and are drawn one after the other.
// It returns the ends of each cable's sections.
func (r *tableReader) findSections(entries []entry) (cables [][]*sectionEnd) {
	numbers := map[[2]string]int{}
	var groups [][]*entry
	for i := range entries {
		halt.Check(r.ctx)
		e := &entries[i]
		source, target := e.link.Source, e.link.Target
		if e.link.Route == nil || source == target || r.isPlaceholder(source) || r.isPlaceholder(target) {
			continue
		}
		sites := [2]string{min(source, target), max(source, target)}
		if _, found := numbers[sites]; !found {
			numbers[sites], groups = len(groups), append(groups, nil)
		}
		groups[numbers[sites]] = append(groups[numbers[sites]], e)
	}
	for _, group := range groups {
		if len(group) < 2 {
			continue
		}
		if ends := r.findJoints(group); r.spanCable(ends) {
			cables = append(cables, ends)
		}
	}
	return cables
}

// findJoints returns both ends of each line that has a joint.
func (r *tableReader) findJoints(group []*entry) (sections []*sectionEnd) {
	const neighbours = 16 // keeps the search linear
	var ends []*sectionEnd
	for _, e := range group {
		for side, at := range e.lineEnds() {
			ends = append(ends, &sectionEnd{entry: e, side: side, at: at, other: e.lineEnds()[1-side]})
		}
	}
	sorted := slices.SortedStableFunc(slices.Values(ends), func(p, q *sectionEnd) int {
		return cmp.Compare(p.at[0]+1.7*p.at[1], q.at[0]+1.7*q.at[1])
	})
	for i, p := range sorted {
		halt.Check(r.ctx)
		for _, q := range sorted[i+1 : min(i+neighbours, len(sorted))] {
			if p.entry != q.entry && r.goesOn(p, q) {
				shared := cmp.Or(p.joint, q.joint, &joint{at: p.at})
				p.joint, q.joint = shared, shared
			}
		}
	}
	for pair := range slices.Chunk(ends, 2) {
		if pair[0].joint != nil || pair[1].joint != nil {
			sections = append(sections, pair...)
		}
	}
	return sections
}

// goesOn reports whether two lines meet away from their sites, and the second does not lead back along the first.
func (r *tableReader) goesOn(p, q *sectionEnd) bool {
	const (
		gapsPerLine = 4 // a gap is small beside both lines, and beside the way to a site
		atSiteKm    = 0.001
		onward      = 0.75
	)
	gap := gapsPerLine * r.kmBetween(p.at, q.at)
	spanP, spanQ := r.kmBetween(p.at, p.other), r.kmBetween(q.at, q.other)
	source, target := r.positionInFrame(p.link.Source), r.positionInFrame(p.link.Target)
	isAt := func(site []float64) bool { return site != nil && r.kmBetween(site, p.at) <= gap+atSiteKm }
	switch {
	case gap >= min(spanP, spanQ) || isAt(source) || isAt(target):
		return false
	case r.kmBetween(p.other, q.other) > onward*max(spanP, spanQ):
		return true
	case source == nil || target == nil:
		return false
	}
	// A hairpin turns back, and yet leads from one site to the other.
	missed := min(r.kmBetween(p.other, source)+r.kmBetween(q.other, target),
		r.kmBetween(p.other, target)+r.kmBetween(q.other, source))
	return 2*missed < r.kmBetween(source, target)
}

// spanCable tells the sections where their cable ends, so that it can place its sites. A ring has no ends.
func (r *tableReader) spanCable(ends []*sectionEnd) bool {
	outer := slices.DeleteFunc(slices.Clone(ends), func(end *sectionEnd) bool { return end.joint != nil })
	if len(outer) < 2 {
		return false
	}
	first := outer[0]
	last := slices.MaxFunc(outer, func(p, q *sectionEnd) int {
		return cmp.Compare(r.kmBetween(first.at, p.at), r.kmBetween(first.at, q.at))
	})
	for _, end := range ends {
		end.cable = &[2][]float64{first.at, last.at}
		if (first.side == 0) != (end.link.Source == first.link.Source) {
			slices.Reverse(end.cable[:])
		}
	}
	return true
}

// chainSections puts a junction at each joint. So each section keeps its own cost, status and data.
func (r *tableReader) chainSections(cables [][]*sectionEnd) {
	for _, ends := range cables {
		source, target := ends[0].link.Source, ends[0].link.Target
		r.remark("Rows that are sections of one cable follow each other through a junction, and are no second path",
			text.Quote(r.site(source).Name())+"–"+text.Quote(r.site(target).Name()))
		for _, end := range ends {
			id := source
			if end.joint != nil {
				id = r.junctionAt(end.joint)
			} else if r.kmFrom(target, end.at) < r.kmFrom(source, end.at) {
				id = target
			}
			if end.side == 0 {
				end.link.Source = id
			} else {
				end.link.Target = id
			}
		}
	}
}

func (a *Assembly) junctionAt(j *joint) string {
	if j.id == "" {
		j.id = a.index.unusedID("joint")
		site := solver.Node{ID: j.id, Junction: true}
		a.place(&site, j.at)
		a.addSite(site)
	}
	return j.id
}
