package plan

import "github.com/twinpath/twinpath/solver"

// Hub returns the index of the site that analysis is relative to: the one that
// s.Hub names, else the first of the highest level. It is -1 if there is no site.
func Hub(s *solver.Scenario) int {
	hub := -1
	for i := range s.Nodes {
		if s.Hub != "" && s.Nodes[i].ID == s.Hub {
			return i
		}
		if hub < 0 || s.Nodes[i].Require > s.Nodes[hub].Require {
			hub = i
		}
	}
	return hub
}
