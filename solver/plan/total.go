package plan

import (
	"math"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/topology"
)

// KmOf adds up the [Lengths] of some links, given as indices. It reports false if one would be an estimate.
func KmOf(s *solver.Scenario, links []int) (km float64, known bool) {
	r := &ruler{scenario: s, globe: OnGlobe(s)}
	for _, i := range links {
		link := &s.Links[i]
		if r.sites == nil && link.Length == nil && len(link.Route) < 2 {
			if !topology.HasPositions(s) {
				return 0, false
			}
			r = newRuler(s, s.Links)
		}
		length, known := r.measure(link)
		if !known {
			return 0, false
		}
		km += length
	}
	return min(km, math.MaxFloat64), true
}
