package lines

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// layGaps changes the network's segments, and so ends the mender's work.
func (m *mender) layGaps() {
	var gaps []segment
	var unpriced []string
	usualRate := m.usualRate()
	hasCosts := slices.ContainsFunc(m.lines, func(l line) bool { return l.Link.Cost != nil })
	for _, gap := range m.mended {
		if gap.vertex == gap.from {
			continue
		}
		owner := m.segments[max(gap.segment, 0)].line
		if m.isLoose(gap.from) {
			owner = m.segments[m.at[gap.from][0]].line
		}
		if l := &m.lines[owner]; !m.isLoose(gap.from) || l.isFree() {
			owner = int32(len(m.lines))
			own := &Line{Link: l.linkOver(gap.metres, usualRate), Name: "the gap at " + l.Name}
			if hasCosts && own.Link.Cost == nil {
				own.Link.Label, unpriced = own.Name, append(unpriced, own.Name)
			}
			m.lines = append(m.lines, line{Line: own, closesAt: none})
		}
		s := newSegment(gap.from, gap.vertex, owner)
		s.isGap = true
		gaps = append(gaps, s)
	}
	if unpriced != nil {
		m.notice("No typed cost gives a rate for %s. It takes a price per km.", words.List(unpriced))
	}
	m.applyCuts()
	m.segments = append(m.segments, gaps...)
}

// isFree reports whether a gap would cost nothing as a part of the line.
func (l *line) isFree() bool {
	return l.Link.Status == solver.Built || l.Link.Status != solver.Excluded && l.Link.Cost != nil && *l.Link.Cost == 0
}

// rate returns the line's typed cost per metre, or 0.
func (l *line) rate() float64 {
	if l.Link.Cost == nil || l.drawn == 0 {
		return 0
	}
	return *l.Link.Cost / l.drawn
}

func (l *line) isPaidFor() bool { return !l.isFree() && l.Link.Status != solver.Excluded }

// usualRate returns the median typed cost per metre of the lines that are yet to be built, or 0.
func (n *network) usualRate() float64 {
	var rates []float64
	for i := range n.lines {
		if l := &n.lines[i]; l.isPaidFor() && l.rate() > 0 {
			rates = append(rates, l.rate())
		}
	}
	return median(rates)
}

// linkOver returns a candidate for a gap beside the line. Without a rate it is left to be priced by length.
func (l *line) linkOver(metres, usualRate float64) (link solver.Link) {
	rate := l.rate()
	if !l.isPaidFor() {
		rate = usualRate
	}
	if rate > 0 {
		link.Cost = new(neverNothing(rate*metres, decimalsFor(rate*metres, costDecimals)))
	}
	return link
}
