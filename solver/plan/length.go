// Package plan prepares a scenario for solving: it measures links, prices them by
// length, suggests and splits links, and sets the highest levels that can be met.
// Its functions expect a scenario that passes [solver.Scenario.Validate].
package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/topology"
)

// A Length is how long a link is. It does not include the scenario's detour factor.
type Length struct {
	Km        float64
	Estimated bool // nothing says how long the link is, and Km is a guess
}

// Lengths returns the length of each link: the one it states, else that of its
// route, else the straight line or great circle between the real positions of its
// sites. Any other link gets an estimate: the median of those lengths that are
// above 0, or 1 km if there is none. Drawing positions are never used.
func Lengths(s *solver.Scenario) []Length {
	r := newRuler(s, s.Links)
	lengths := make([]Length, len(s.Links))
	for i := range s.Links {
		lengths[i] = r.length(&s.Links[i])
	}
	return lengths
}

// OnGlobe reports whether the scenario lies on the globe rather than on a plane. Where
// sites have positions of both kinds, the more common kind counts, and on a tie the globe.
func OnGlobe(s *solver.Scenario) bool { return topology.OnGlobe(s) }

// A ruler measures links.
type ruler struct {
	scenario *solver.Scenario
	sites    map[string]*solver.Node
	globe    bool    // most positions are longitudes and latitudes
	typical  float64 // the estimate; 0 until one is needed
}

// newRuler returns a ruler for the given links. It indexes only their sites if
// they are few, which keeps repricing during a drag cheap.
func newRuler(s *solver.Scenario, links []solver.Link) *ruler {
	r := &ruler{
		scenario: s,
		sites:    make(map[string]*solver.Node, min(len(s.Nodes), 2*len(links))),
		globe:    OnGlobe(s),
	}
	few := 2*len(links) < len(s.Nodes)
	if few {
		for i := range links {
			r.sites[links[i].Source] = nil
			r.sites[links[i].Target] = nil
		}
	}
	for i := range s.Nodes {
		if _, wanted := r.sites[s.Nodes[i].ID]; wanted || !few {
			r.sites[s.Nodes[i].ID] = &s.Nodes[i]
		}
	}
	return r
}

func (r *ruler) length(link *solver.Link) Length {
	if km, known := r.measure(link); known {
		return Length{Km: km}
	}
	if r.typical == 0 {
		r.typical = typicalLength(r.scenario)
	}
	return Length{Km: r.typical, Estimated: true}
}

func (r *ruler) measure(link *solver.Link) (km float64, known bool) {
	a, b := r.sites[link.Source], r.sites[link.Target]
	switch {
	case link.Length != nil:
		return *link.Length, true
	case len(link.Route) >= 2:
		return r.alongRoute(link.Route), true
	case a == nil || b == nil:
		return 0, false
	case a.Geo != nil && b.Geo != nil:
		return greatCircle(*a.Geo, *b.Geo), true
	case a.Plane != nil && b.Plane != nil:
		return r.straight(*a.Plane, *b.Plane), true
	}
	return 0, a == b
}

// inDegrees reports whether a route's points are longitudes and latitudes.
func (r *ruler) inDegrees(route [][]float64) bool {
	isBeyond := func(p []float64) bool { return math.Abs(p[0]) > 360 || math.Abs(p[1]) > 90 }
	return r.globe && !slices.ContainsFunc(route, isBeyond)
}

func (r *ruler) alongRoute(route [][]float64) (km float64) {
	degrees := r.inDegrees(route)
	for i, q := range route[1:] {
		p := route[i]
		if degrees {
			km += greatCircle(solver.LonLat{Lon: p[0], Lat: p[1]}, solver.LonLat{Lon: q[0], Lat: q[1]})
		} else {
			km += r.straight(solver.Point{X: p[0], Y: p[1]}, solver.Point{X: q[0], Y: q[1]})
		}
	}
	return min(km, math.MaxFloat64)
}

func (r *ruler) straight(a, b solver.Point) float64 {
	return min(math.Hypot(a.X-b.X, a.Y-b.Y)*cmp.Or(r.scenario.KmPerUnit, 1), math.MaxFloat64)
}

func greatCircle(a, b solver.LonLat) float64 {
	return geometry.GreatCircle(geometry.OnSphere(a.Lon, a.Lat), geometry.OnSphere(b.Lon, b.Lat))
}

func typicalLength(s *solver.Scenario) float64 {
	r := newRuler(s, s.Links)
	var lengths []float64
	for i := range s.Links {
		if km, known := r.measure(&s.Links[i]); known && km > 0 {
			lengths = append(lengths, km)
		}
	}
	if len(lengths) == 0 {
		return 1
	}
	slices.Sort(lengths)
	return lengths[(len(lengths)-1)/2]/2 + lengths[len(lengths)/2]/2
}
