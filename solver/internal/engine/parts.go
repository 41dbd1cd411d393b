package engine

import (
	"iter"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// parts are the reductions that have replaced a task. Those that need a search take turns.
// There can be very many, so a step takes no time that depends on their number.
type parts struct {
	open []*part // the next first
	// lasting are all that needed a search, as they began.
	lasting []*part
	// ended holds the lifted designs of the others, which are dropped.
	ended []int32

	// These are sums over all parts.
	score, bound int64
	searched     int

	largest int // the most edges that a part has
}

// farthestSent is how many turns before its own a part may begin to run ahead.
const farthestSent = 64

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
		p.score += reduction.Offset
		p.bound += reduction.Offset
		record := t.recordPart(reduction)
		if reduction.Instance == nil {
			p.ended = append(p.ended, reduction.Lift(nil)...)
			check.add(reduction, nil)
			continue
		}
		p.largest = max(p.largest, len(reduction.Instance.Edges))
		task := t.beginPart(meter, reduction, hinted, record)
		p.add(part{whole: t, task: task, lift: reduction.Lift})
		check.add(reduction, task.witness)
	}
	check.conclude(t)
	t.parts, t.desk.hasNews = p, true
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

func (t *Task) beginPart(meter *Meter, reduction graph.Reduction, hinted []bool, record *Record) *Task {
	task := &Task{Instance: reduction.Instance, scheduler: t.scheduler, engines: t.engines, depth: t.depth}
	task.isNested, task.desk, task.record = t.isNested, t.desk, record
	if !t.isNested && len(task.Instance.Edges) >= fewestEdgesApart {
		task.desk = &desk{statistics: &Statistics{}, parent: t.desk}
	}
	if hinted != nil {
		task.Hint = reduction.Lower(hinted)
	}
	if t.hasBegun {
		task.depth++
		task.begin(meter, 0)
	} else {
		task.begin(meter, t.nextEngine)
	}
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
	t.working, t.record = "", nil // the parts have the proof, and the records
	t.Settle(t.Design(), t.Score())
	t.parts = nil
}

// count adds a part's figures to the sums, or with a sign of -1 takes them off.
func (p *parts) count(one *part, sign int) {
	p.score += int64(sign) * one.score
	p.bound += int64(sign) * one.bound
	p.searched += sign * one.searched
}

// add takes in a part that has begun.
func (p *parts) add(begun part) {
	begun.show(begun.look())
	p.count(&begun, 1)
	if !begun.isOpen {
		p.ended = append(p.ended, begun.lifted...)
		return
	}
	kept := new(begun)
	p.open, p.lasting = append(p.open, kept), append(p.lasting, kept)
}

func (p *parts) step() {
	p.sendAhead()
	next := p.open[0]
	p.count(next, -1)
	next.takeStep()
	p.count(next, 1)
	p.open = p.open[1:]
	if next.isOpen {
		p.open = append(p.open, next)
	}
}

// sendAhead gives spare threads to the parts whose turns follow this one.
func (p *parts) sendAhead() {
	for _, waiting := range p.open[1:min(len(p.open), farthestSent)] {
		if waiting.lead != nil || !waiting.isApart() {
			continue
		}
		if !waiting.whole.scheduler.hire() {
			return
		}
		waiting.runAhead()
	}
}

// design lists the parts in an order that does not depend on whose turn it is.
func (p *parts) design() []int32 {
	design := slices.Clip(p.ended)
	for _, part := range p.lasting {
		design = append(design, part.liftedDesign()...)
	}
	return design
}

func (p *parts) close() {
	for _, part := range p.open {
		if part.lead != nil {
			part.lead.isUnwanted.Store(true) // so that they all stop at once
		}
	}
	for _, part := range p.open {
		part.close()
	}
}
