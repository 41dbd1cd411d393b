package branchcut

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/lp"
)

func (l *Limits) isDense(in *graph.Instance, edges []int32) bool {
	return len(edges) > l.DenseDegree*len(in.Level)
}

// cheapestAtEachNode returns so many of the edges at each node. It can list an edge twice.
func cheapestAtEachNode(in *graph.Instance, edges []int32, perNode int, ledger *ledger) []int32 {
	cheapest := graph.Filled(nil, perNode*len(in.Level), graph.None)
	for _, e := range edges {
		edge := in.Edges[e]
		for _, v := range [2]int32{edge.U, edge.V} {
			own := cheapest[perNode*int(v):][:perNode]
			at := perNode
			for at > 0 && (own[at-1] == graph.None || in.Edges[own[at-1]].Cost > edge.Cost) {
				at--
			}
			if at < perNode {
				copy(own[at+1:], own[at:])
				own[at] = e
			}
		}
		ledger.spend(20)
	}
	return slices.DeleteFunc(cheapest, func(e int32) bool { return e == graph.None })
}

// price extends a proof about the active edges to all usable ones. The rows are
// those that the proof was made for, and cost is the largest that it was made for.
func (r *relaxation) price(proof *lp.Proof, rows []*cut, cost int64) *certificate {
	c := &certificate{shift: proof.Shift, value: proof.Value, reduced: make([]int64, r.count())}
	for at, column := range r.columnAt {
		if lower, _ := r.program.Bounds(int32(at)); lower == 0 { // otherwise the value holds it already
			c.reduced[column] = proof.Reduced[at]
		}
	}
	inactive := r.inactive()
	if len(inactive) == 0 {
		return c
	}
	for _, e := range inactive {
		first, end := r.ofEdge(e)
		for column := first; column < end; column++ {
			c.reduced[column] = min(r.cost[column], cost) << c.shift // a lower cost keeps the bound true, and small
		}
	}
	var edges graph.Adjacency
	edges.Build(r.in, inactive)
	for row, dual := range proof.Duals {
		if dual > 0 {
			charge := func(column, coefficient int32) { c.reduced[column] -= dual * int64(coefficient) }
			r.ledger.spend(r.expand(rows[row], &edges, charge))
		}
	}
	for _, e := range inactive {
		c.value = max(c.value+r.leastReduced(c, e), -unaffordable)
	}
	return c
}

// leastReduced is the most that an edge can take off a certificate's value, as a design has one of its columns at most.
func (r *relaxation) leastReduced(c *certificate, e int32) (least int64) {
	first, end := r.ofEdge(e)
	for column := first; column < end; column++ {
		if r.usable[column] {
			least = min(least, c.reduced[column])
		}
	}
	return least
}

// mostPromising returns the inactive edges that would lower the relaxation most, no more than there are nodes.
func (r *relaxation) mostPromising(c *certificate) []int32 {
	nodes := len(r.in.Level)
	noise := -(int64(1) << c.shift) / int64(100*nodes)
	edges := slices.DeleteFunc(r.inactive(), func(e int32) bool { return r.leastReduced(c, e) >= noise })
	slices.SortStableFunc(edges, func(a, b int32) int {
		return cmp.Compare(r.leastReduced(c, a), r.leastReduced(c, b))
	})
	return edges[:min(len(edges), nodes)]
}
