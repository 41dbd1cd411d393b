package graph

// Blocks are the maximal 2-connected subgraphs and the bridges of a forest's
// graph, numbered so that each comes after the block above it.
type Blocks struct {
	// Home gives each node's block: the one that holds the edge to its parent.
	// It is None for roots and for nodes that were not reached.
	Home []int32
	// Head gives each block's first node below its top, which is that node's parent.
	Head []int32

	start []int32
	edges []int32
}

// FindBlocks groups the edges that the forest reached into blocks.
func FindBlocks(in *Instance, edges []int32, forest *Forest) *Blocks {
	b := &Blocks{Home: Filled(nil, len(in.Level), None)}
	for _, v := range forest.Order {
		if forest.StartsBlock(v) {
			b.Home[v] = int32(len(b.Head))
			b.Head = append(b.Head, v)
		} else if parent := forest.Nodes[v].Parent; parent != None {
			b.Home[v] = b.Home[parent]
		}
	}
	b.start, b.edges = GroupBy(edges, len(b.Head), func(e int32) int32 {
		deeper := in.Edges[e].U
		if other := in.Edges[e].V; forest.Nodes[other].Rank > forest.Nodes[deeper].Rank {
			deeper = other
		}
		return b.Home[deeper]
	})
	return b
}

// Edges returns the edges of a block.
func (b *Blocks) Edges(block int32) []int32 { return b.edges[b.start[block]:b.start[block+1]] }

// GroupBy sorts items by a key below groups, keeping their order and dropping
// those whose key is None. Group g is sorted[start[g]:start[g+1]].
func GroupBy(items []int32, groups int, key func(int32) int32) (start, sorted []int32) {
	start = make([]int32, groups+2)
	for _, item := range items {
		if g := key(item); g != None {
			start[g+2]++
		}
	}
	for g := 2; g < len(start); g++ {
		start[g] += start[g-1]
	}
	sorted = make([]int32, start[groups+1])
	for _, item := range items {
		if g := key(item); g != None {
			sorted[start[g+1]] = item
			start[g+1]++
		}
	}
	return start[:groups+1], sorted
}
