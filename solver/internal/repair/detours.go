package repair

import "github.com/twinpath/twinpath/solver/internal/graph"

// A detour is what the tester knows of the subtree below a node of the core, without rerouting it.
// The subtree can always be served from its top, after going round a ring. Where even that is
// within the limit, a failure need not be tried.
type detour struct {
	rank int32 // among the members of the core
	// deepest is the distance of its farthest protected node, or -1 if it has none.
	deepest int64
	// These are the shortest rings, from the root over one cross edge and back, of which only
	// one side passes the edge to the node's parent, or the parent itself.
	pastEdge, pastParent int64
}

func (t *tester) findDetours() {
	nodes, detours, distance := t.core.nodes, t.detours, t.best.distance
	for rank, v := range t.core.members {
		detours[v] = detour{rank: int32(rank), deepest: -1, pastEdge: far, pastParent: far}
		if t.in.Level[v] == 2 {
			detours[v].deepest = distance[v]
		}
	}
	for rank := len(t.core.members) - 1; rank > 0; rank-- {
		v := t.core.members[rank]
		above := &detours[nodes[v].parent]
		above.deepest = max(above.deepest, detours[v].deepest)
	}
	t.best.work += 6 * len(t.core.members)
	for _, e := range t.core.cross {
		if t.isLate() {
			return
		}
		t.noteRing(e)
	}
}

// noteRing goes up from both ends of a cross edge until they meet.
func (t *tester) noteRing(e int32) {
	nodes, detours := t.core.nodes, t.detours
	u, v := t.in.Edges[e].U, t.in.Edges[e].V
	length := t.best.distance[u] + t.best.gauge.along[e] + t.best.distance[v]
	belowU, belowV, work := graph.None, graph.None, 10
	for ; u != v; work += 6 {
		if detours[u].rank < detours[v].rank {
			u, v, belowU, belowV = v, u, belowV, belowU
		}
		detours[u].pastEdge = min(detours[u].pastEdge, length)
		if belowU != graph.None {
			detours[belowU].pastParent = min(detours[belowU].pastParent, length)
		}
		u, belowU = nodes[u].parent, u
	}
	t.count(work)
}

// isServedBy reports whether going round a ring of the given length keeps all below v within the limit.
func (t *tester) isServedBy(ring int64, v int32) bool {
	g, deepest := t.best.gauge, t.detours[v].deepest
	return deepest < 0 || ring < far && ring+g.into[v]+deepest-2*t.best.distance[v] <= g.backup
}
