package update

import (
	"cmp"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/round"
	"github.com/twinpath/twinpath/solver/internal/topology"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

const (
	// driftKm is how far other programs shift a position that nobody has moved, by rounding and by their datums.
	driftKm = 1e-4
	// samePlaceKm is how far apart two lists may put one site.
	samePlaceKm = 0.025
	// sameTownKm is how far apart two lists may put one town.
	sameTownKm = 2
)

// A spot is a position, rounded to a decimetre on the globe.
type spot [2]float64

func spotOf(site *solver.Node) (at spot, placed bool) {
	p := topology.PositionOf(site)
	if p == nil {
		return at, false
	}
	return spot{round.Millionths(p[0]), round.Millionths(p[1])}, true
}

// scaleOf returns the km in a unit of a scenario's plane, or 0 on the globe.
func scaleOf(s *solver.Scenario) float64 {
	if plan.OnGlobe(s) {
		return 0
	}
	return cmp.Or(s.KmPerUnit, 1)
}

// kmApart is infinite unless both sites have a position of one kind.
func (u *updater) kmApart(a, b *solver.Node) float64 {
	switch {
	case a.Geo != nil && b.Geo != nil:
		return geometry.KmBetween(topology.PositionOf(a), topology.PositionOf(b), 0)
	case a.Plane != nil && b.Plane != nil:
		return math.Hypot(a.Plane.X-b.Plane.X, a.Plane.Y-b.Plane.Y) * cmp.Or(u.before.KmPerUnit, 1)
	}
	return math.Inf(1)
}

func showPosition(site *solver.Node) string {
	switch {
	case site.Geo != nil:
		return words.Number(round.Millionths(site.Geo.Lat)) + ", " + words.Number(round.Millionths(site.Geo.Lon))
	case site.Plane != nil:
		x, y := round.Millionths(site.Plane.X), round.Millionths(site.Plane.Y)
		return "x " + words.Number(x) + ", y " + words.Number(y)
	}
	return ""
}

func (u *updater) positionCell(said *solver.Node) cell[solver.Node] {
	return cell[solver.Node]{column: "position", show: showPosition, set: func(site *solver.Node) bool {
		if u.kmApart(site, said) <= driftKm {
			return false
		}
		site.Geo, site.Plane, site.Draw = cmp.Or(said.Geo, site.Geo), cmp.Or(said.Plane, site.Plane), said.Draw
		return true
	}}
}

// hasSameBends reports whether two routes differ at most in their direction, and in the ends that follow their sites.
func hasSameBends(a, b [][]float64, scale float64) bool {
	if len(a) != len(b) || len(a) < 2 {
		return false
	}
	isSame := func(p, q []float64) bool { return geometry.KmBetween(p, q, scale) <= driftKm }
	a, b = a[1:len(a)-1], slices.Clone(b[1:len(b)-1])
	if slices.EqualFunc(a, b, isSame) {
		return true
	}
	slices.Reverse(b)
	return slices.EqualFunc(a, b, isSame)
}

// withEndMoved returns a route whose end has gone with its site. The other site tells which end that is.
func withEndMoved(route [][]float64, from, to, other []float64, scale float64) [][]float64 {
	km := func(p, q []float64) float64 {
		if p == nil {
			return 0
		}
		return geometry.KmBetween(p, q, scale)
	}
	route = slices.Clone(route)
	first, last := 0, len(route)-1
	if km(from, route[last])+km(other, route[first]) < km(from, route[first])+km(other, route[last]) {
		first = last
	}
	route[first] = to
	return route
}
