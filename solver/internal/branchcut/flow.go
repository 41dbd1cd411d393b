package branchcut

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

const (
	// whole is the capacity of a column whose value is 1.
	whole = 1 << 26
	// creep is added to every capacity, so that the cut with fewest arcs wins a tie.
	creep = 1
	// trickle is the least flow that does not come from creep alone.
	trickle = whole >> 14
)

// A network finds minimum cuts between a growing set of sources and one sink after
// another. Flow is never taken back: once a sink is a source, the flow to it crosses
// no later cut. Searches start at the sink, and so mostly stay near it.
type network struct {
	pairs    []arcPair
	start    []int32
	arcs     []flowArc
	isSource []bool
	seen     graph.Marks
	reached  []int32
	via      []int32 // per node, the arc by which the search came
	work     int
}

type arcPair struct{ u, v, forward, backward int32 }

// A flowArc is listed at the node that it enters.
type flowArc struct {
	from, mate int32
	room       int32
}

func (n *network) connect(u, v, forward, backward int32) {
	n.pairs = append(n.pairs, arcPair{u, v, forward, backward})
}

// build lays out the arcs that were connected since the last build.
func (n *network) build(nodes int) {
	n.start = graph.Filled(n.start, nodes+2, 0)
	for _, pair := range n.pairs {
		n.start[pair.u+2]++
		n.start[pair.v+2]++
	}
	for v := 2; v < len(n.start); v++ {
		n.start[v] += n.start[v-1]
	}
	n.arcs = graph.Filled(n.arcs, 2*len(n.pairs), flowArc{})
	for _, pair := range n.pairs {
		atU, atV := n.start[pair.u+1], n.start[pair.v+1]
		n.arcs[atV], n.arcs[atU] = flowArc{pair.u, atU, pair.forward}, flowArc{pair.v, atV, pair.backward}
		n.start[pair.u+1]++
		n.start[pair.v+1]++
	}
	n.work += 20 * len(n.pairs)
	n.pairs = n.pairs[:0]
	n.isSource, n.via = graph.Filled(n.isSource, nodes, false), graph.Filled(n.via, nodes, 0)
}

// fill sends flow to the sink, and returns how much of the wanted amount is
// missing. If any is, reached holds the sink's side of a minimum cut.
func (n *network) fill(sink, wanted int32) (missing int32) {
	for _, least := range [2]int32{trickle, 1} {
		for wanted > 0 {
			sent := n.sweep(sink, wanted, least)
			if sent == 0 {
				break
			}
			wanted -= sent
		}
	}
	return max(wanted, 0)
}

// sweep searches back from the sink, and sends flow from each source that it meets
// until it has gone about twice as far as the first.
func (n *network) sweep(sink, wanted, least int32) (sent int32) {
	n.seen.Reset(len(n.isSource))
	n.seen.Add(sink)
	n.reached = append(n.reached[:0], sink)
	reached, last := n.reached, len(n.isSource)
	for next := 0; next < len(reached) && next <= last && sent < wanted; next++ {
		v := reached[next]
		for at := n.start[v]; at < n.start[v+1]; at++ {
			switch arc := &n.arcs[at]; {
			case arc.room < least || n.seen.Has(arc.from):
			case n.isSource[arc.from]:
				sent += n.send(at, sink, wanted-sent)
				last = min(last, 2*next+8)
			default:
				n.seen.Add(arc.from)
				n.via[arc.from], reached = at, append(reached, arc.from)
			}
		}
	}
	n.reached, n.work = reached, n.work+50*len(reached)
	return sent
}

func (n *network) send(first, sink, most int32) int32 {
	for at := first; most > 0; {
		most = min(most, n.arcs[at].room)
		v := n.arcs[n.arcs[at].mate].from
		if v == sink {
			break
		}
		at = n.via[v]
	}
	for at := first; most > 0; {
		mate := &n.arcs[n.arcs[at].mate]
		n.arcs[at].room -= most
		if mate.room += most; mate.from == sink {
			break
		}
		at = n.via[mate.from]
	}
	return most
}

// beyondSources returns the sink's side of the minimum cut that is nearest to the sources.
func (n *network) beyondSources() (side []int32) {
	fed := slices.Clone(n.isSource)
	var open []int32
	for v, isSource := range fed {
		if isSource {
			open = append(open, int32(v))
		}
	}
	for next := 0; next < len(open); next++ {
		for _, arc := range n.arcs[n.start[open[next]]:n.start[open[next]+1]] {
			if !fed[arc.from] && n.arcs[arc.mate].room > 0 {
				fed[arc.from], open = true, append(open, arc.from)
			}
		}
	}
	for v := range fed {
		if !fed[v] {
			side = append(side, int32(v))
		}
	}
	n.work += 50 * len(fed)
	return side
}
