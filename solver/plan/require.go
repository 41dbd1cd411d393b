package plan

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/topology"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// RequireMax protects all sites that can be, and says what it did. The largest
// block of the links that are not excluded (for link cuts only, their largest
// 2-edge-connected part) gets level 2, the rest of its component 1, and all else 0.
// On a tie, the block whose sites come first wins. Without any ring no site is
// protected, and the largest component gets 1. Junctions stay optional, and do not
// count towards a size.
func RequireMax(s *solver.Scenario) (notice string) {
	if len(s.Nodes) == 0 {
		return "There is no site to protect."
	}
	network := topology.Of(s)
	forest := network.Search(network.Select(func(e int) bool { return s.Links[e].Status != solver.Excluded }))
	component := topology.Components(forest)
	sites, isJunction := withoutJunctions(s)
	rings := network.Rings(forest)
	ring := largest(rings, isJunction)
	served := mostCommon(graph.Pick(component, sites), len(s.Nodes))
	if ring != nil {
		served = component[ring[0]]
	}
	reached := 0
	for _, v := range sites {
		s.Nodes[v].Require = solver.Optional
		if component[v] == served {
			s.Nodes[v].Require = solver.Connected
			reached++
		}
	}
	for _, v := range ring {
		s.Nodes[v].Require = solver.Protected
	}
	return describeLevels(len(ring), reached, len(sites), len(rings) > 0)
}

func withoutJunctions(s *solver.Scenario) (sites []int32, isJunction []bool) {
	isJunction = s.Junctions()
	for v := range int32(len(s.Nodes)) {
		if !isJunction[v] {
			sites = append(sites, v)
		}
	}
	return sites, isJunction
}

// largest returns the sites of the ring that has most, if that is two or more.
func largest(rings [][]int32, isJunction []bool) (best []int32) {
	for _, ring := range rings {
		sites := slices.DeleteFunc(ring, func(v int32) bool { return isJunction[v] })
		if len(sites) < max(len(best), 2) {
			continue
		}
		slices.Sort(sites)
		if len(sites) > len(best) || slices.Compare(sites, best) < 0 {
			best = sites
		}
	}
	return best
}

func mostCommon(numbers []int32, limit int) int32 {
	count := make([]int, limit)
	for _, v := range numbers {
		count[v]++
	}
	return int32(slices.Index(count, slices.Max(count)))
}

func describeLevels(protected, reached, all int, hasRings bool) string {
	if protected == all {
		return fmt.Sprintf("All %s can be protected.", words.Count(all, "site"))
	}
	notice := fmt.Sprintf("Protected %s of %s", words.Number(float64(protected)), words.Count(all, "site"))
	if protected == 0 && hasRings {
		notice = "No site can be protected, as no two lie on one ring"
	} else if protected == 0 {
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
