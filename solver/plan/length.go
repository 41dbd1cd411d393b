// Package plan prepares a scenario for solving: it measures links, prices them by
// length, suggests and splits links, and sets the highest levels that can be met.
// Its functions expect a scenario that passes [solver.Scenario.Validate].
package plan

import "github.com/twinpath/twinpath/solver"

// A Length is how long a link is. It does not include the scenario's detour factor.
type Length struct {
	Km        float64
	Estimated bool // nothing says how long the link is, and Km is a guess
}

// Lengths returns the length of each link, as [solver.Scenario.Ruler] measures it.
func Lengths(s *solver.Scenario) []Length {
	measure := s.Ruler(s.Links)
	lengths := make([]Length, len(s.Links))
	for i := range s.Links {
		lengths[i].Km, lengths[i].Estimated = measure(&s.Links[i])
	}
	return lengths
}

// OnGlobe is [solver.Scenario.OnGlobe].
func OnGlobe(s *solver.Scenario) bool { return s.OnGlobe() }

// A ruler measures links.
type ruler = func(*solver.Link) (km float64, estimated bool)
