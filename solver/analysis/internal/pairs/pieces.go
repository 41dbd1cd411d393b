package pairs

import "github.com/twinpath/twinpath/solver/internal/graph"

// pieces numbers what remains of a tree as its nodes are removed.
type pieces struct {
	*tree
	of     []int32 // per node
	gone   []bool
	count  int32
	sweeps []sweep
	moved  []int32
}

// A sweep is a search of one piece, which can be paused after any arc.
type sweep struct {
	steps []step
	done  int // of the steps
	tried int // of the arcs after the next step
}

// A step leads to a node, along the tree.
type step struct{ from, to int32 }

func newPieces(t *tree) *pieces {
	return &pieces{tree: t, of: make([]int32, len(t.places)), gone: make([]bool, len(t.places))}
}

// remove takes v out and returns the nodes whose number changed, until the next call. The new
// pieces are searched in turns, so that the largest is never finished and keeps its number.
func (p *pieces) remove(v int32) []int32 {
	p.gone[v] = true
	p.moved = p.moved[:0]
	p.renumber([]step{{to: v}})
	open := p.startSweeps(v)
	for len(open) > 1 {
		for i := len(open) - 1; i >= 0; i-- {
			s := &open[i]
			p.advance(s)
			if s.done == len(s.steps) {
				p.renumber(s.steps)
				last := len(open) - 1
				open[i], open[last] = open[last], open[i]
				open = open[:last]
			}
		}
	}
	return p.moved
}

// startSweeps reuses the memory of earlier ones.
func (p *pieces) startSweeps(v int32) []sweep {
	open := 0
	for _, a := range p.at(v) {
		if first, possible := p.onward(step{from: graph.None, to: v}, a); possible {
			if open == len(p.sweeps) {
				p.sweeps = append(p.sweeps, sweep{})
			}
			p.sweeps[open] = sweep{steps: append(p.sweeps[open].steps[:0], first)}
			open++
		}
	}
	return p.sweeps[:open]
}

// advance tries one arc only, as a site with very many links may lie in the largest piece every time.
func (p *pieces) advance(s *sweep) {
	last := s.steps[s.done]
	arcs := p.at(last.to)
	if next, possible := p.onward(last, arcs[s.tried]); possible {
		s.steps = append(s.steps, next)
	}
	s.tried++
	if s.tried == len(arcs) {
		s.done++
		s.tried = 0
	}
}

func (p *pieces) renumber(steps []step) {
	p.count++
	for _, s := range steps {
		p.of[s.to] = p.count
		p.moved = append(p.moved, s.to)
	}
}

// onward returns the step along an arc, and whether it can follow the last without going back.
func (p *pieces) onward(last step, a int32) (next step, possible bool) {
	other := p.arcs[a].from + p.arcs[a].to - last.to
	return step{from: last.to, to: other}, other != last.from && !p.gone[other] && p.holds(a)
}
