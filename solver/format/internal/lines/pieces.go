package lines

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A piece is the part of a line between two stops: sites, ends, and vertices where lines meet.
type piece struct {
	vertices, segments []int32
}

func (p piece) first() int32 { return p.vertices[0] }

func (p piece) last() int32 { return p.vertices[len(p.vertices)-1] }

func (n *network) routeOf(p piece) [][]float64 {
	positions, route := make([][2]float64, len(p.vertices)), make([][]float64, len(p.vertices))
	for i, v := range p.vertices {
		positions[i] = n.points[v].position
		route[i] = positions[i][:]
	}
	return route
}

func (n *network) degrees(segments []segment) []int32 {
	degree := make([]int32, len(n.points))
	for _, s := range segments {
		degree[s.a]++
		degree[s.b]++
	}
	return degree
}

// incidence lists the segments at each vertex, by the vertex that they lead to.
func (n *network) incidence() [][]int32 {
	degree := n.degrees(n.segments)
	at, room := make([][]int32, len(n.points)), make([]int32, 2*len(n.segments))
	for v := range at {
		at[v], room = room[:0:degree[v]], room[degree[v]:]
	}
	for e, s := range n.segments {
		at[s.a], at[s.b] = append(at[s.a], int32(e)), append(at[s.b], int32(e))
	}
	for v := range int32(len(at)) {
		halt.Check(n.ctx)
		slices.SortStableFunc(at[v], func(e, f int32) int {
			return cmp.Compare(n.segments[e].other(v), n.segments[f].other(v))
		})
	}
	return at
}

func (n *network) isStop(v int32, segments []int32) bool {
	if len(segments) != 2 || n.sitesAt[v] != nil {
		return true
	}
	line := n.segments[segments[0]].line
	return line != n.segments[segments[1]].line || n.lines[line].closesAt == v
}

// pieces cuts the lines at their stops. A ring without one starts at its lowest vertex.
func (n *network) pieces(at [][]int32) (pieces []piece) {
	used := make([]bool, len(n.segments))
	walk := func(v, e int32) {
		p := piece{vertices: []int32{v}}
		for !used[e] {
			used[e], v = true, n.segments[e].other(v)
			p.vertices, p.segments = append(p.vertices, v), append(p.segments, e)
			if !n.isStop(v, at[v]) {
				e = at[v][0] + at[v][1] - e
			}
		}
		pieces = append(pieces, p)
	}
	for _, anywhere := range []bool{false, true} {
		for v := range int32(len(at)) {
			halt.Check(n.ctx)
			for _, e := range at[v] {
				if !used[e] && (anywhere || n.isStop(v, at[v])) {
					walk(v, e)
				}
			}
		}
	}
	return pieces
}

// withoutLoops halves each piece that returns to its start, as a link needs two ends.
func withoutLoops(pieces []piece) []piece {
	for i, p := range pieces {
		if half := len(p.segments) / 2; p.first() == p.last() {
			pieces[i] = piece{p.vertices[:half+1], p.segments[:half]}
			pieces = append(pieces, piece{p.vertices[half:], p.segments[half:]})
		}
	}
	return pieces
}
