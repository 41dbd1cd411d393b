package lines

import (
	"context"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const none int32 = -1

// A network holds lines as segments between shared vertices. Vertices are numbered by position and
// ties are broken by those numbers, so nothing depends on the order or the direction of the lines.
type network struct {
	space
	welder
	ctx      context.Context
	scenario *solver.Scenario
	lines    []line
	segments []segment         // in the order in which they are drawn
	sitesAt  map[int32][]int   // by vertex, in the scenario's order
	cuts     map[int32]cutList // by segment; see applyCuts
	report   Report
}

type line struct {
	*Line
	drawn     float64 // its length in metres, without gaps
	closesAt  int32   // the vertex where it both starts and ends, or none
	signature uint64  // the same for lines with the same vertices
	// copiedRisks are the ducts of lines that were merged into it.
	copiedRisks []string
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

func newNetwork(ctx context.Context, s *solver.Scenario, lines []Line, in space) *network {
	n := &network{space: in, ctx: ctx, scenario: s, sitesAt: map[int32][]int{}, cuts: map[int32]cutList{}}
	n.within = in.tolerance
	var sites []int
	var positions [][2]float64
	for i := range s.Nodes {
		if position, known := n.positionOf(&s.Nodes[i]); known {
			sites, positions = append(sites, i), append(positions, position)
		}
	}
	// Sites come first, so that a vertex has the very position of its site.
	for i, v := range n.weldAll(positions) {
		n.sitesAt[v] = append(n.sitesAt[v], sites[i])
	}
	n.addLines(lines)
	return n
}

func (n *network) weldAll(positions [][2]float64) (vertices []int32) {
	type placed struct {
		position [2]float64
		at       int
	}
	sorted := make([]placed, len(positions))
	for i, position := range positions {
		sorted[i] = placed{position, i}
	}
	slices.SortFunc(sorted, func(p, q placed) int { return slices.Compare(p.position[:], q.position[:]) })
	vertices = make([]int32, len(positions))
	for i, e := range sorted {
		halt.Check(n.ctx)
		if i > 0 && e.position == sorted[i-1].position {
			vertices[e.at] = vertices[sorted[i-1].at]
		} else {
			vertices[e.at] = n.weld(n.point(e.position[0], e.position[1]))
		}
	}
	return vertices
}

func (n *network) addLines(lines []Line) {
	var positions [][2]float64
	for i := range lines {
		for _, part := range lines[i].Parts {
			for _, p := range part {
				positions = append(positions, [2]float64(p))
			}
		}
	}
	vertices := n.weldAll(positions)
	n.lines = make([]line, len(lines))
	n.segments = make([]segment, 0, len(vertices))
	var points []string
	for i := range lines {
		halt.Check(n.ctx)
		l := line{Line: &lines[i], closesAt: none}
		var lengths []float64
		for _, part := range l.Parts {
			path := slices.Compact(vertices[:len(part)])
			vertices = vertices[len(part):]
			for k := 1; k < len(path); k++ {
				s := newSegment(path[k-1], path[k], int32(i))
				n.segments, lengths = append(n.segments, s), append(lengths, n.length(s))
				l.signature += uint64(s.a+1) * uint64(s.b+1)
			}
			if len(l.Parts) == 1 && len(path) > 1 && path[0] == path[len(path)-1] {
				l.closesAt = path[0]
			}
		}
		slices.Sort(lengths) // for the same sum in either direction
		for _, metres := range lengths {
			l.drawn += metres
		}
		if len(lengths) == 0 {
			points = append(points, l.Name)
		}
		n.lines[i] = l
	}
	if len(points) > 0 {
		n.notice("Left out %s of no length: %s.", words.Count(len(points), "line"), words.List(points))
	}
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
