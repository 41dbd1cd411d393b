package plan

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/topology"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// RequireMax protects all sites that can be, and says what it did. The largest
// block of the links that are not excluded (for link cuts only, their largest
// 2-edge-connected part) gets level 2, the rest of its component 1, and all else 0.
// On a tie, the block whose sites come first wins. Without any ring no site is
// protected, and the largest component gets 1.
func RequireMax(s *solver.Scenario) (notice string) {
	if len(s.Nodes) == 0 {
		return "There is no site to protect."
	}
	network := topology.Of(s)
	forest := network.Search(network.Select(func(e int) bool { return s.Links[e].Status != solver.Excluded }))
	component := topology.Components(forest)
	ring := largest(network.Rings(forest))
	served := mostCommon(component)
	if ring != nil {
		served = component[ring[0]]
	}
	reached := 0
	for v := range s.Nodes {
		s.Nodes[v].Require = solver.Optional
		if component[v] == served {
			s.Nodes[v].Require = solver.Connected
			reached++
		}
	}
	for _, v := range ring {
		s.Nodes[v].Require = solver.Protected
	}
	return describeLevels(len(ring), reached, len(s.Nodes))
}

func largest(sets [][]int32) (best []int32) {
	for _, set := range sets {
		if len(set) < len(best) {
			continue
		}
		slices.Sort(set)
		if len(set) > len(best) || slices.Compare(set, best) < 0 {
			best = set
		}
	}
	return best
}

func mostCommon(sites []int32) int32 {
	count := make([]int, len(sites))
	for _, v := range sites {
		count[v]++
	}
	return int32(slices.Index(count, slices.Max(count)))
}

func describeLevels(protected, reached, all int) string {
	if protected == all {
		return fmt.Sprintf("All %s can be protected.", words.Count(all, "site"))
	}
	notice := fmt.Sprintf("Protected %s of %s", words.Number(float64(protected)), words.Count(all, "site"))
	if protected == 0 {
		notice = "No site can be protected, as the links form no ring"
	}
	if reached > protected {
		notice += fmt.Sprintf("; %s can only be connected", words.Count(reached-protected, "site"))
	}
	if all > reached {
		notice += fmt.Sprintf("; %s cannot be reached", words.Count(all-reached, "site"))
	}
	return notice + "."
}
