package seriesparallel

import "github.com/twinpath/twinpath/solver/internal/graph"

// Options are the optional parts of a run.
type Options struct {
	// Spend, if set, is told of work as it is done, in units of about a nanosecond.
	Spend func(work int)
	// Allow, if set, can veto a step, whose node then stays. Steps are numbered
	// in the order that it allows them.
	Allow func(Step) bool
	// Watch, if set, sees every step that Evaluate computes.
	Watch func(*Merge)
}

// The work of taking in an edge, removing a node, and computing a step.
const (
	workPerEdge  = 100
	workPerNode  = 200
	workPerMerge = 500
)

func (o *Options) spend(work int) {
	if o.Spend != nil {
		o.Spend(work)
	}
}

// weight is what an edge counts in a tie.
func weight(in *graph.Instance, e int32) int32 {
	if in.IsGiven(e) {
		return 0
	}
	return 1
}

// Eliminate removes nodes with at most two neighbours, first come first served,
// for as long as there are any. It takes linear expected time.
func Eliminate(in *graph.Instance, opts Options) *Plan {
	e := elimination{
		plan:  &Plan{Steps: make([]Step, 0, len(in.Level)), Hub: graph.None},
		live:  newPieceGraph(len(in.Level), len(in.Edges)),
		queue: make([]int32, 0, len(in.Level)),
		allow: opts.Allow,
	}
	if in.OnlyHubJoinsRings() {
		e.plan.Hub = in.Hub
	}
	e.addStartingPieces(in, &opts)
	for v := range in.Level {
		e.enqueue(int32(v))
	}
	for next := 0; next < len(e.queue); next++ { //nolint:intrange // the queue grows
		opts.spend(workPerNode)
		if next%lookahead == 0 {
			e.live.warmNodes(ahead(e.queue, next))
		}
		e.eliminate(e.queue[next])
	}
	e.plan.Left = e.live.all()
	e.plan.Complete = true
	for _, piece := range e.plan.Left {
		if e.live.nodes[piece.I].degree > 1 || e.live.nodes[piece.K].degree > 1 {
			e.plan.Complete = false
		}
	}
	return e.plan
}

type elimination struct {
	plan  *Plan
	live  pieceGraph
	queue []int32
	allow func(Step) bool
}

func (e *elimination) addStartingPieces(in *graph.Instance, opts *Options) {
	before := func(a, b int32) bool {
		return b == graph.None || in.Edges[a].Cost < in.Edges[b].Cost ||
			in.Edges[a].Cost == in.Edges[b].Cost && weight(in, a) < weight(in, b)
	}
	start := make([][2]int32, 0, len(in.Edges))
	for n, edge := range in.Edges {
		opts.spend(workPerEdge)
		if n%lookahead == 0 {
			e.live.warmEdges(ahead(in.Edges, n))
		}
		n := int32(n)
		switch p := e.live.between(edge.U, edge.V); {
		case p == graph.None:
			e.live.add(edge.U, edge.V, startRef(len(start)))
			start = append(start, [2]int32{n, graph.None})
		case before(n, start[p][0]):
			start[p] = [2]int32{n, start[p][0]}
		case before(n, start[p][1]):
			start[p][1] = n
		}
	}
	e.plan.start = start
}

// enqueue queues v once it has at most two neighbours. Degrees never rise, so it stays eligible.
func (e *elimination) enqueue(v int32) {
	if node := &e.live.nodes[v]; node.degree <= 2 && !node.queued && v != e.plan.Hub {
		node.queued = true
		e.queue = append(e.queue, v)
	}
}

func (e *elimination) eliminate(j int32) {
	live := &e.live
	if live.nodes[j].degree == 0 {
		return
	}
	toI := live.newest(j, graph.None)
	i := live.far(toI, j)
	var k, base int32
	toK := graph.None
	switch {
	case live.nodes[j].degree == 2:
		toK = live.newest(j, toI)
		k = live.far(toK, j)
		base = live.between(i, k)
	case live.nodes[i].degree > 1: // a leaf joins any other piece at its neighbour
		base = live.newest(i, toI)
		k = live.far(base, i)
	default: // the final piece of its component
		return
	}
	if i > k {
		i, k = k, i
		toI, toK = toK, toI
	}
	step := Step{I: i, J: j, K: k, Old: [3]Ref{live.ref(base), live.ref(toI), live.ref(toK)}}
	if e.allow != nil && !e.allow(step) {
		return
	}
	merged := Ref(len(e.plan.Steps))
	e.plan.Steps = append(e.plan.Steps, step)
	live.remove(toI)
	live.remove(toK)
	if base == graph.None {
		live.add(i, k, merged)
	} else {
		live.pieces[base].Ref = merged
	}
	e.enqueue(i)
	e.enqueue(k)
}
