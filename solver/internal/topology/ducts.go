package topology

import (
	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// SplitByDucts divides some [Network.Rings] of the given edges into the sets of sites
// that also stay joined after the cut of any duct. That changes nothing unless the scenario avoids ducts.
func (n *Network) SplitByDucts(s *solver.Scenario, edges []int32, rings [][]int32) (sets [][]int32) {
	if s.Ducts != solver.AvoidDucts || len(rings) == 0 {
		return rings
	}
	in := n.Part(edges).WithLevels(graph.Filled(nil, len(n.Level), uint8(solver.Protected)))
	in.Ducts = make([][]int32, len(edges))
	numbers := map[string]int32{}
	for e, link := range edges {
		for _, name := range s.Links[link].Risks {
			if _, known := numbers[name]; !known {
				numbers[name] = int32(len(numbers))
			}
			in.Ducts[e] = append(in.Ducts[e], numbers[name])
		}
	}
	classes := graph.DuctClasses(in)
	for _, ring := range rings {
		place := map[int32]int{}
		for _, v := range ring {
			if _, known := place[classes[v]]; !known {
				place[classes[v]] = len(sets)
				sets = append(sets, nil)
			}
			sets[place[classes[v]]] = append(sets[place[classes[v]]], v)
		}
	}
	return sets
}
