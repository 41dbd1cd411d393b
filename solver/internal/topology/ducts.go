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
	_, edgesIn := graph.GroupByDuct(in.AllEdges(), func(e int32) []string { return s.Links[edges[e]].Risks })
	for duct, inside := range edgesIn {
		in.PutInDuct(duct, inside)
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
