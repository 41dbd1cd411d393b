package topology

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
)

// Junctions marks the nodes that are only there for lines to meet. One that was
// given a level counts as a site, and so do all if there is no other site.
func Junctions(s *solver.Scenario) []bool {
	isJunction := make([]bool, len(s.Nodes))
	for v := range s.Nodes {
		isJunction[v] = s.Nodes[v].Junction && s.Nodes[v].Require == solver.Optional
	}
	if !slices.Contains(isJunction, false) {
		clear(isJunction)
	}
	return isJunction
}
