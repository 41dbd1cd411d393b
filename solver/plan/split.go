package plan

import (
	"math"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/round"
)

// Split returns an optional junction with the given id, and the two links through it
// that can take the place of one link. It does not change s.
//
// The junction lies at the middle point of the link's route, or else half way between
// its sites. It has no position unless both sites have a real one. The halves share
// the link's stated length and its cost, but a cost by measured length is computed anew.
// They keep all its other fields.
func Split(s *solver.Scenario, link solver.Link, id string) (junction solver.Node, halves [2]solver.Link) {
	r := splitter{scenario: s, globe: s.OnGlobe()}
	source, placedSource := r.position(link.Source)
	target, placedTarget := r.position(link.Target)
	halves = halve(link, id)

	var middle []float64
	if len(link.Route) >= 2 {
		route := r.forwards(link)
		if len(route) == 2 {
			route = slices.Insert(route, 1, r.halfWay(route[0], route[1]))
		}
		at := len(route) / 2
		middle = route[at]
		halves[0].Route = slices.Clip(route[:at+1])
		halves[1].Route = route[at:]
	}

	junction = solver.Node{ID: id, Require: solver.Optional}
	if placedSource && placedTarget {
		if middle == nil || r.globe && !geometry.FitDegrees(link.Route) {
			middle = r.halfWay(source, target)
		}
		r.place(&junction, middle)
	}
	if link.CostFrom == solver.CostByLength {
		with := *s
		with.Nodes = append(slices.Clip(s.Nodes), junction)
		RepriceLinks(&with, halves[:])
	}
	return junction, halves
}

// halve shares out all of a link but its route.
func halve(link solver.Link, junction string) [2]solver.Link {
	link.Route = nil
	halves := [2]solver.Link{link, link}
	halves[0].Target = junction
	halves[1].Source = junction
	roundCost := round.Cents
	if FollowsLength(link) {
		roundCost = round.Cost
	}
	halves[0].Cost, halves[1].Cost = shares(link.Cost, roundCost)
	halves[0].Length, halves[1].Length = shares(link.Length, round.Km)
	if link.ID != "" {
		for i := range halves {
			halves[i].ID += "." + strconv.Itoa(i+1)
		}
	}
	return halves
}

// shares returns two amounts that add up to one. The first is rounded.
func shares(amount *float64, rounded func(float64) float64) (first, second *float64) {
	if amount == nil {
		return nil, nil
	}
	half := min(rounded(*amount/2), *amount)
	return new(half), new(max(solver.Total(*amount, -half), 0))
}

// A splitter finds the middle of a link, on the globe or on a plane.
type splitter struct {
	scenario *solver.Scenario
	globe    bool
}

// forwards returns a copy of the link's route, in the direction that puts its ends nearest to their sites.
func (r splitter) forwards(link solver.Link) [][]float64 {
	route := slices.Clone(link.Route)
	if r.globe && !geometry.FitDegrees(route) {
		return route
	}
	measure := r.scenario.Ruler(nil)
	away := func(id string, point []float64) float64 {
		site, placed := r.position(id)
		if !placed {
			return 0
		}
		km, _ := measure(&solver.Link{Route: [][]float64{site, point}})
		return km
	}
	first, last := route[0], route[len(route)-1]
	if away(link.Source, last)+away(link.Target, first) < away(link.Source, first)+away(link.Target, last) {
		slices.Reverse(route)
	}
	return route
}

// position returns where a site is, as a route would hold it.
func (r splitter) position(id string) (point []float64, placed bool) {
	at := slices.IndexFunc(r.scenario.Nodes, func(site solver.Node) bool { return site.ID == id })
	if at < 0 {
		return nil, false
	}
	switch site := &r.scenario.Nodes[at]; {
	case r.globe && site.Geo != nil:
		return []float64{site.Geo.Lon, site.Geo.Lat}, true
	case !r.globe && site.Plane != nil:
		return []float64{site.Plane.X, site.Plane.Y}, true
	}
	return nil, false
}

func (r splitter) place(site *solver.Node, point []float64) {
	if r.globe {
		site.Geo = &solver.LonLat{Lon: point[0], Lat: point[1]}
	} else {
		site.Plane = &solver.Point{X: point[0], Y: point[1]}
	}
}

// halfWay returns the middle of a great circle, or of a straight line.
func (r splitter) halfWay(a, b []float64) []float64 {
	if !r.globe || !geometry.FitDegrees([][]float64{a, b}) {
		return []float64{round.Millionths(a[0]/2 + b[0]/2), round.Millionths(a[1]/2 + b[1]/2)}
	}
	p, q := geometry.OnSphere(a[0], a[1]), geometry.OnSphere(b[0], b[1])
	x, y, z := p[0]+q[0], p[1]+q[1], p[2]+q[2]
	const degrees = 180 / math.Pi
	lon, lat := math.Atan2(y, x)*degrees, math.Atan2(z, math.Hypot(x, y))*degrees
	return []float64{round.Millionths(lon), round.Millionths(lat)}
}
