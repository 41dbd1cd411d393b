package branchcut

import "github.com/twinpath/twinpath/solver/internal/graph"

// A columnFilter rules out columns for the whole search.
type columnFilter struct {
	model  *model
	best   incumbent
	ledger *ledger
	walk   *walk
}

// ruleOutUnaffordable rules out the columns that no better design can afford. A design
// that uses a column also pays for the paths that it lies on: a ring edge has two to
// the root, and a tree arc has one from the root and one on to a connected node.
// The best design's edges stay, so that the relaxation stays feasible.
func (f *columnFilter) ruleOutUnaffordable(proof *certificate) {
	m := f.model
	budget := proof.budget(f.best.cost())
	if budget < 0 || budget >= unaffordable/4 {
		return
	}
	edges := m.usableEdges()
	f.walk.edges.Build(m.in, edges)
	paths := cheapestPaths{walk: f.walk, ledger: f.ledger, usable: m.usable, reduced: proof.reduced, budget: budget}
	var byRing, fromRoot, toLeaf []int64
	switch {
	case m.needsLoops || m.in.Accepts: // a ring need not reach the root, nor its two ways there be apart
		byRing = make([]int64, len(m.in.Level))
	case m.hasRings():
		byRing = paths.from([]int32{m.root}, func(arc graph.Arc) int64 { return paths.price(m.ringColumn(arc.Edge)) })
	}
	if m.hasTrees() {
		fromRoot = paths.from([]int32{m.root}, func(arc graph.Arc) int64 {
			return min(paths.price(m.ringColumn(arc.Edge)), paths.price(m.treeInto(arc.Edge, arc.To)))
		})
		toLeaf = paths.from(m.connected, func(arc graph.Arc) int64 {
			_, backwards := m.treeColumns(arc.Edge, arc.To)
			if m.needsLoops {
				return 0
			}
			return paths.price(backwards)
		})
	}
	inBest := graph.SetOf(f.best.design(), len(m.in.Edges))
	for _, e := range edges {
		if inBest[e] {
			continue
		}
		edge, ring := m.in.Edges[e], m.ringColumn(e)
		if m.usable[ring] && byRing[edge.U]+paths.price(ring)+byRing[edge.V] > budget {
			m.ruleOut(ring)
		}
		for _, head := range [2]int32{edge.U, edge.V} {
			tree := m.treeInto(e, head)
			if m.usable[tree] && fromRoot[edge.Other(head)]+paths.price(tree)+toLeaf[head] > budget {
				m.ruleOut(tree)
			}
		}
	}
}

// cheapestPaths measures by reduced costs, up to just beyond a budget.
type cheapestPaths struct {
	*walk
	ledger  *ledger
	usable  []bool
	reduced []int64
	budget  int64
}

func (p *cheapestPaths) price(column int32) int64 {
	if !p.usable[column] {
		return p.budget + 1
	}
	return min(max(p.reduced[column], 0), p.budget+1)
}

func (p *cheapestPaths) from(sources []int32, price func(graph.Arc) int64) []int64 {
	distance := graph.Filled(nil, p.edges.Nodes(), p.budget+1)
	p.queue.Clear()
	for _, v := range sources {
		distance[v] = 0
		p.queue.Push(v, 0)
	}
	for p.queue.Len() > 0 {
		v, reached := p.queue.Pop()
		if reached > distance[v] {
			continue
		}
		p.ledger.spend(40 + 15*len(p.edges.At(v)))
		for _, arc := range p.edges.At(v) {
			if further := reached + price(arc); further < distance[arc.To] {
				distance[arc.To] = further
				p.queue.Push(arc.To, further)
			}
		}
	}
	return distance
}
