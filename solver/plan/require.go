package plan

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/topology"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// RequireMax protects all sites that can be under the scenario's rules, and says what it did.
// Junctions stay optional. With hubs, each other site gets its level of [solver.Attainable].
//
// Without them, the largest block of the links that are not excluded (for link cuts only, their largest
// 2-edge-connected part) gets level 2, the rest of its component 1, and all else 0. Where ducts are
// avoided, it is the largest share of a block that no duct divides. On a tie, the block whose sites come
// first wins, and junctions do not count towards a size. Without any ring no site is protected, and the
// largest component gets 1. Where risks are accepted, the largest component gets 2.
func RequireMax(s *solver.Scenario) (notice string) {
	sites, isJunction := withoutJunctions(s)
	isHub := s.HubSet()
	sites = graph.Filter(sites, func(v int32) bool { return !isHub[s.Nodes[v].ID] })
	if len(sites) == 0 {
		return "There is no site to protect."
	}
	var levels []solver.Level
	var whyNone string
	if len(s.Hubs) > 0 {
		var err error
		levels, err = highestFromHubs(s, sites)
		if err != nil {
			return "No level was changed: " + err.Error() + "."
		}
	} else {
		levels, whyNone = highestAmongEachOther(s, sites, isJunction)
	}
	var count [3]int
	for _, v := range sites {
		s.Nodes[v].Require = levels[v]
		count[levels[v]]++
	}
	return describeLevels(s, count, whyNone)
}

func highestFromHubs(s *solver.Scenario, sites []int32) ([]solver.Level, error) {
	wish := *s
	wish.Nodes = slices.Clone(s.Nodes)
	for _, v := range sites {
		wish.Nodes[v].Require = solver.Protected
	}
	return solver.Attainable(&wish)
}

// highestAmongEachOther also returns why no site is protected, should that be so.
func highestAmongEachOther(s *solver.Scenario, sites []int32, isJunction []bool) ([]solver.Level, string) {
	network := topology.Of(s)
	edges := network.Select(func(e int) bool { return s.Links[e].Status != solver.Excluded })
	forest := network.Search(edges)
	component := topology.Components(forest)
	served := mostCommon(graph.Pick(component, sites), len(s.Nodes))
	rings := network.Rings(forest)
	ring := largest(network.SplitByDucts(s, edges, rings), isJunction)
	if s.Unavoidable == solver.AcceptRisks {
		ring = graph.Filter(sites, func(v int32) bool { return component[v] == served })
	}
	if ring != nil {
		served = component[ring[0]]
	}
	levels := make([]solver.Level, len(s.Nodes))
	for _, v := range sites {
		if component[v] == served {
			levels[v] = solver.Connected
		}
	}
	for _, v := range ring {
		levels[v] = solver.Protected
	}
	switch {
	case len(rings) == 0:
		return levels, ", as the links form no ring"
	case s.Ducts == solver.AvoidDucts:
		return levels, ", as no two lie on one ring that survives the cut of any duct"
	}
	return levels, ", as no two lie on one ring"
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

// describeLevels takes the number of sites at each level.
func describeLevels(s *solver.Scenario, count [3]int, whyNone string) string {
	unreached, connected, protected := count[solver.Optional], count[solver.Connected], count[solver.Protected]
	all, how := words.Count(unreached+connected+protected, "site"), ""
	if s.Unavoidable == solver.AcceptRisks {
		how = " as far as the links allow"
	}
	if unreached+connected == 0 {
		return fmt.Sprintf("All %s can be protected%s.", all, how)
	}
	notice := fmt.Sprintf("Protected %s of %s%s", words.Number(float64(protected)), all, how)
	if protected == 0 {
		notice = "No site can be protected" + whyNone
	}
	if connected > 0 {
		notice += fmt.Sprintf("; %s can only be connected", words.Count(connected, "site"))
	}
	if unreached > 0 {
		notice += fmt.Sprintf("; %s cannot be reached", words.Count(unreached, "site"))
	}
	if s.Limits != (solver.Limits{}) {
		notice += " within the limits"
	}
	return notice + "."
}
