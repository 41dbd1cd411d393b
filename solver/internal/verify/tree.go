package verify

// A tree spans the root's component. A node other than the root also stands for
// the tree link above it.
type tree struct {
	order  []int32
	parent []int32
	link   []int32
	depth  []int32 // 1 at the root, 0 outside the tree

	// The ends of link l are 2l and 2l+1. Each node has a list of its own, stored plus one.
	first, next []int32
}

func grow(n int, links [][2]int32, root int32) *tree {
	first := make([]int32, n)
	next := make([]int32, 2*len(links))
	for end := range next {
		v := links[end/2][end%2]
		next[end] = first[v]
		first[v] = int32(end) + 1
	}
	lists := make([]int32, 4*n)
	t := &tree{parent: lists[:n], link: lists[n : 2*n], depth: lists[2*n : 3*n], order: append(lists[3*n:3*n], root)}
	t.first, t.next = first, next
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
