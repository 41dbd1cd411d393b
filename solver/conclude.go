package solver

import (
	"fmt"

	"github.com/twinpath/twinpath/solver/internal/verify"
	"github.com/twinpath/twinpath/solver/internal/words"
)

func internalError(what string) error {
	return fmt.Errorf("internal error: %s; please report this with the scenario", what)
}

func (r *run) infeasible(reason *Reason) *Result {
	return &Result{Status: Infeasible, Method: r.method, Links: []ChosenLink{}, Notices: r.noticesSoFar(), Reason: reason}
}

func (r *run) noticesSoFar() []string { return append([]string{}, r.notices...) }

// conclude returns the result, with an earlier design in place of one that is no cheaper.
func (r *run) conclude(design []int32, bound int64) (*Result, error) {
	if start, valid := r.earlier(r.options.Start); valid && r.instance.Cost(start) <= r.instance.Cost(design) {
		design = r.tidy(start)
	}
	if r.scenario.Design == nil {
		return r.result(design, bound)
	}
	saved, valid := r.earlier(r.scenario.Design)
	switch saving := r.instance.Cost(saved) - r.instance.Cost(design); {
	case !valid:
		r.notice("The saved design does not meet the requirements, so a new one was found.")
	case saving > 0:
		r.notice("This design is %s cheaper than the saved one.", words.Money(r.scale.amount(saving), r.scenario.Currency))
	default:
		design = saved
	}
	return r.result(design, bound)
}

func (r *run) earlier(links []int) (edges []int32, valid bool) {
	if links == nil {
		return nil, false
	}
	edges, usable := r.edgesOf(links)
	return edges, usable && r.weakSpot(edges) == nil
}

// result checks a design against the scenario itself, and adds up its cost afresh.
func (r *run) result(design []int32, bound int64) (*Result, error) {
	s := r.scenario
	chosen, count := make([]bool, len(s.Links)), 0
	for _, e := range design {
		chosen[r.link[e]] = true
	}
	for i := range s.Links {
		if chosen[i] = chosen[i] || s.Links[i].Status.isGiven(); chosen[i] {
			count++
		}
	}
	result := &Result{Status: Optimal, Method: r.method, Links: make([]ChosenLink, 0, count), Notices: r.noticesSoFar()}
	ends, cost := make([][2]int32, 0, count), int64(0)
	for i := range chosen {
		if link := &s.Links[i]; chosen[i] {
			result.Links = append(result.Links, ChosenLink{i, link.Source, link.Target, r.scale.amount(r.price[i])})
			ends, cost = append(ends, r.ends[i]), cost+r.price[i]
		}
	}
	level := make([]uint8, len(s.Nodes))
	for v := range level {
		level[v] = uint8(s.Nodes[v].Require)
	}
	if err := verify.Design(level, ends, s.Connectivity != EdgeDisjoint); err != nil {
		return nil, internalError("the design failed its check: " + err.Error())
	}
	switch bound += r.sunk; {
	case bound > cost:
		return nil, internalError("a design costs less than the bound")
	case bound < cost:
		result.Status = Feasible
	}
	result.Cost, result.Bound = r.scale.amount(cost), r.scale.amount(bound)
	return result, nil
}
