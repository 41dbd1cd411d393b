package edits

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/plan"
)

// On a map a straight link is drawn as a line. If only the point of its site is moved,
// that line stays behind, and is read as a route.

// widestSnapKm is how far from its site a real route could end, in an export without records.
const widestSnapKm = 0.05

func ends(link *solver.Link) [2]string { return [2]string{link.Source, link.Target} }

func (r *review) position(site string) []float64 {
	switch node := r.sites[site]; {
	case r.onGlobe && node.Geo != nil:
		return []float64{node.Geo.Lon, node.Geo.Lat}
	case !r.onGlobe && node.Plane != nil:
		return []float64{node.Plane.X, node.Plane.Y}
	}
	return nil
}

func samePoint(a, b []float64) bool { return a != nil && b != nil && slices.Equal(a[:2], b[:2]) }

// straighten drops the routes of links that are known to be straight, and of all other
// links that are drawn straight to where those sites were.
func (r *review) straighten(lines []int) (all []int) {
	if len(lines) == 0 {
		return nil
	}
	links := r.scenario.Links
	former := map[string][]float64{}
	for _, i := range lines {
		route := links[i].Route
		for end, point := range [2][]float64{route[0], route[len(route)-1]} {
			if site := ends(&links[i])[end]; !samePoint(point, r.position(site)) {
				former[site] = point
			}
		}
		links[i].Route = nil
	}
	for i := range links {
		if link := &links[i]; r.isLeftBehind(link, former) {
			link.Route = nil
			lines = append(lines, i)
		}
	}
	r.lengths = plan.Lengths(r.scenario)
	return lines
}

func (r *review) isLeftBehind(link *solver.Link, former map[string][]float64) (behind bool) {
	if len(link.Route) != 2 {
		return false
	}
	for end, site := range ends(link) {
		if samePoint(link.Route[end], former[site]) {
			behind = true
		} else if !samePoint(link.Route[end], r.position(site)) {
			return false
		}
	}
	return behind
}

// linesLeftBehind finds such lines without records. Each starts exactly at one site, costs
// what a straight link would, and ends well away from a site that no other link reaches.
func (r *review) linesLeftBehind() (lines []int) {
	links := r.scenario.Links
	reached := map[string]bool{}
	for i := range links {
		route := links[i].Route
		for end, site := range ends(&links[i]) {
			if len(route) < 2 || samePoint(route[end*(len(route)-1)], r.position(site)) {
				reached[site] = true
			}
		}
	}
	for i := range links {
		link := &links[i]
		if len(link.Route) != 2 || r.basis(i) != routed || !isPricedByLength(*link) ||
			!r.fits(r.sample(i), r.rates[straight]) {
			continue
		}
		for end, site := range ends(link) {
			now := r.position(site)
			if now != nil && !reached[site] && samePoint(link.Route[1-end], r.position(ends(link)[1-end])) &&
				(!r.fitsPrice(i) || r.distance(link.Route[end], now) > widestSnapKm) {
				lines = append(lines, i)
			}
		}
	}
	return lines
}

func (r *review) distance(a, b []float64) (km float64) {
	if r.onGlobe {
		return geometry.KmBetween(a, b, 0)
	}
	return geometry.KmBetween(a, b, cmp.Or(r.scenario.KmPerUnit, 1))
}
