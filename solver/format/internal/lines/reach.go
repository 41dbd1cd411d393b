package lines

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A Locator returns the position of a site, or nil.
type Locator func(id string) []float64

// isReversed reports whether a route is drawn from the second of two points to the first.
func (s space) isReversed(route []point, from, to point) bool {
	first, last := route[0], route[len(route)-1]
	return s.metres(to, first)+s.metres(from, last) < s.metres(from, first)+s.metres(to, last)
}

// ReachSites draws the routes of links on to their sites, where the route sets the cost. It names
// these links, and the others that end far from their sites. On the globe, kmPerUnit is 0.
func ReachSites(ctx context.Context, links []solver.Link, locate Locator, kmPerUnit float64) (notices []string) {
	const farShare = 0.1 // of the route; or more than the widest snap
	s := newSpace(kmPerUnit)
	var reached, far []string
	var added float64
	for i := range links {
		halt.Check(ctx)
		link := &links[i]
		if len(link.Route) < 2 || locate(link.Source) == nil || locate(link.Target) == nil {
			continue
		}
		ends := [][]float64{locate(link.Source), locate(link.Target)}
		whole, metres := s.reach(link.Route, ends)
		if metres == 0 {
			continue
		}
		switch name := nameOfLink(link) + " by " + words.Distance(metres); {
		case link.Cost == nil && link.Length == nil && link.Status != solver.Built:
			link.Route, added, reached = whole, added+metres, append(reached, name)
		case metres > min(widestSnap, farShare*s.along(s.pointsOf(link.Route))):
			far = append(far, name)
		}
	}
	if reached != nil {
		notices = append(notices, fmt.Sprintf(
			"Drew lines on to the sites that they name, and added %s to be paid for: %s.",
			words.Distance(added), words.List(reached)))
	}
	if far != nil {
		notices = append(notices, fmt.Sprintf(
			"Lines that miss the sites which they name keep their stated cost, length or status: %s.", words.List(far)))
	}
	return notices
}

// reach returns a route with the two sites at its ends, and the metres that this adds.
func (s space) reach(route, sites [][]float64) (whole [][]float64, metres float64) {
	ends, at := s.pointsOf([][]float64{route[0], route[len(route)-1]}), s.pointsOf(sites)
	if s.isReversed(ends, at[0], at[1]) {
		slices.Reverse(at)
	}
	whole = slices.Clip(route)
	if !s.isAt(ends[0], at[0]) {
		whole, metres = slices.Insert(whole, 0, at[0].position[:]), s.metres(ends[0], at[0])
	}
	if !s.isAt(ends[1], at[1]) {
		whole, metres = append(whole, at[1].position[:]), metres+s.metres(ends[1], at[1])
	}
	return whole, metres
}

// GapsKm returns what it takes to make one piece of some parts: the shortest links between their ends.
// A site is a part of one position.
func GapsKm(ctx context.Context, parts [][][]float64, kmPerUnit float64) float64 {
	s := newSpace(kmPerUnit)
	pieces := s.endsByPiece(parts)
	// Prim's method. Of very many pieces, only the next ones in their order are looked at.
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(pieces))
	var metres float64
	for len(pieces) > 1 {
		halt.Check(ctx)
		best := 1
		for i := 1; i < min(len(pieces), mostCandidates); i++ {
			for _, p := range pieces[0] {
				for _, q := range pieces[i] {
					nearest[i] = min(nearest[i], s.metres(p, q))
				}
			}
			if nearest[i] < nearest[best] {
				best = i
			}
		}
		metres += nearest[best]
		pieces[1], pieces[best], nearest[best] = pieces[best], pieces[1], nearest[1]
		pieces, nearest = pieces[1:], nearest[1:]
	}
	return metres / 1000
}

// endsByPiece lists the ends of the parts, together where parts share a vertex.
func (s space) endsByPiece(parts [][][]float64) (pieces [][]point) {
	w := welder{within: s.tolerance}
	var joined forest
	var ends []int32
	for _, part := range parts {
		var path []int32
		for _, p := range s.pointsOf(part) {
			path = append(path, w.weld(p))
			joined.grow(len(w.points))
			joined.join(path[0], path[len(path)-1])
		}
		ends = append(ends, path[0], path[len(path)-1])
	}
	numbers := map[int32]int{}
	for _, v := range ends {
		if _, found := numbers[joined.part(v)]; !found {
			numbers[joined.part(v)], pieces = len(pieces), append(pieces, nil)
		}
		piece := &pieces[numbers[joined.part(v)]]
		*piece = append(*piece, w.points[v])
	}
	return pieces
}
