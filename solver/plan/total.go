package plan

import (
	"math"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/topology"
)

// KmOf adds up the [Lengths] of some links, given as indices. It reports false if one would be an estimate.
func KmOf(s *solver.Scenario, links []int) (km float64, known bool) {
	measure := s.Ruler(s.Links)
	isPlaced := topology.HasPositions(s)
	for _, i := range links {
		link := &s.Links[i]
		if !isPlaced && link.Length == nil && len(link.Route) < 2 { // an estimate would take a pass over all links
			return 0, false
		}
		length, estimated := measure(link)
		if estimated {
			return 0, false
		}
		km += length
	}
	return min(km, math.MaxFloat64), true
}
