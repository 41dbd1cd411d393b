package engine

import (
	"iter"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// parts are the reductions that have replaced a task. Those that need a search take turns.
type parts struct {
	unsettled []*part
	open      []*part // those of them that can do more, the next first

	// Settled parts are lifted at once and dropped, as there can be very many.
	settledDesign   []int32
	settledCost     int64
	settledSearched Size
}

type part struct {
	graph.Reduction
	task *Task
}

// Replace hands a feasible task over to reductions of its instance, and ends its searches.
//
// The parts that an engine makes as it begins go on down the list of engines.
// Those that a search makes start from the top.
func (t *Task) Replace(meter *Meter, reductions iter.Seq[graph.Reduction]) {
	p := &parts{}
	defer func() {
		if t.parts != p {
			p.close()
		}
	}()
	hinted := t.hinted()
	check := t.witness.newReductionCheck()
	for reduction := range reductions {
		if !reduction.ExactUnder.Cover(t.Instance) {
			Fail("a reduction was made under a rule for which it is not known to be exact")
		}
		if reduction.Instance == nil {
			p.addSettled(reduction, nil, 0)
			check.add(reduction, nil)
			continue
		}
		task := t.beginPart(meter, reduction, hinted)
		p.add(&part{Reduction: reduction, task: task})
		check.add(reduction, task.witness)
	}
	check.conclude(t)
	t.parts = p
}

// hinted returns the edges of the best design, or else of the hint, or nil.
func (t *Task) hinted() []bool {
	switch {
	case t.HasDesign():
		return graph.SetOf(t.best, len(t.Instance.Edges))
	case t.Hint != nil:
		return graph.SetOf(t.Hint, len(t.Instance.Edges))
	}
	return nil
}

func (t *Task) beginPart(meter *Meter, reduction graph.Reduction, hinted []bool) *Task {
	task := &Task{Instance: reduction.Instance, scheduler: t.scheduler, engines: t.engines, depth: t.depth}
	if hinted != nil {
		task.Hint = reduction.Lower(hinted)
	}
	if t.nextEngine == 0 {
		task.depth++
	}
	task.begin(meter, t.nextEngine)
	if !task.HasDesign() {
		task.Close()
		Fail("a part of a feasible instance got no design")
	}
	return task
}

// absorbParts makes the design of a settled task its own, and holds the reductions to their offsets.
func (t *Task) absorbParts() {
	if t.parts == nil {
		return
	}
	design, cost := t.Design(), t.Cost()
	if bound := t.Bound(); bound > cost {
		Fail("the parts are proved to cost %d units, but a design costs %d", bound, cost)
	}
	t.parts = nil
	t.Settle(design, cost)
}

func (p *parts) add(added *part) {
	if added.task.IsSettled() {
		p.settle(added)
		return
	}
	p.unsettled = append(p.unsettled, added)
	p.open = append(p.open, added)
}

func (p *parts) settle(settled *part) {
	p.addSettled(settled.Reduction, settled.task.Design(), settled.task.Cost())
	p.settledSearched.add(settled.task.searched)
}

func (p *parts) addSettled(reduction graph.Reduction, design []int32, cost int64) {
	p.settledDesign = append(p.settledDesign, reduction.Lift(design)...)
	p.settledCost += cost + reduction.Offset
}

func (p *parts) step() {
	if len(p.open) == 0 {
		return
	}
	next := p.open[0]
	more := next.task.Step()
	p.open = p.open[1:]
	switch {
	case more:
		p.open = append(p.open, next)
	case next.task.IsSettled():
		p.unsettled = slices.DeleteFunc(p.unsettled, func(other *part) bool { return other == next })
		p.settle(next)
	}
}

func (p *parts) design() []int32 {
	design := slices.Clip(p.settledDesign)
	for _, part := range p.unsettled {
		design = append(design, part.Lift(part.task.Design())...)
	}
	return design
}

func (p *parts) cost() int64 {
	total := p.settledCost
	for _, part := range p.unsettled {
		total += part.task.Cost() + part.Offset
	}
	return total
}

func (p *parts) bound() int64 {
	total := p.settledCost
	for _, part := range p.unsettled {
		total += part.task.Bound() + part.Offset
	}
	return total
}

func (p *parts) searched() Size {
	total := p.settledSearched
	for _, part := range p.unsettled {
		total.add(part.task.searched)
	}
	return total
}

func (s *Size) add(other Size) {
	s.Nodes += other.Nodes
	s.Edges += other.Edges
}

func (p *parts) close() {
	for _, part := range p.open {
		part.task.Close()
	}
	p.open = nil
}
