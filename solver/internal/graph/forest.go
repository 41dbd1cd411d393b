package graph

import "slices"

// None stands for no node, no edge or no position.
const None int32 = -1

// A Forest is a depth-first search with low points, from which bridges, cut
// nodes and blocks can be read. The zero value is ready for Reset.
type Forest struct {
	Order []int32 // the nodes reached, each after its parent
	Nodes []Visit
}

// A Visit is what the search learnt of one node.
type Visit struct {
	Rank   int32 // position in Order, or None if the node was not reached
	Low    int32 // the least rank that the subtree touches without using Edge
	Parent int32 // None at a root
	Edge   int32 // to the parent
	next   int32 // how many arcs have been tried
}

// Reset forgets every tree and makes room for n nodes.
func (f *Forest) Reset(n int) {
	f.Order = slices.Grow(f.Order[:0], n)
	f.Nodes = Filled(f.Nodes, n, Visit{Rank: None})
}

// Skip makes later searches treat v as if it were not in the graph.
func (f *Forest) Skip(v int32) { f.Nodes[v].Rank = int32(len(f.Nodes)) }

// Grow adds the tree of root, which must not have been reached yet.
func (f *Forest) Grow(adjacency *Adjacency, root int32) {
	f.enter(root, None, None)
	for v := root; v != None; {
		visit := &f.Nodes[v]
		arcs := adjacency.At(v)
		if int(visit.next) == len(arcs) {
			v = visit.Parent
			if v != None {
				f.Nodes[v].Low = min(f.Nodes[v].Low, visit.Low)
			}
			continue
		}
		arc := arcs[visit.next]
		visit.next++
		switch rank := f.Nodes[arc.To].Rank; {
		case rank == None:
			f.enter(arc.To, v, arc.Edge)
			v = arc.To
		case arc.Edge != visit.Edge: // by edge, not by node: a parallel edge is a way back
			visit.Low = min(visit.Low, rank)
		}
	}
}

func (f *Forest) enter(v, parent, edge int32) {
	rank := int32(len(f.Order))
	f.Nodes[v] = Visit{Rank: rank, Low: rank, Parent: parent, Edge: edge}
	f.Order = append(f.Order, v)
}

// Reached reports whether v is in a tree.
func (f *Forest) Reached(v int32) bool { return f.Nodes[v].Rank != None }

// BelowBridge reports whether the edge from v to its parent is a bridge.
func (f *Forest) BelowBridge(v int32) bool {
	visit := f.Nodes[v]
	return visit.Parent != None && visit.Low > f.Nodes[visit.Parent].Rank
}

// StartsBlock reports whether the subtree of v meets the rest only at v's parent.
func (f *Forest) StartsBlock(v int32) bool {
	visit := f.Nodes[v]
	return visit.Parent != None && visit.Low >= f.Nodes[visit.Parent].Rank
}

// Search returns the forest of some edges, over all nodes.
func Search(in *Instance, edges []int32) *Forest {
	var adjacency Adjacency
	adjacency.Build(in, edges)
	f := new(Forest)
	f.Reset(len(in.Level))
	for v := range int32(len(in.Level)) {
		if !f.Reached(v) {
			f.Grow(&adjacency, v)
		}
	}
	return f
}

// Bridges returns those of the edges that lie on no cycle.
func Bridges(in *Instance, edges []int32) (bridges []int32) {
	f := Search(in, edges)
	for _, v := range f.Order {
		if f.BelowBridge(v) {
			bridges = append(bridges, f.Nodes[v].Edge)
		}
	}
	return bridges
}
