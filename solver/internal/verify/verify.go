// Package verify has the last word on every design. It imports nothing from the
// optimisers and uses another method, so that they are unlikely to share a fault:
// where they compare low points, it grows a spanning forest breadth first and
// unites the tree links that lie on a common cycle.
package verify

import "errors"

// The ways in which a design can fail.
var (
	ErrCutOff      = errors.New("a required site is cut off")
	ErrUnprotected = errors.New("one failure parts two protected sites")
)

// Design returns nil if the links give every two sites as many disjoint paths as
// the lower of their levels. It takes nearly linear time.
func Design(level []uint8, links [][2]int32, nodeDisjoint bool) error {
	root := -1
	for v := range level {
		if level[v] > 0 && (root < 0 || level[v] > level[root]) {
			root = v
		}
	}
	if root < 0 {
		return nil
	}
	t := grow(len(level), links, int32(root))
	for v := range level {
		if level[v] > 0 && t.depth[v] == 0 {
			return ErrCutOff
		}
	}
	if level[root] == 2 && !t.protects(level, t.cycles(links), nodeDisjoint) {
		return ErrUnprotected
	}
	return nil
}

// A tree spans the root's component. A node other than the root also stands for
// the tree link above it.
type tree struct {
	order  []int32
	parent []int32
	link   []int32
	depth  []int32 // 1 at the root, 0 outside the tree
}

func grow(n int, links [][2]int32, root int32) *tree {
	// The ends of link l are 2l and 2l+1. Each node has a list of its own, stored plus one.
	first := make([]int32, n)
	next := make([]int32, 2*len(links))
	for end := range next {
		v := links[end/2][end%2]
		next[end] = first[v]
		first[v] = int32(end) + 1
	}
	lists := make([]int32, 4*n)
	t := &tree{parent: lists[:n], link: lists[n : 2*n], depth: lists[2*n : 3*n], order: append(lists[3*n:3*n], root)}
	t.depth[root] = 1
	t.link[root] = -1
	for i := 0; i < len(t.order); i++ {
		v := t.order[i]
		for end := first[v] - 1; end >= 0; end = next[end] - 1 {
			if w := links[end/2][1-end%2]; t.depth[w] == 0 {
				t.parent[w] = v
				t.link[w] = end / 2
				t.depth[w] = t.depth[v] + 1
				t.order = append(t.order, w)
			}
		}
	}
	return t
}

// A grouping unites the tree links of each block. A group's leader is one of its highest links.
type grouping struct {
	leader  []int32
	onCycle []bool // per leader
}

func (g grouping) find(v int32) int32 {
	for g.leader[v] != v {
		g.leader[v] = g.leader[g.leader[v]]
		v = g.leader[v]
	}
	return v
}

// cycles walks up from both ends of every link outside the tree until they meet.
func (t *tree) cycles(links [][2]int32) grouping {
	g := grouping{leader: make([]int32, len(t.depth)), onCycle: make([]bool, len(t.depth))}
	for v := range g.leader {
		g.leader[v] = int32(v)
	}
	var passed []int32
	for l, ends := range links {
		u, v := ends[0], ends[1]
		if u == v || t.depth[u] == 0 || t.link[u] == int32(l) || t.link[v] == int32(l) {
			continue
		}
		passed = passed[:0]
		for u != v {
			if t.depth[u] < t.depth[v] {
				u, v = v, u
			}
			group := g.find(u)
			passed = append(passed, group)
			if t.depth[v] > 1 && g.find(v) == group {
				break
			}
			u = t.parent[group]
		}
		highest := passed[0]
		for _, group := range passed {
			if t.depth[group] < t.depth[highest] {
				highest = group
			}
		}
		for _, group := range passed {
			g.leader[group] = highest
		}
		g.onCycle[highest] = true
	}
	return g
}

// protects tests the tree paths from the root to the protected nodes. Each of
// their links must lie on a cycle, and in node mode all must lie in one block.
func (t *tree) protects(level []uint8, g grouping, nodeDisjoint bool) bool {
	needed := make([]bool, len(level))
	block := int32(-1)
	for i := len(t.order) - 1; i > 0; i-- {
		v := t.order[i]
		if level[v] < 2 && !needed[v] {
			continue
		}
		group := g.find(v)
		if !g.onCycle[group] || nodeDisjoint && block >= 0 && group != block {
			return false
		}
		needed[t.parent[v]] = true
		block = group
	}
	return true
}
