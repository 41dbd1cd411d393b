package lines

import (
	"context"
	"fmt"

	"github.com/twinpath/twinpath/solver"
)

const none int32 = -1

// A network holds lines as segments between shared vertices. Vertices are numbered by position and
// ties are broken by those numbers, so nothing depends on the order or the direction of the lines.
type network struct {
	space
	welder
	ctx      context.Context
	scenario *solver.Scenario
	options  Options
	lines    []line
	segments []segment          // in the order in which they are drawn
	sitesAt  map[int32][]int    // by vertex, in the scenario's order
	cuts     map[int32]cutList  // by segment; see applyCuts
	overlays map[[2]int32]int32 // see overlay
	report   Report
}

type line struct {
	*Line
	drawn     float64 // its length in metres, without gaps
	closesAt  int32   // the vertex where it both starts and ends, or none
	signature uint64  // the same for lines with the same vertices
	// copiedRisks are the ducts of lines that were merged into it.
	copiedRisks []string

	origin    origin
	link      int  // of the scenario, if it is laid
	segments  int  // as it came
	isChanged bool // a new line lies on a part of it, and gives that another status or kind
}

// A segment is straight. Its first vertex has the lower number.
type segment struct {
	a, b     int32
	line     int32
	reversed bool // it is drawn from b to a
	isGap    bool
}

func newSegment(from, to, line int32) segment {
	return segment{a: min(from, to), b: max(from, to), line: line, reversed: to < from}
}

func (s segment) other(v int32) int32 { return s.a + s.b - v }

func (s segment) has(v int32) bool { return s.a == v || s.b == v }

func newNetwork(ctx context.Context, s *solver.Scenario, lines []Line, in space, o Options) *network {
	n := &network{
		space: in, ctx: ctx, scenario: s, options: o,
		sitesAt: map[int32][]int{}, cuts: map[int32]cutList{}, overlays: map[[2]int32]int32{},
	}
	n.within = in.tolerance
	links, isEnd := n.spliceable()
	var sites []int
	var positions [][2]float64
	for i := range s.Nodes {
		if position, known := n.positionOf(&s.Nodes[i]); known && !o.AreStreets && !isEnd[s.Nodes[i].ID] {
			sites, positions = append(sites, i), append(positions, position)
		}
	}
	// Sites come first, so that a vertex has the very position of its site.
	for i, v := range n.weldAll(positions) {
		n.sitesAt[v] = append(n.sitesAt[v], sites[i])
	}
	n.addLaid(links, isEnd)
	n.addLines(lines)
	return n
}

func (n *network) notice(format string, args ...any) {
	n.report.Notices = append(n.report.Notices, fmt.Sprintf(format, args...))
}

func (n *network) length(s segment) float64 { return n.metres(n.points[s.a], n.points[s.b]) }

func (n *network) footOn(s segment, v int32) foot {
	return n.foot(n.points[v], n.points[s.a], n.points[s.b])
}

// addVertex returns the vertex at a computed point, without the digits that mean nothing.
func (n *network) addVertex(p point) int32 {
	if v := n.find(p.place); v != none {
		return v
	}
	return n.weld(n.tidy(p))
}

func (n *network) isExcluded(e int32) bool {
	return e != none && n.lines[n.segments[e].line].Link.Status == solver.Excluded
}

func (n *network) nameOfLine(e int32) string { return n.lines[n.segments[e].line].Name }
