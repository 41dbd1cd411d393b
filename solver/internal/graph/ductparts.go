package graph

import "slices"

// partsAround returns the sets at the ends of the edges of the duct that is being cut. The one that is kept
// is the hub's, or else one with most level-2 nodes: on a tie, that of the given node.
func (c *ductCuts) partsAround(duct, root int32) (kept int32, others []int32) {
	kept = c.find(root)
	for _, e := range c.edgesIn(duct) {
		others = append(others, c.find(c.in.Edges[e].U), c.find(c.in.Edges[e].V))
	}
	others = Union(others, nil)
	for _, part := range others {
		if !c.in.HasHub && c.sets[part].protected > c.sets[kept].protected {
			kept = part
		}
	}
	return kept, slices.DeleteFunc(others, func(part int32) bool { return part == kept })
}

// appendProtected adds the level-2 nodes of a set to a list, until that has so many.
func (c *ductCuts) appendProtected(nodes []int32, set int32, most int) []int32 {
	for v, left := c.sets[set].some, c.sets[set].protected; left > 0 && len(nodes) < most; left-- {
		nodes = append(nodes, v)
		v = c.sets[v].next
	}
	return nodes
}

// DuctClasses gives two level-2 nodes that all edges join the same number exactly if
// they stay joined after the cut of any duct that holds several edges.
func DuctClasses(in *Instance) []int32 {
	classes := make([]int32, len(in.Level))
	var c ductCuts
	var nodes []int32
	successor := []int32{0} // per class, the last one that split from it
	all, root := in.AllEdges(), in.Root()
	c.group(in, all)
	c.cutEach(in, all, func(duct, _ int32) bool {
		_, others := c.partsAround(duct, root)
		for _, part := range others {
			firstNew := int32(len(successor))
			nodes = c.appendProtected(nodes[:0], part, len(classes))
			for _, v := range nodes {
				if successor[classes[v]] < firstNew {
					successor[classes[v]] = int32(len(successor))
					successor = append(successor, 0)
				}
				classes[v] = successor[classes[v]]
			}
		}
		return true
	})
	return classes
}
