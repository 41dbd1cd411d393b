package solver

import (
	"cmp"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/geometry"
)

// OnGlobe reports whether the scenario lies on the globe rather than on a plane. Where
// sites have positions of both kinds, the more common kind counts, and on a tie the globe.
func (s *Scenario) OnGlobe() bool {
	var geo, plane int
	for i := range s.Nodes {
		if s.Nodes[i].Geo != nil {
			geo++
		}
		if s.Nodes[i].Plane != nil {
			plane++
		}
	}
	return geo >= plane && (geo > 0 || s.KmPerUnit == 0)
}

// Ruler returns a function that measures the given links, which need not be the scenario's own yet.
//
// A link's length is the one it states, else that of its route, else the straight line or great
// circle between the real positions of its sites. Any other link gets an estimate: the median of
// the scenario's lengths that are above 0, or 1 km if there is none. Drawing positions are never used.
func (s *Scenario) Ruler(links []Link) func(*Link) (km float64, estimated bool) {
	return (&ruler{scenario: s, links: links, globe: s.OnGlobe()}).length
}

// A ruler measures links.
type ruler struct {
	scenario *Scenario
	links    []Link
	globe    bool             // most positions are longitudes and latitudes
	sites    map[string]*Node // those with a real position; nil until one is needed
	typical  float64          // the estimate; 0 until one is needed
}

// indexSites indexes only the sites of the ruler's links if they are few, which keeps repricing during a drag cheap.
func (r *ruler) indexSites() {
	nodes := r.scenario.Nodes
	r.sites = make(map[string]*Node, min(len(nodes), 2*len(r.links)))
	few := 2*len(r.links) < len(nodes)
	if few {
		for i := range r.links {
			r.sites[r.links[i].Source] = nil
			r.sites[r.links[i].Target] = nil
		}
	}
	for i := range nodes {
		if nodes[i].Geo == nil && nodes[i].Plane == nil {
			continue
		}
		if _, wanted := r.sites[nodes[i].ID]; wanted || !few {
			r.sites[nodes[i].ID] = &nodes[i]
		}
	}
}

func (r *ruler) length(link *Link) (km float64, estimated bool) {
	if km, known := r.measure(link); known {
		return km, false
	}
	if r.typical == 0 {
		r.typical = r.typicalLength()
	}
	return r.typical, true
}

func (r *ruler) measure(link *Link) (km float64, known bool) {
	switch {
	case link.Length != nil:
		return *link.Length, true
	case len(link.Route) >= 2:
		return r.alongRoute(link.Route), true
	case r.sites == nil:
		r.indexSites()
	}
	switch a, b := r.sites[link.Source], r.sites[link.Target]; {
	case a == nil || b == nil:
	case a.Geo != nil && b.Geo != nil:
		return greatCircle(*a.Geo, *b.Geo), true
	case a.Plane != nil && b.Plane != nil:
		return r.straight(*a.Plane, *b.Plane), true
	}
	return 0, link.Source == link.Target
}

func (r *ruler) alongRoute(route [][]float64) (km float64) {
	degrees := r.globe && geometry.FitDegrees(route)
	for i, q := range route[1:] {
		p := route[i]
		if degrees {
			km += greatCircle(LonLat{Lon: p[0], Lat: p[1]}, LonLat{Lon: q[0], Lat: q[1]})
		} else {
			km += r.straight(Point{X: p[0], Y: p[1]}, Point{X: q[0], Y: q[1]})
		}
	}
	return min(km, math.MaxFloat64)
}

func (r *ruler) straight(a, b Point) float64 {
	return min(math.Hypot(a.X-b.X, a.Y-b.Y)*cmp.Or(r.scenario.KmPerUnit, 1), math.MaxFloat64)
}

func greatCircle(a, b LonLat) float64 {
	return geometry.GreatCircle(geometry.OnSphere(a.Lon, a.Lat), geometry.OnSphere(b.Lon, b.Lat))
}

func (r *ruler) typicalLength() float64 {
	all := ruler{scenario: r.scenario, links: r.scenario.Links, globe: r.globe}
	var lengths []float64
	for i := range all.links {
		if km, known := all.measure(&all.links[i]); known && km > 0 {
			lengths = append(lengths, km)
		}
	}
	if len(lengths) == 0 {
		return 1
	}
	slices.Sort(lengths)
	return lengths[(len(lengths)-1)/2]/2 + lengths[len(lengths)/2]/2
}
