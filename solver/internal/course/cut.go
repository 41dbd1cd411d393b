package course

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/round"
)

// A Cut is where a link is to pass through a site.
type Cut struct {
	Along float64
	Site  string
}

// Pieces cuts the link that takes this course. The cuts are in rising order, and touch neither each other nor an end.
// The pieces share its cost and its stated length, and keep all its other fields, also its id.
func (c *Course) Pieces(link solver.Link, cuts []Cut) []solver.Link {
	costs, lengths := c.shares(link.Cost, cuts, round.Cost), c.shares(link.Length, cuts, round.Km)
	pieces := make([]solver.Link, len(cuts)+1)
	source, start, next := link.Source, c.Route[0], 1
	for i := range pieces {
		target, end, upTo := link.Target, c.Route[len(c.Route)-1], len(c.Route)-1
		if i < len(cuts) {
			target, end = cuts[i].Site, c.PositionAt(cuts[i].Along)
			upTo = c.knots[c.segmentAt(cuts[i].Along)].vertex + 1
		}
		route := slices.Concat([][]float64{start}, c.Route[next:upTo], [][]float64{end})
		pieces[i] = link
		piece := &pieces[i]
		piece.Source, piece.Target, piece.Cost, piece.Length = source, target, costs[i], lengths[i]
		piece.Route = slices.CompactFunc(route, func(p, q []float64) bool { return slices.Equal(p[:2], q[:2]) })
		source, start, next = target, end, upTo
	}
	return pieces
}

// shares divides an amount by length. The last piece takes what is left, so that the sum is exact.
func (c *Course) shares(amount *float64, cuts []Cut, rounded func(float64) float64) []*float64 {
	shares := make([]*float64, len(cuts)+1)
	if amount == nil {
		return shares
	}
	given := 0.0
	for i, cut := range cuts {
		share := min(rounded(max(*amount*(cut.Along/c.Metres())-given, 0)), solver.Total(*amount, -given))
		shares[i], given = new(max(share, 0)), solver.Total(given, share)
	}
	shares[len(cuts)] = new(max(solver.Total(*amount, -given), 0))
	return shares
}

// Joined returns the route of two courses that meet, from the far end of the first to that of the
// second. Each is told whether it meets the other at its start. Where they meet there stays a vertex
// only if the route bends.
func Joined(first, second *Course, meetsAtStart [2]bool) [][]float64 {
	head, tail := slices.Clone(first.Route), slices.Clone(second.Route)
	if meetsAtStart[0] {
		slices.Reverse(head)
	}
	if !meetsAtStart[1] {
		slices.Reverse(tail)
	}
	sp, last := first.space, len(head)-1
	direct := Segment{start: sp.Point(head[last-1]), end: sp.Point(tail[1])}
	direct.To = direct.end.Minus(direct.start).Norm()
	if _, aside := direct.Foot(sp.Point(head[last])); aside <= Touching/10 {
		head = head[:last]
	}
	return append(head, tail[1:]...)
}
