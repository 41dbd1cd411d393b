// Package lines makes a graph of the lines on a map, and finds links that a file lists twice.
//
// [Join] is for lines that do not name their sites. For links that do, [Route] chains the parts of
// a line, and [Twins] finds the pairs that are one link:
//
//	pairs := lines.Twins(ctx, links, direction) // while straight routes are still there
//	if example, count := pairs.Doubt(); count > 0 && answer == lines.Unanswered {
//		// ask about links[example[0]] and links[example[1]]
//	}
//	links, notices = pairs.Merge(links, answer)
//
// [MergeRepeats] does so across tables, and [ReachSites] has the way from a line to its sites paid for.
//
// Functions with a context halt with it.
package lines

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	// widestSnap, in metres, and linesPerSnap bound the snap that is used unless one is given.
	widestSnap   = 50
	linesPerSnap = 20
)

// A Line does not name its two sites.
type Line struct {
	Link  solver.Link // without ends or route
	Parts [][][]float64
	Nodes [][]int64 // if set, they number the vertices of each part, and it meets other such lines only there
	Name  string    // for messages, as in “High Street” (line 12)
}

// Options say how lines are joined.
type Options struct {
	KmPerUnit     float64  // 0 if positions are degrees; otherwise they lie on a plane
	SnapMetres    *float64 // the widest gap to mend
	Join          []string // near misses to mend as well, by [Gap.ID]
	JoinCrossings bool
	KeepCopies    bool
	// Splices, if set, tells the links of the scenario that the lines join wherever they touch, and cut there.
	// The lines then also join the sites on them that have other links.
	Splices func(link int) bool
	// AreStreets says that the lines pass sites by, and that dead ends and bridges are nothing to report.
	AreStreets bool
}

// A Gap lies between a loose end or a stray site and what is nearest to it.
type Gap struct {
	ID       string // depends only on where the loose end or the site is
	Text     string
	From, To [2]float64
	Metres   float64
	Mended   bool // otherwise it is a near miss
}

// A Report says what [Join] did and found.
type Report struct {
	SnapMetres float64
	Gaps       []Gap
	IsSnapped  bool // some lines were joined by position
	Crossings  int  // places where lines cross without sharing a vertex, joined or not
	Copies     int  // lines that repeat another, wholly or in part, merged or not
	Notices    []string
}

// Join adds the lines to the scenario as links, with junctions where they end or meet and no site stands.
// The links that it has already are left as they are, unless [Options.Splices] says otherwise.
func Join(ctx context.Context, scenario *solver.Scenario, lines []Line, o Options) Report {
	n := newNetwork(ctx, scenario, lines, newSpace(o.KmPerUnit).fittedTo(lines), o)
	n.report.IsSnapped = slices.ContainsFunc(lines, func(l Line) bool { return l.Nodes == nil })
	if !slices.ContainsFunc(n.lines, func(l line) bool { return l.origin != byNodes }) {
		n.mergeCopies(o.KeepCopies)
		n.addLinks(o.KeepCopies)
		return n.report
	}
	n.report.SnapMetres = o.Snap(n.drawnLengths())
	s := n.surveyWithoutCopies(o.KeepCopies)
	crossings, all := s.crossings()
	if o.JoinCrossings && len(crossings) > 0 {
		n.joinCrossings(crossings, all)
		s, crossings = n.survey(), nil
	}
	m := newMender(s, n.report.SnapMetres)
	m.mendGaps(o.Join)
	n.reportCrossings(slices.DeleteFunc(crossings, m.isMended), all)
	m.layGaps()
	n.addLinks(o.KeepCopies)
	return n.report
}

func (n *network) surveyWithoutCopies(keep bool) *survey {
	covered := n.mergeIntoLaid() // exact copies go first, and so cannot be taken to touch their neighbours
	s := n.survey()
	isCut := s.alignOverlaps(keep)
	before := len(n.segments)
	covered += n.mergeIntoLaid()
	if covered > 0 {
		which := "New lines"
		isNew := func(l line) bool { return l.origin != laid && l.Link.Status != solver.Built }
		if !slices.ContainsFunc(n.lines, isNew) {
			which = "Built lines"
		}
		n.notice("%s run along streets or links for %s, and are one link with them there.",
			which, words.Distance(covered))
	}
	n.mergeCopies(keep)
	if isCut || len(n.segments) < before {
		return n.survey()
	}
	return s
}

func (n *network) drawnLengths() (lengths []float64) {
	for i := range n.lines {
		if n.lines[i].drawn > 0 && n.lines[i].origin == byPosition {
			lengths = append(lengths, n.lines[i].drawn)
		}
	}
	return lengths
}

// Snap returns the widest gap to mend among lines of so many metres, which it sorts.
func (o Options) Snap(lengths []float64) float64 {
	if o.SnapMetres != nil {
		return *o.SnapMetres
	}
	return min(widestSnap, roundTo(median(lengths)/linesPerSnap, 3))
}

// median sorts the values. It is 0 if there are none.
func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[(len(values)-1)/2]/2 + values[len(values)/2]/2
}
