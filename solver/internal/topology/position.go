package topology

import (
	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/geometry"
)

// HasPositions reports whether any site has a real position.
func HasPositions(s *solver.Scenario) bool {
	for v := range s.Nodes {
		if s.Nodes[v].Geo != nil || s.Nodes[v].Plane != nil {
			return true
		}
	}
	return false
}

// PositionOf returns where a site is, as a route would hold it, or nil. Degrees go first.
func PositionOf(site *solver.Node) []float64 {
	switch {
	case site.Geo != nil:
		return []float64{site.Geo.Lon, site.Geo.Lat}
	case site.Plane != nil:
		return []float64{site.Plane.X, site.Plane.Y}
	}
	return nil
}

// A Locator says where a site is, such that nearer sites get nearer points.
type Locator func(site *solver.Node) (point geometry.Vector, placed bool)

// RealPositions locates sites on the globe or on the plane, whichever most of them are on.
func RealPositions(s *solver.Scenario) Locator {
	globe := s.OnGlobe()
	return func(site *solver.Node) (point geometry.Vector, placed bool) {
		switch {
		case globe && site.Geo != nil:
			return geometry.OnSphere(site.Geo.Lon, site.Geo.Lat), true
		case !globe && site.Plane != nil:
			return geometry.Vector{site.Plane.X, site.Plane.Y}, true
		}
		return point, false
	}
}

// Drawn locates a site in the drawing.
func Drawn(site *solver.Node) (point geometry.Vector, placed bool) {
	if site.Draw == nil {
		return point, false
	}
	return geometry.Vector{site.Draw.X, site.Draw.Y}, true
}

// Among returns those of the sites that are placed, and their points.
func (locate Locator) Among(s *solver.Scenario, sites []int32) (placed []int32, points []geometry.Vector) {
	for _, v := range sites {
		if point, ok := locate(&s.Nodes[v]); ok {
			placed = append(placed, v)
			points = append(points, point)
		}
	}
	return placed, points
}
