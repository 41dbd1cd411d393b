package solver

import (
	"cmp"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// An Appraisal is what a design costs and gains. Both follow from its links alone.
type Appraisal struct {
	Cost     float64 // of its links and its sites
	SiteCost float64 // of its sites alone
	Value    float64
	Sites    []ChosenSite // by rising index
}

// A ChosenSite is a site that a design pays for, or gains a value at.
type ChosenSite struct {
	Index int    `json:"index"` // in Scenario.Nodes
	ID    string `json:"id"`
	// Level is how well the design serves the site, as far as its own level or a value asks. A hub is Protected.
	Level Level   `json:"level"`
	Cost  float64 `json:"cost"`
	Value float64 `json:"value"`
}

// Appraise returns the cost and the value of a design, given as in [Check], whether it meets the
// requirements or not. Amounts are rounded as [Solve] rounds them. Otherwise the goal plays
// no part, nor does a self-loop that is only a candidate.
// A link without a cost is an error, as it is to [Solve].
func Appraise(s *Scenario, design []int) (Appraisal, error) {
	p, err := compile(s)
	if err != nil {
		return Appraisal{}, err
	}
	if fault := p.checkListed(design); fault != nil {
		return Appraisal{}, fault
	}
	return p.appraisal(p.tally(design)), nil
}

// Served returns how well a design, given as in [Check], serves each site of a scenario with hubs, as
// [ChosenSite.Level] has it. It needs no costs.
func Served(s *Scenario, design []int) ([]Level, error) {
	p, err := compileWithoutCosts(s)
	if err != nil {
		return nil, err
	}
	if p.hubs == nil {
		return nil, inputError(hubsMember, "how well a site is served depends on the others unless there are hubs")
	}
	if fault := p.checkListed(design); fault != nil {
		return nil, fault
	}
	return p.served(design), nil
}

func (p *problem) served(links []int) []Level {
	edges, _ := p.lower(links)
	levels := make([]Level, len(p.scenario.Nodes))
	for v, level := range new(graph.Inspector).Service(cmp.Or(p.valued, p.instance), edges)[:len(levels)] {
		levels[v] = Level(level)
	}
	for _, hub := range p.hubs {
		levels[hub] = Protected
	}
	return levels
}

// A tally is an appraisal in units.
type tally struct {
	linkCost, siteCost, value int64
	sites                     []ChosenSite
}

func (t tally) cost() int64 { return t.linkCost + t.siteCost }

func (p *problem) tally(links []int) (t tally) {
	s := p.scenario
	for i, isChosen := range graph.SetOf(links, len(s.Links)) {
		if isChosen || s.Links[i].Status == Required {
			t.linkCost += p.price[i]
		}
	}
	if p.sitePrice == nil && p.worth == nil {
		return t
	}
	var served []Level
	if p.hubs != nil {
		served = p.served(links)
	}
	for v, isPaid := range p.paidSites(links) {
		level := s.Nodes[v].Require
		if served != nil {
			level = served[v]
		}
		var cost, value int64
		if isPaid && p.sitePrice != nil {
			cost = p.sitePrice[v]
		}
		if p.worth != nil {
			value = p.worth[v].Gained(uint8(level))
		}
		if cost+value > 0 {
			t.siteCost += cost
			t.value += value
			t.sites = append(t.sites, ChosenSite{
				Index: v, ID: s.Nodes[v].ID, Level: level,
				Cost: p.scale.amount(cost), Value: p.valueScale.amount(value),
			})
		}
	}
	return t
}

func (p *problem) appraisal(t tally) Appraisal {
	return Appraisal{
		Cost: p.scale.amount(t.cost()), SiteCost: p.scale.amount(t.siteCost),
		Value: p.valueScale.amount(t.value), Sites: t.sites,
	}
}
