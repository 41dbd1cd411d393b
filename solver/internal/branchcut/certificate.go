package branchcut

import "github.com/twinpath/twinpath/solver/internal/graph"

// unusable is the reduced cost of a column that is ruled out. Two of them add up without overflow.
const unusable int64 = 1 << 61

// A certificate says that a design of usable columns costs at least value, plus
// the positive reduced costs of its columns. All are in units of 2^-shift.
type certificate struct {
	shift   int
	value   int64
	reduced []int64 // per column of the model
}

func (c *certificate) bound() int64 { return (c.value + 1<<c.shift - 1) >> c.shift }

func (s *Search) raiseBound(c *certificate) { s.bound = max(s.bound, c.bound()) }

// eliminate rules out the columns that no better design can afford. A design that
// uses a column also pays for the paths that it lies on: a ring edge has two to
// the root, and a tree arc has one from the root and one on to a connected node.
// The best design's edges stay, so that the relaxation stays feasible.
func (s *Search) eliminate(c *certificate) {
	budget := (s.cost-1)<<c.shift - c.value
	if budget < 0 || budget >= unusable/4 {
		return
	}
	edges := s.usableEdges()
	paths := cheapestPaths{Search: s, proof: c, budget: budget}
	s.queue.Clear()
	s.adjacency.Build(s.in, edges)
	var byRing, fromRoot, toLeaf []int64
	if s.hasRings() {
		byRing = paths.from([]int32{s.root}, func(e, _, _ int32) int64 { return paths.price(ringColumn(e)) })
	}
	if s.hasTrees() {
		fromRoot = paths.from([]int32{s.root}, func(e, _, to int32) int64 {
			return min(paths.price(ringColumn(e)), paths.price(s.treeColumn(e, to)))
		})
		toLeaf = paths.from(s.terminal[1], func(e, from, _ int32) int64 { return paths.price(s.treeColumn(e, from)) })
	}
	inBest := s.edgeSet(s.best)
	for _, e := range edges {
		edge := s.in.Edges[e]
		if inBest[e] {
			continue
		}
		if column := ringColumn(e); s.usable[column] {
			s.usable[column] = byRing[edge.U]+paths.price(column)+byRing[edge.V] <= budget
		}
		for _, into := range [2]int32{edge.U, edge.V} {
			if column := s.treeColumn(e, into); s.usable[column] {
				s.usable[column] = fromRoot[edge.Other(into)]+paths.price(column)+toLeaf[into] <= budget
			}
		}
	}
}

// cheapestPaths measures by reduced costs, up to just beyond a budget.
type cheapestPaths struct {
	*Search
	proof  *certificate
	budget int64
}

func (p *cheapestPaths) price(column int32) int64 {
	if !p.usable[column] {
		return p.budget + 1
	}
	return min(max(p.proof.reduced[column], 0), p.budget+1)
}

func (p *cheapestPaths) from(sources []int32, price func(e, from, to int32) int64) []int64 {
	distance := graph.Filled(nil, len(p.in.Level), p.budget+1)
	for _, v := range sources {
		distance[v] = 0
		p.queue.Push(v, 0)
	}
	for p.queue.Len() > 0 {
		v, reached := p.queue.Pop()
		if reached > distance[v] {
			continue
		}
		p.spend(40 + 15*len(p.adjacency.At(v)))
		for _, arc := range p.adjacency.At(v) {
			if further := reached + price(arc.Edge, v, arc.To); further < distance[arc.To] {
				distance[arc.To] = further
				p.queue.Push(arc.To, further)
			}
		}
	}
	return distance
}
