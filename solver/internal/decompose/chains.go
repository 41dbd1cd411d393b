package decompose

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// The ways in which a task with ducts or limits shrinks.
const (
	MergedChain     engine.Path = "edges in series became one"
	BoughtInChain   engine.Path = "edges between the connected nodes of a chain were bought"
	DroppedParallel engine.Path = "a parallel edge was dropped"
)

const (
	// Another round follows one that removed at least this share of the edges, so all take linear time.
	worthAnotherRound = 0.05
	workPerChainEdge  = 400
)

// Chains shrinks a task with ducts or limits, for which gadgets are not exact. It drops the parallel
// edges and the ducts that others make needless, and merges the edges that lie in series.
var Chains = engine.Engine{
	Name:       "chains",
	ExactUnder: routeRules,
	Begin: func(task *engine.Task, meter *engine.Meter) *engine.Search {
		if !task.Instance.HasDuctsOrLimits() {
			return nil
		}
		before := task.Instance
		reduction := shortenChains(before, task.Note, meter)
		for float64(len(reduction.Instance.Edges)) < (1-worthAnotherRound)*float64(len(before.Edges)) {
			before = reduction.Instance
			reduction = reduction.Then(shortenChains(before, task.Note, meter))
		}
		task.Replace(meter, only(reduction))
		return nil
	},
}

// A stretch is a path that a design takes whole or not at all.
type stretch struct {
	from, to int32
	edges    []int32
	// bought are further edges that every design takes. A route that passes the stretch passes them too.
	bought []int32
}

type chainWalk struct {
	in        *graph.Instance
	note      func(engine.Path)
	adjacency graph.Adjacency
	isWalked  []bool // per edge
	stretches []stretch

	countsHops, limitsConnected bool
}

func shortenChains(in *graph.Instance, note func(engine.Path), meter *engine.Meter) graph.Reduction {
	meter.Spend(workPerChainEdge * len(in.Edges))
	w := chainWalk{
		in: in, note: note, isWalked: make([]bool, len(in.Edges)),
		countsHops:      slices.ContainsFunc(in.Limits, func(limit graph.Limit) bool { return limit.InHops }),
		limitsConnected: limitsConnectedNodes(in),
	}
	kept := undominatedEdges(in)
	if len(kept) < len(in.Edges) {
		note(DroppedParallel)
	}
	w.adjacency.Build(in, kept)
	root := in.Root()
	isInner := func(v int32) bool { return v != root && w.canSkip(v) }
	for v := range int32(len(in.Level)) {
		for _, arc := range w.adjacency.At(v) {
			if !w.isWalked[arc.Edge] && !isInner(v) {
				w.add(w.walk(v, arc, isInner))
			}
		}
	}
	reduction := w.reduction()
	dropSubsumedDucts(reduction.Instance, note, meter.Spend)
	dropIdleRules(reduction.Instance)
	return reduction
}

// canSkip reports whether a node has two edges, and is nothing to any duct or limit.
func (w *chainWalk) canSkip(v int32) bool {
	level := w.in.Level[v]
	isLimited := level == 1 && w.limitsConnected || w.countsHops && w.in.IsHop[v]
	return len(w.adjacency.At(v)) == 2 && level < 2 && !isLimited
}

// walk returns the chain that begins with an arc, cut at its connected nodes.
func (w *chainWalk) walk(start int32, arc graph.Arc, isInner func(int32) bool) (chain []stretch) {
	next := stretch{from: start}
	for {
		w.isWalked[arc.Edge] = true
		next.to, next.edges = arc.To, append(next.edges, arc.Edge)
		if !isInner(arc.To) {
			return append(chain, next)
		}
		if w.in.Level[arc.To] > 0 {
			chain = append(chain, next)
			next = stretch{from: arc.To}
		}
		onward := w.adjacency.At(arc.To)
		if onward[0].Edge == arc.Edge {
			onward = onward[1:]
		}
		arc = onward[0]
	}
}

// add keeps at most three stretches of a chain. A design leaves out one at most: the first, the
// last, or else the dearest, since both ends are then served from outside. So it buys the others.
func (w *chainWalk) add(chain []stretch) {
	if len(chain) <= 2 {
		w.stretches = append(w.stretches, chain...)
		return
	}
	first, last, inner := chain[0], chain[len(chain)-1], chain[1:len(chain)-1]
	dearest, most := -1, max(w.in.Cost(first.edges), w.in.Cost(last.edges))
	for i := range inner {
		if cost := w.in.Cost(inner[i].edges); cost > most {
			dearest, most = i, cost
		}
	}
	for i := range inner {
		if i != dearest {
			first.bought = append(first.bought, inner[i].edges...)
			w.note(BoughtInChain)
		}
	}
	if dearest < 0 {
		first.to = last.from
	} else {
		w.stretches = append(w.stretches, stretch{from: first.to, to: last.from, edges: inner[dearest].edges})
	}
	w.stretches = append(w.stretches, first, last)
}

// reduction has an edge for each stretch that is no loop.
func (w *chainWalk) reduction() graph.Reduction {
	stretches := slices.DeleteFunc(w.stretches, func(s stretch) bool { return s.from == s.to })
	var firstEdges, bought []int32
	for _, s := range stretches {
		firstEdges = append(firstEdges, s.edges[0])
		bought = append(bought, s.bought...)
	}
	merged := w.in.Part(firstEdges)
	for e, s := range stretches {
		if len(s.edges)+len(s.bought) > 1 {
			w.note(MergedChain)
			s.describe(w.in, merged.Instance, e)
		}
		merged.Edges[e] = graph.Edge{U: s.from, V: s.to, Cost: w.in.Cost(s.edges)}
	}
	lift := func(design []int32) []int32 {
		lifted := slices.Clone(bought)
		for _, e := range design {
			lifted = append(lifted, stretches[e].edges...)
		}
		return lifted
	}
	return graph.Reduction{
		Instance: graph.NewCutter(merged.Instance).Part(merged.AllEdges(), w.in.Root()).Instance,
		Offset:   w.in.Cost(bought), Lift: lift, Lower: merged.Lower, ExactUnder: routeRules,
	}
}

// describe gives an edge the length and the ducts of the whole stretch.
func (s *stretch) describe(whole, merged *graph.Instance, e int) {
	var ducts []int32
	var metres int64
	for _, own := range slices.Concat(s.edges, s.bought) {
		ducts = append(ducts, whole.DuctsOf(own)...)
		if whole.Metres != nil {
			metres += whole.Metres[own]
		}
	}
	if merged.Ducts != nil {
		merged.Ducts[e] = graph.Union(ducts, nil)
	}
	if merged.Metres != nil {
		merged.Metres[e] = metres
	}
	if merged.Given != nil {
		merged.Given[e] = !slices.ContainsFunc(s.edges, func(own int32) bool { return !whole.Given[own] })
	}
}
