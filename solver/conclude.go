package solver

import (
	"errors"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/portfolio"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
	"github.com/twinpath/twinpath/solver/internal/words"
)

func internalError(cause error) error {
	return fmt.Errorf("internal error: %w; please report this with the scenario", cause)
}

// infeasible asks for the weak spot afresh, which also checks the engine that found none.
func (r *run) infeasible(task *engine.Task) (*Result, error) {
	result := r.newResult(task, Infeasible)
	result.Links = []ChosenLink{}
	result.Reason = r.weakSpot(r.instance.AllEdges())
	if result.Reason == nil {
		return nil, internalError(errors.New("a feasible scenario got no design"))
	}
	return result, nil
}

// conclude returns the result, with an earlier design in place of one that is no cheaper.
func (r *run) conclude(task *engine.Task) (*Result, error) {
	design := task.Design()
	isTidy := r.isByThePaperAlone() // it breaks ties by the number of candidates
	if start, valid := r.earlier(r.options.Start); valid && r.instance.Cost(start) <= r.instance.Cost(design) {
		design = start
		isTidy = false
	}
	if !isTidy {
		var err error
		design, err = r.tidy(design, true)
		if err != nil {
			return nil, internalError(err)
		}
	}
	if r.scenario.Design != nil {
		design = r.savedUnlessBeaten(design)
	}
	result, err := r.result(task, design)
	if err != nil {
		return nil, internalError(err)
	}
	return result, nil
}

func (r *run) savedUnlessBeaten(design []int32) []int32 {
	saved, valid := r.earlier(r.scenario.Design)
	if !valid {
		r.notice("The saved design does not meet the requirements, so a new one was found.")
		return design
	}
	saving := r.instance.Cost(saved) - r.instance.Cost(design)
	if saving <= 0 {
		return saved
	}
	r.notice("This design is %s cheaper than the saved one.", words.Money(r.scale.amount(saving), r.scenario.Currency))
	return design
}

func (r *run) earlier(links []int) (edges []int32, valid bool) {
	if links == nil {
		return nil, false
	}
	edges, usable := r.lower(links)
	return edges, usable && new(graph.Inspector).Valid(r.instance, edges)
}

// result checks a design against the scenario itself, and adds up its cost afresh.
func (r *run) result(task *engine.Task, design []int32) (*Result, error) {
	s := r.scenario
	chosen := graph.SetOf(r.lift(design), len(s.Links))
	count := 0
	for i := range s.Links {
		if chosen[i] || s.Links[i].Status.isGiven() {
			chosen[i] = true
			count++
		}
	}
	result := r.newResult(task, Optimal)
	result.Links = make([]ChosenLink, 0, count)
	var cost int64
	for i := range chosen {
		if !chosen[i] {
			continue
		}
		link := &s.Links[i]
		listed := ChosenLink{Index: i, Source: link.Source, Target: link.Target, Cost: r.scale.amount(r.price[i])}
		result.Links = append(result.Links, listed)
		cost += r.price[i]
	}
	if err := r.terms.Check(result.Design()); err != nil {
		return nil, fmt.Errorf("the design failed its check: %w", err)
	}
	bound := task.Bound() + r.sunk
	if bound > cost {
		return nil, errors.New("a design costs less than the bound")
	}
	if bound < cost {
		result.Status = Feasible
	}
	result.Cost = r.scale.amount(cost)
	result.Bound = r.scale.amount(bound)
	result.Unavoidable = r.risks()
	return result, nil
}

func (r *run) newResult(task *engine.Task, status Status) *Result {
	return &Result{
		Status:     status,
		Method:     r.methodOf(task),
		Notices:    append([]string{}, r.notices...),
		Name:       r.scenario.Name,
		Statistics: r.statistics(task),
	}
}

func (r *run) isByThePaperAlone() bool {
	return slices.Equal(r.scheduler.Statistics.Engines, []string{seriesparallel.Engine.Name})
}

// methodOf names what did the work. Whatever is not the paper's algorithm is called branch-and-cut.
func (r *run) methodOf(task *engine.Task) Method {
	byThePaper := portfolio.AreThePapers(r.scheduler.Statistics.Engines)
	if task.IsInfeasible() {
		byThePaper = r.isByThePaperAlone()
	}
	if r.options.Method == SeriesParallel || byThePaper && r.options.Method != BranchAndCut {
		return SeriesParallel
	}
	return BranchAndCut
}

func (r *run) statistics(task *engine.Task) Statistics {
	counted := &r.scheduler.Statistics
	auxiliary := 0
	if len(r.hubs) > 1 {
		auxiliary = 2 * len(r.hubs)
	}
	return Statistics{
		Engines:      counted.Engines,
		Nodes:        counted.Nodes,
		Cuts:         counted.Cuts,
		Pivots:       counted.Pivots,
		RemovedLinks: max(len(r.instance.Edges)-auxiliary-task.SearchedEdges(), 0),
	}
}
