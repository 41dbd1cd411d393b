package lines

import (
	"math"
	"slices"
)

// loops tells whether a gap would bring a link back to where it starts.
// A station is a place along a piece, counted in segments from its first vertex. This piece has four:
//
//	        3 ────── 2
//	        │        │
//	        4        │
//	0 ──────x─────── 1
//
// A gap from its loose end, station 4, to x at station 0.5 would make a link from x to x, and is refused. Once a site
// or a line has joined between the two, say at station 2.5, that stop cuts the ring into two links, and it may close.
type loops struct {
	*network
	pieces  []piece
	pieceOf []int32 // per segment
	rank    []int32 // per segment, within its piece
	// stops holds, per piece, the first and the last station at which something was joined to it.
	stops   [][2]float64
	movedTo map[int32]target // by loose end
}

func newLoops(s *survey) *loops {
	l := &loops{
		network: s.network, pieces: s.pieces(s.at), movedTo: map[int32]target{},
		pieceOf: make([]int32, len(s.segments)), rank: make([]int32, len(s.segments)),
	}
	for i, p := range l.pieces {
		l.stops = append(l.stops, [2]float64{math.Inf(1), math.Inf(-1)})
		for rank, e := range p.segments {
			l.pieceOf[e], l.rank[e] = int32(i), int32(rank)
		}
	}
	return l
}

func (l *loops) station(t target) float64 {
	if l.pieces[l.pieceOf[t.segment]].vertices[l.rank[t.segment]] == l.segments[t.segment].a {
		return float64(l.rank[t.segment]) + t.share
	}
	return float64(l.rank[t.segment]) + 1 - t.share
}

func (l *loops) noteStop(t target) {
	stops, station := &l.stops[l.pieceOf[t.segment]], l.station(t)
	stops[0], stops[1] = min(stops[0], station), max(stops[1], station)
}

// closes reports whether a gap from v to the target would make a ring of one piece, with no stop on the way.
// The segments are those at v.
func (l *loops) closes(v int32, segments []int32, t target) bool {
	if len(segments) == 1 && l.closesFrom(v, segments[0], t) {
		return true
	}
	if t.segment == none {
		return false
	}
	p := l.pieces[l.pieceOf[t.segment]]
	return slices.ContainsFunc([]int32{p.first(), p.last()}, func(end int32) bool {
		to, hasMoved := l.movedTo[end]
		return hasMoved && to.vertex == v && l.closesFrom(end, t.segment, t)
	})
}

// closesFrom is for an end v of the piece that has segment e. The ring runs from v to the target's station, which
// is on the piece, at its far end, or one step beyond if a gap has moved that end.
func (l *loops) closesFrom(v, e int32, t target) bool {
	p, stops := l.pieces[l.pieceOf[e]], l.stops[l.pieceOf[e]]
	farEnd, station, onward := p.last(), float64(len(p.segments)), 1.0
	if v == farEnd {
		farEnd, station, onward = p.first(), 0, -1
	}
	beyond, hasMoved := l.movedTo[farEnd]
	switch {
	case t.segment != none && l.pieceOf[t.segment] == l.pieceOf[e]:
		station = l.station(t)
	case hasMoved && t.vertex == beyond.vertex:
		station += onward
	case t.vertex != farEnd:
		return false
	}
	if onward > 0 {
		return stops[0] >= station
	}
	return stops[1] <= station
}
