package branchcut

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/lp"
)

// A tracer records the events of a search. It only reads, and spends no work.
// It is nil unless the task is recorded, and then does nothing.
type tracer struct {
	model *model
	best  incumbent

	round    *Round    // the last, unless that solve was unfinished
	value    []float64 // per column, in that round. A rough solution moves on while cuts are found.
	plainest int       // the plainness of the round's cut
	pruned   []*Pruned // whose bound is not known yet
}

func newTracer(m *model, best incumbent) *tracer {
	if !best.task.IsRecorded() {
		return nil
	}
	return &tracer{model: m, best: best}
}

func (t *tracer) ascended() {
	if t == nil {
		return
	}
	isRuledOut := func(e int32) bool { return !t.model.isUsableEdge(e) }
	ruledOut := graph.Filter(t.model.in.AllEdges(), isRuledOut)
	t.best.task.Record(&Ascended{Bound: t.best.task.Bound(), RuledOut: ruledOut})
}

// solved takes the path to the node, which is nil at the root.
func (t *tracer) solved(r *relaxation, status lp.Status, path *decision) {
	if t == nil {
		return
	}
	t.round = nil
	if status == lp.Unfinished {
		return
	}
	t.round = &Round{Path: decisionsTo(path), IsCutOff: status != lp.Optimal, IsRough: r.rough != nil}
	if status == lp.Optimal {
		t.value = append(t.value[:0], r.value...)
		for _, e := range r.support {
			t.round.Shares = append(t.round.Shares, Share{Edge: e, Value: r.use[e]})
		}
	}
	t.bounded(0)
	t.best.task.Record(t.round)
}

// bounded follows what was proved of the last round, for the task and for its node.
func (t *tracer) bounded(ofNode int64) {
	if t == nil || t.round == nil {
		return
	}
	t.round.Bound = t.best.task.Bound()
	t.round.NodeBound = max(t.round.Bound, min(ofNode, t.best.cost())*t.best.unit)
}

func (t *tracer) branched(taken *node, value float64) {
	if t != nil {
		t.best.task.Record(&Branched{Path: decisionsTo(taken.path), Value: value})
	}
}

// prune takes a node that is given up.
func (t *tracer) prune(n *node) {
	if t == nil || n.depth == 0 {
		return
	}
	pruned := &Pruned{Path: decisionsTo(n.path), Bound: t.best.task.Bound()}
	t.pruned = append(t.pruned, pruned)
	t.best.task.Record(pruned)
}

// reported follows the bound of what is still open. The nodes that were just pruned have raised it.
func (t *tracer) reported() {
	if t == nil || len(t.pruned) == 0 {
		return
	}
	t.pruned[len(t.pruned)-1].Bound = t.best.task.Bound()
	t.pruned = t.pruned[:0]
}

// pruneRest takes the nodes that are open when the bound meets the cost.
func (t *tracer) pruneRest(next *node, open *frontier) {
	if t == nil {
		return
	}
	if next != nil {
		t.prune(next)
	}
	for _, n := range slices.Concat(open.stack, open.byBound) {
		t.prune(n)
	}
	t.reported()
}

func decisionsTo(path *decision) (decisions []Decision) {
	for d := path; d != nil && d.row != nil; d = d.parent {
		decisions = append(decisions, Decision{Kind: d.choice.kind, Of: d.choice.of, IsTaken: d.side == taken})
	}
	slices.Reverse(decisions)
	return decisions
}
