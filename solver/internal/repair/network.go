package repair

import (
	"math"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// noDeadline lets work take what it must.
const noDeadline = math.MaxInt64

// A network is what the search knows of an instance, whatever the design, and its count of work.
type network struct {
	in                  *graph.Instance
	all                 graph.Adjacency
	root                int32
	required, protected []int32 // without the root
	isHub               []bool  // the hub, and the nodes with a given edge to it
	gauges              []gauge

	ductStart, ductEdges []int32
	broken               []int32

	spend func(work int)
	work  int64
	// deadline is the count of work at which mending, testing and pruning give up.
	deadline int64
}

func newNetwork(in *graph.Instance, spend func(work int)) *network {
	n := &network{in: in, root: in.Root(), spend: spend, deadline: noDeadline}
	n.all.Build(in, in.AllEdges())
	for v, level := range in.Level {
		if level > 0 && int32(v) != n.root {
			n.required = append(n.required, int32(v))
		}
		if level == 2 && int32(v) != n.root {
			n.protected = append(n.protected, int32(v))
		}
	}
	n.isHub = make([]bool, len(in.Level))
	n.isHub[n.root] = in.HasHub
	for _, arc := range n.all.At(n.root) {
		n.isHub[arc.To] = in.HasHub && in.IsGiven(arc.Edge)
	}
	n.listDucts()
	n.gauges = newGauges(n)
	n.count(100 * (len(in.Level) + len(in.Edges)))
	return n
}

func (n *network) isLate() bool { return n.work >= n.deadline }

// count reports work, in units of about a nanosecond.
func (n *network) count(work int) {
	n.work += int64(work)
	n.spend(work)
}

func (n *network) listDucts() {
	var edges, ducts []int32 // of each pair of an edge and a duct that it lies in
	var count int32
	for e, inDucts := range n.in.Ducts {
		for _, duct := range inDucts {
			edges, ducts = append(edges, int32(e)), append(ducts, duct)
			count = max(count, duct+1)
		}
	}
	pairs := make([]int32, len(edges))
	for i := range pairs {
		pairs[i] = int32(i)
	}
	n.ductStart, pairs = graph.GroupBy(pairs, int(count), func(pair int32) int32 { return ducts[pair] })
	n.ductEdges = graph.Pick(edges, pairs)
}

func (n *network) ducts() int { return len(n.ductStart) - 1 }

func (n *network) failures() int { return len(n.in.Edges) + len(n.in.Level) + n.ducts() }

// numberOf numbers the failures.
func (n *network) numberOf(f graph.Failure) int32 {
	switch {
	case f.Edge != graph.None:
		return f.Edge
	case f.Node != graph.None:
		return int32(len(n.in.Edges)) + f.Node
	}
	return int32(len(n.in.Edges)+len(n.in.Level)) + f.Duct
}

// brokenBy returns the edges that a failure takes out. The list lasts until the next call.
func (n *network) brokenBy(f graph.Failure) []int32 {
	if f.Duct != graph.None {
		return n.ductEdges[n.ductStart[f.Duct]:n.ductStart[f.Duct+1]]
	}
	n.broken = n.broken[:0]
	if f.Edge != graph.None {
		n.broken = append(n.broken, f.Edge)
	} else if f.Node != graph.None {
		for _, arc := range n.all.At(f.Node) {
			n.broken = append(n.broken, arc.Edge)
		}
	}
	return n.broken
}
