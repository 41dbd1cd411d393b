// Package course holds the routes of a scenario's links in metres. It finds what
// lies near a point or a route, and cuts links into pieces and joins them again.
package course

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/geometry"
)

// Touching is how many metres apart two points can be and still be one. It covers degrees with six decimals.
const Touching = 0.12

const (
	earthMetres = 1000 * geometry.EarthRadius
	// A chord of this many metres lies at most 8 cm below the ground.
	longestChord = 2000
	mostChords   = 256 // for one step of a route
)

// A Space turns positions into points in metres, and back.
type Space struct {
	metresPerUnit float64 // 0 on the globe
}

// SpaceOf returns the globe, or the plane that the scenario lies on.
func SpaceOf(s *solver.Scenario) Space {
	if s.OnGlobe() {
		return Space{}
	}
	return Space{metresPerUnit: 1000 * cmp.Or(s.KmPerUnit, 1)}
}

func (sp Space) isGlobe() bool { return sp.metresPerUnit == 0 }

// PositionOf returns where a site is, as a route would hold it, or nil if it is not in this space.
func (sp Space) PositionOf(site *solver.Node) []float64 {
	switch {
	case sp.isGlobe() && site.Geo != nil:
		return []float64{site.Geo.Lon, site.Geo.Lat}
	case !sp.isGlobe() && site.Plane != nil:
		return []float64{site.Plane.X, site.Plane.Y}
	}
	return nil
}

// Place puts a site at a position.
func (sp Space) Place(site *solver.Node, position []float64) {
	if sp.isGlobe() {
		site.Geo = &solver.LonLat{Lon: position[0], Lat: position[1]}
	} else {
		site.Plane = &solver.Point{X: position[0], Y: position[1]}
	}
}

// Point returns a position in metres.
func (sp Space) Point(position []float64) geometry.Vector {
	if sp.isGlobe() {
		return geometry.OnSphere(position[0], position[1]).Times(earthMetres)
	}
	return geometry.Vector{position[0], position[1]}.Times(sp.metresPerUnit)
}

// Between returns the metres in a straight line between two positions.
func (sp Space) Between(p, q []float64) float64 {
	return 1000 * geometry.KmBetween(p, q, sp.metresPerUnit/1000)
}

// position is rounded to a centimetre or less, as people read it.
func (sp Space) position(p geometry.Vector) []float64 {
	x, y, steps := math.Atan2(p[1], p[0])*180/math.Pi, math.Atan2(p[2], math.Hypot(p[0], p[1]))*180/math.Pi, 1e7
	if !sp.isGlobe() {
		x, y = p[0]/sp.metresPerUnit, p[1]/sp.metresPerUnit
		steps = math.Pow(10, math.Ceil(math.Log10(sp.metresPerUnit))+3)
	}
	return []float64{math.Round(x*steps) / steps, math.Round(y*steps) / steps}
}

// up points away from the ground.
func (sp Space) up(p geometry.Vector) geometry.Vector {
	if sp.isGlobe() {
		return p.Unit()
	}
	return geometry.Vector{0, 0, 1}
}

// holds reports whether a position can be measured. A plane ends where squares would overflow.
func (sp Space) holds(p []float64) bool {
	if sp.isGlobe() {
		return math.Abs(p[0]) <= 360 && math.Abs(p[1]) <= 90
	}
	return max(math.Abs(p[0]), math.Abs(p[1]))*sp.metresPerUnit < 1e15
}

// A Course is the way that a link takes, from its source to its target.
type Course struct {
	Route [][]float64
	space Space
	knots []knot
}

// A knot is a vertex of the route, or a point on a long step that keeps the course on the ground.
type knot struct {
	point  geometry.Vector
	along  float64
	vertex int // of the route: the last one up to here
}

// Of returns the course of a link between two sites: its route, or else the straight
// line. It is nil if neither is known.
func (sp Space) Of(link *solver.Link, source, target *solver.Node) *Course {
	from, to := sp.PositionOf(source), sp.PositionOf(target)
	route := link.Route
	if len(route) < 2 {
		route = [][]float64{from, to}
	}
	if slices.ContainsFunc(route, func(p []float64) bool { return p == nil || !sp.holds(p) }) {
		return nil
	}
	if sp.isBackwards(route, from, to) {
		route = slices.Clone(route)
		slices.Reverse(route)
	}
	c := &Course{Route: route, space: sp, knots: make([]knot, 1, len(route))}
	c.knots[0].point = sp.Point(route[0])
	for vertex := 1; vertex < len(route); vertex++ {
		c.stepTo(sp.Point(route[vertex]), vertex)
	}
	return c
}

// isBackwards reports whether a route's ends are nearer to the sites, which may be nil, the other way round.
func (sp Space) isBackwards(route [][]float64, from, to []float64) bool {
	first, last := route[0], route[len(route)-1]
	if from != nil && slices.Equal(first[:2], from) {
		return false
	}
	away := func(site, end []float64) float64 {
		if site == nil {
			return 0
		}
		return sp.Between(site, end)
	}
	return away(from, last)+away(to, first) < away(from, first)+away(to, last)
}

func (c *Course) stepTo(end geometry.Vector, vertex int) {
	add := func(point geometry.Vector, vertex int) {
		last := c.knots[len(c.knots)-1]
		c.knots = append(c.knots, knot{point, last.along + point.Minus(last.point).Norm(), vertex})
	}
	start := c.knots[len(c.knots)-1].point
	if c.space.isGlobe() {
		chords := min(math.Ceil(end.Minus(start).Norm()/longestChord), mostChords)
		for i := 1.0; i < chords; i++ {
			if below := start.Towards(end, i/chords); below.Norm() > 1 { // the antipodes have no way between them
				add(below.Unit().Times(earthMetres), vertex-1)
			}
		}
	}
	add(end, vertex)
}

// Metres returns the length.
func (c *Course) Metres() float64 { return c.knots[len(c.knots)-1].along }

// segment returns the one that starts at a knot.
func (c *Course) segment(at int) Segment {
	a, b := &c.knots[at], &c.knots[at+1]
	return Segment{start: a.point, end: b.point, From: a.along, To: b.along}
}

// segmentAt returns the knot after which so many metres are reached.
func (c *Course) segmentAt(along float64) int {
	return min(sort.Search(len(c.knots)-1, func(at int) bool { return c.knots[at+1].along >= along }), len(c.knots)-2)
}

// PositionAt returns the position so many metres from the start. A vertex that it touches stands for it.
func (c *Course) PositionAt(along float64) []float64 {
	at := c.segmentAt(along)
	for _, near := range []int{at, at + 1} {
		isVertex := near == 0 || c.knots[near-1].vertex != c.knots[near].vertex
		if isVertex && math.Abs(c.knots[near].along-along) <= Touching/10 {
			return c.Route[c.knots[near].vertex][:2:2]
		}
	}
	return c.space.position(c.segment(at).At(along))
}

// MetresTo returns the distance to a point, by a look at every segment.
func (c *Course) MetresTo(p geometry.Vector) float64 {
	least := math.Inf(1)
	for at := range len(c.knots) - 1 {
		_, metres := c.segment(at).Foot(p)
		least = min(least, metres)
	}
	return least
}
