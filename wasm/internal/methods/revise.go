package methods

import (
	"maps"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

// The fields that a cost by length depends on.
var (
	pricingSettings = []string{"pricing", "kmPerUnit"}
	position        = []string{"lon", "lat", "x", "y"}
	pricingOfLink   = []string{"source", "target", "length", "route", "cost", "costFrom"}
	tariffOfLink    = []string{"kind"}
	ratedOfLink     = []string{"data", "label"} // where there are rates
)

// A revision is what the rules make of an edited scenario.
type revision struct {
	Version int        `json:"version"` // of the format that it is to be saved in
	OnGlobe bool       `json:"onGlobe"`
	Costs   []linkCost `json:"costs"` // those that change
	// Change lays drops and ducts anew. It comes after the costs.
	Change *plan.Change `json:"change,omitempty"`
}

type linkCost struct {
	Link     int               `json:"link"`
	Cost     float64           `json:"cost"`
	CostFrom solver.CostSource `json:"costFrom"`
}

func revise(c *service.Call, e edit) (r revision, err error) {
	s := c.Scenario
	r = revision{Version: s.FormatVersion(), OnGlobe: plan.OnGlobe(s), Costs: e.newCosts(s)}
	undo := r.applyCosts(s)
	defer undo()
	r.Change, err = e.lay(c.Context, s)
	return r, err
}

func (e edit) newCosts(s *solver.Scenario) []linkCost {
	costs := []linkCost{}
	hasNewTariff := e.newTariffs(s)
	void := e.voidCosts(s, hasNewTariff)
	if len(void) == 0 {
		return costs
	}
	repriced := make([]solver.Link, len(void))
	for n, i := range void {
		repriced[n] = s.Links[i]
	}
	plan.RepriceLinks(s, repriced)
	for n, i := range void {
		if replaces(&s.Links[i], &repriced[n], hasNewTariff(i)) {
			costs = append(costs, linkCost{Link: i, Cost: *repriced[n].Cost, CostFrom: repriced[n].CostFrom})
		}
	}
	return costs
}

// voidCosts lists the links that follow length, and have no cost or one that the edit has
// put in doubt. All others keep the cost that they are stored with, whatever their length.
func (e edit) voidCosts(s *solver.Scenario, hasNewTariff func(link int) bool) (void []int) {
	if s.Pricing == nil {
		return nil
	}
	moved := map[string]bool{}
	for v := range e.Nodes.touched(position...) {
		moved[s.Nodes[v].ID] = true
	}
	changed := e.Links.touched(pricingOfLink...)
	for i := range s.Links {
		link := &s.Links[i]
		inDoubt := hasNewTariff(i) || link.Cost == nil || changed[i] || moved[link.Source] || moved[link.Target]
		if inDoubt && plan.FollowsLength(*link) {
			void = append(void, i)
		}
	}
	return void
}

// replaces reports whether a link takes the cost of its repriced copy. One guess of a length
// is no better than another, and the halves of a split link must not each count as a whole.
func replaces(link, repriced *solver.Link, hasNewTariff bool) bool {
	switch {
	case link.Cost == nil || link.CostFrom != repriced.CostFrom:
		return true
	case link.CostFrom == solver.CostEstimated && !hasNewTariff:
		return false
	}
	return *link.Cost != *repriced.Cost
}

// newTariffs tells the links whose price for each km the edit may have changed.
func (e edit) newTariffs(s *solver.Scenario) func(link int) bool {
	all := e.changesSetting(pricingSettings...)
	changed := e.Links.changedIn(tariffOfLink...)
	if s.Pricing != nil && len(s.Pricing.Rates) > 0 {
		maps.Copy(changed, e.Links.changedIn(ratedOfLink...))
	}
	return func(link int) bool { return all || changed[link] }
}

// applyCosts gives a scenario the new costs, until undo is called. The page may have moved
// on and ignore them, and the worker's copy must stay the scenario that the page sent.
func (r revision) applyCosts(s *solver.Scenario) (undo func()) {
	before := make([]solver.Link, len(r.Costs))
	for n, change := range r.Costs {
		link := &s.Links[change.Link]
		before[n] = *link
		link.Cost = new(change.Cost)
		link.CostFrom = change.CostFrom
	}
	return func() {
		for n, change := range r.Costs {
			s.Links[change.Link] = before[n]
		}
	}
}
