// Package topology numbers a scenario's sites and links for the graph searches.
package topology

import (
	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A Network is a valid scenario as a graph: node v is site v and edge e is link e.
// Its edges have no costs. Searches take the edges that [Network.Select] lists.
type Network struct {
	graph.Instance
	Site map[string]int32 // by id
}

// Of numbers a scenario.
func Of(s *solver.Scenario) *Network {
	n := &Network{Site: make(map[string]int32, len(s.Nodes))}
	n.NodeDisjoint = s.Connectivity != solver.EdgeDisjoint
	n.Level = make([]uint8, len(s.Nodes))
	for v := range s.Nodes {
		n.Site[s.Nodes[v].ID] = int32(v)
		n.Level[v] = uint8(s.Nodes[v].Require)
	}
	n.Edges = make([]graph.Edge, len(s.Links))
	for e := range s.Links {
		n.Edges[e] = graph.Edge{U: n.Site[s.Links[e].Source], V: n.Site[s.Links[e].Target]}
	}
	return n
}

// Select lists the wanted links, but for self-loops, which help nothing.
func (n *Network) Select(wanted func(link int) bool) []int32 {
	var edges []int32
	for e, edge := range n.Edges {
		if edge.U != edge.V && wanted(e) {
			edges = append(edges, int32(e))
		}
	}
	return edges
}

// Search returns the depth-first forest of the edges, over all sites.
func (n *Network) Search(edges []int32) *graph.Forest { return graph.Search(&n.Instance, edges) }

// Components gives each site the root of its tree.
func Components(forest *graph.Forest) []int32 {
	roots := make([]int32, len(forest.Nodes))
	for _, v := range forest.Order {
		roots[v] = v
		if parent := forest.Nodes[v].Parent; parent != graph.None {
			roots[v] = roots[parent]
		}
	}
	return roots
}

// Rings returns the largest sets of two or more sites that can all be protected
// together: the blocks that are not bridges or, for link cuts only, the
// 2-edge-connected parts. Two blocks can share a site.
func (n *Network) Rings(forest *graph.Forest) [][]int32 {
	var rings [][]int32
	home := graph.Filled(nil, len(n.Level), graph.None) // the ring that holds the link to the parent
	for _, v := range forest.Order {
		parent := forest.Nodes[v].Parent
		if parent == graph.None || forest.BelowBridge(v) {
			continue
		}
		home[v] = home[parent]
		if home[v] == graph.None || n.NodeDisjoint && forest.StartsBlock(v) {
			home[v] = int32(len(rings))
			rings = append(rings, []int32{parent})
			if !n.NodeDisjoint {
				home[parent] = home[v]
			}
		}
		rings[home[v]] = append(rings[home[v]], v)
	}
	return rings
}
