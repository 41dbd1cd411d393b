package decompose

import (
	"math/rand/v2"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

const (
	// firstRegion is how many nodes a region has, until a pass over all of them finds nothing.
	firstRegion = 40
	// stepsPerRegionNode limits the search of a region.
	stepsPerRegionNode = 0.5
	stepsPerEarlyTurn  = 2
	// longestWait is the most steps that the search gets for each one of polishing.
	longestWait = 16
)

// A polisher is a local search. It solves the edges that the relaxation favours,
// and then one region after another, with the best design kept outside it.
// All that is kept shrinks to a few gadgets, so these are small instances.
type polisher struct {
	*core
	wait   pause
	turns  int // the search's steps for each turn of polishing
	steps  int
	size   int
	random *rand.Rand
	edges  graph.Adjacency
}

func (c *core) polish(wait pause) {
	p := polisher{core: c, wait: wait, turns: 1, size: firstRegion, random: rand.New(rand.NewPCG(1, 1))}
	if len(c.in.Level) < 12*firstRegion {
		p.turns = 4 // the search's own rounding does well here
	}
	for {
		before := c.search.Cost()
		if !p.pass() {
			return
		}
		if c.search.Cost() == before {
			p.turns, p.size = min(2*p.turns, longestWait), min(p.size*3/2, len(c.in.Level))
		}
	}
}

// giveWay lets the search go on. Turns are longer while the first design is far from the bound.
func (p *polisher) giveWay() (goOn bool) {
	if p.steps++; p.turns == 1 && p.steps%stepsPerEarlyTurn > 0 && 20*p.search.Bound() < 19*p.search.Cost() {
		return p.wait(0)
	}
	return p.wait(p.turns)
}

func (p *polisher) pass() (goOn bool) {
	if favoured := p.search.Favoured(); len(favoured) > len(p.search.Design()) && !p.solve(favoured, nil, 4*p.size) {
		return false
	}
	p.edges.Build(p.in, p.search.Candidates())
	covered := make([]bool, len(p.in.Level))
	for _, centre := range p.random.Perm(len(p.in.Level)) {
		if covered[centre] || 2*p.size > len(p.in.Level) {
			continue
		}
		region := p.around(int32(centre))
		mark(covered, region[:(len(region)+1)/2])
		if !p.solveRegion(region) {
			return false
		}
	}
	return p.wait(headStart)
}

// around returns the nodes nearest to a centre, by cost.
func (p *polisher) around(centre int32) (region []int32) {
	var queue graph.Queue[int64]
	queue.Push(centre, 0)
	for inside := map[int32]bool{}; queue.Len() > 0 && len(region) < p.size; {
		v, distance := queue.Pop()
		if inside[v] {
			continue
		}
		inside[v], region = true, append(region, v)
		for _, arc := range p.edges.At(v) {
			queue.Push(arc.To, distance+p.in.Edges[arc.Edge].Cost)
		}
	}
	return region
}

func (p *polisher) solveRegion(region []int32) (goOn bool) {
	inside, isOpen := make([]bool, len(p.in.Level)), make([]bool, len(p.in.Edges))
	mark(inside, region)
	var open, kept []int32
	for _, v := range region {
		for _, arc := range p.edges.At(v) {
			if inside[arc.To] && v < arc.To {
				open, isOpen[arc.Edge] = append(open, arc.Edge), true
			}
		}
	}
	for _, e := range p.search.Design() {
		if !isOpen[e] {
			kept = append(kept, e)
		}
	}
	return p.solve(open, kept, int(stepsPerRegionNode*float64(p.size)))
}

// solve offers the search the best design found among the open edges, when the kept ones are free.
func (p *polisher) solve(open, kept []int32, steps int) (goOn bool) {
	edges := slices.Concat(open, kept)
	in := p.in.Restrict(edges)
	for e := len(open); e < len(edges); e++ {
		in.Edges[e].Cost = 0
	}
	run := Run{Stop: p.run.Stop, plain: true}
	task := run.Start(in, graph.Positions(edges, p.search.Design(), len(p.in.Edges)))
	if task == nil {
		return false
	}
	goOn = true
	finish(task, func() bool {
		steps--
		goOn = p.giveWay()
		return goOn && steps > 0
	})
	if goOn {
		p.search.Offer(graph.Pick(edges, task.Design()))
	}
	return goOn && p.giveWay()
}
