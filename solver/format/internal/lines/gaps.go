package lines

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// mendGaps mends the clear gaps and the near misses that are asked for, and reports them all.
func (m *mender) mendGaps(asked []string) {
	m.mendClearGaps()
	unasked := len(m.mended)
	if len(asked) > 0 {
		isAsked := map[string]bool{}
		for _, id := range asked {
			isAsked[id] = true
		}
		m.widenScopes(isAsked)
		misses := m.nearMisses()
		m.mendAsked(misses, isAsked)
		m.nameUnknown(asked, misses)
	}
	m.reportMended(m.mended[:unasked], " within "+words.Distance(m.report.SnapMetres))
	m.reportMended(m.mended[unasked:], " as asked")
	m.reportMisses(m.nearMisses())
}

// widenScopes finds a near miss again that was listed under a wider snap.
func (m *mender) widenScopes(isAsked map[string]bool) {
	for _, v := range m.seekers {
		if s := m.scopes[v]; s.reportWithin > m.snap && isAsked[m.gapID(v)] {
			m.scopes[v] = scope{joinWithin: s.joinWithin, reportWithin: farthest}
		}
	}
}

func (m *mender) nameUnknown(asked []string, misses []mend) {
	isKnown := map[string]bool{}
	for _, gap := range slices.Concat(m.mended, misses) {
		isKnown[m.gapID(gap.from)] = true
		if gap.vertex != none {
			isKnown[m.gapID(gap.vertex)] = true
		}
	}
	var unknown []string
	for _, id := range asked {
		if !isKnown[id] {
			unknown = append(unknown, text.Quote(id))
		}
	}
	if len(unknown) > 0 {
		m.notice("There is no gap to join with the id %s.", words.List(unknown))
	}
}

func (m *mender) gapID(v int32) string {
	hash := fnv.New64a()
	_, _ = fmt.Fprint(hash, m.points[v].position) // a hash takes any write
	return fmt.Sprintf("%016x", hash.Sum64())[4:]
}

func (m *mender) reportMended(mended []mend, how string) {
	var metres float64
	var phrases []string
	for _, gap := range mended {
		if m.options.AreStreets && gap.vertex == gap.from { // a street that ends on another is a plain junction
			continue
		}
		metres += gap.metres
		phrases = append(phrases, m.list(gap, true))
	}
	if len(phrases) > 0 {
		m.notice("Mended %s%s, and added %s to be paid for: %s.",
			words.Count(len(phrases), "gap"), how, words.Distance(metres), words.List(phrases))
	}
}

func (m *mender) reportMisses(misses []mend) {
	var phrases []string
	isListed := map[[2]int32]bool{}
	for _, miss := range misses {
		from, to := miss.from, miss.vertex
		if m.options.AreStreets { // towns are full of dead ends, so only the narrowest gap between two parts counts
			from, to = m.joined.part(from), m.joined.part(m.segments[miss.segment].a)
		}
		if !isListed[[2]int32{to, from}] && !isListed[[2]int32{from, to}] && (from != to || !m.options.AreStreets) {
			isListed[[2]int32{from, to}] = true
			phrases = append(phrases, m.list(miss, false))
		}
	}
	if len(phrases) > 0 {
		m.notice("Near misses, which were not joined (the snap is %s): %s.",
			words.Distance(m.report.SnapMetres), words.List(phrases))
	}
}

// list adds a gap to the report, and returns a phrase for a notice.
func (m *mender) list(gap mend, mended bool) string {
	halt.Check(m.ctx)
	from, verb := m.nameOfSite(gap.from), "lies"
	if from == "" {
		from, verb = m.nameOfLine(m.at[gap.from][0]), "ends"
	}
	to := m.nameOfSite(gap.vertex)
	switch {
	case to != "" && gap.vertex != gap.from && (gap.segment == none || !m.isJunction(gap.vertex)):
	case gap.vertex != none && gap.vertex != gap.from && m.isLoose(gap.vertex):
		to = "the end of " + m.nameOfLine(m.at[gap.vertex][0])
	default:
		to = m.nameOfLine(gap.segment)
	}
	phrase := from + " " + verb + " " + words.Distance(gap.metres) + " from " + to
	if gap.metres <= m.tolerance {
		phrase = from + " " + verb + " on " + to
	}
	end := gap.point
	if gap.vertex == none {
		end = m.tidy(end)
	}
	m.report.Gaps = append(m.report.Gaps, Gap{
		ID: m.gapID(gap.from), Text: sentence(phrase), Mended: mended,
		From: m.points[gap.from].position, To: end.position, Metres: roundTo(gap.metres, 3),
	})
	return phrase
}

// sentence leaves a name that starts with a file's as it is.
func sentence(phrase string) string {
	if rest, found := strings.CutPrefix(phrase, "line "); found {
		return "Line " + rest + "."
	}
	return phrase + "."
}

// isJunction finds a vertex that a link of the scenario ends at, and that is better named by that link.
func (m *mender) isJunction(v int32) bool {
	return m.scenario.Nodes[m.sitesAt[v][0]].Junction && m.options.Splices != nil
}

// nameOfSite returns "" if there is no site at the vertex.
func (n *network) nameOfSite(v int32) string {
	if sites := n.sitesAt[v]; sites != nil {
		return text.Quote(n.scenario.Nodes[sites[0]].Name())
	}
	return ""
}
