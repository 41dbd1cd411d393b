package analysis

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
)

// A Pricer finds the price of protection, by solving a scenario again with other
// levels. It treats the hub as protected, because one protected site alone needs
// no second path. Where protected sites have two drops, a site's drops follow its level.
// It is not safe for concurrent use.
type Pricer struct {
	scenario *solver.Scenario // its own copy, with the hub protected
	hub      int
	options  solver.Options
	base     *solver.Result
}

// NewPricer solves the scenario with its hub protected. The options, and so the
// time limit, apply to each solve in turn.
func NewPricer(ctx context.Context, s *solver.Scenario, options solver.Options) (*Pricer, error) {
	p := &Pricer{scenario: editable(s), hub: plan.Hub(s), options: options}
	if p.hub < 0 {
		return nil, errors.New("there is no site to price")
	}
	p.scenario.Nodes[p.hub].Require = solver.Protected
	var err error
	p.scenario, p.options, err = p.withDropsOf(ctx, p.scenario, s.Nodes[p.hub].ID)
	if err != nil {
		return nil, err
	}
	p.hub = plan.Hub(&solver.Scenario{Nodes: p.scenario.Nodes, Hub: s.Nodes[p.hub].ID})
	base, err := solveFully(ctx, p.scenario, p.options)
	if err != nil {
		return nil, err
	}
	p.base = base
	if p.base.Status != solver.Infeasible {
		p.options.Start = p.base.Design()
	}
	return p, nil
}

// Base returns the cost that prices are differences from. If it is impossible, no site has a price.
func (p *Pricer) Base() Figure { return p.figure(p.base) }

// cost solves a variant of the scenario, in which some sites have gained or lost protection.
func (p *Pricer) cost(ctx context.Context, s *solver.Scenario, changed ...string) (Figure, error) {
	s, options, err := p.withDropsOf(ctx, s, changed...)
	if err != nil {
		return Figure{}, err
	}
	result, err := solveFully(ctx, s, options)
	if err != nil {
		return Figure{}, err
	}
	return p.figure(result), nil
}

// figure names no link by its index if laying drops may have moved that.
func (p *Pricer) figure(result *solver.Result) Figure {
	if result.Reason != nil && p.laysDrops() {
		result.Reason.Links = []int{}
	}
	return costOf(result)
}

func (p *Pricer) laysDrops() bool { return p.scenario.Drops != nil && p.scenario.Drops.Count > 1 }

// withDropsOf returns a scenario in which some sites have the drops of their level, and the options to solve it with.
func (p *Pricer) withDropsOf(
	ctx context.Context, s *solver.Scenario, sites ...string,
) (*solver.Scenario, solver.Options, error) {
	options := p.options
	if !p.laysDrops() || len(sites) == 0 {
		return s, options, nil
	}
	withoutDucts := *s // they change no cost, and take long to find
	withoutDucts.MinSeparationMetres = 0
	change, err := plan.Lay(ctx, &withoutDucts, sites)
	if err != nil {
		return nil, options, err
	}
	if len(change.RemovedLinks)+len(change.NewLinks) > 0 {
		options.Start = nil
	}
	return change.Apply(&withoutDucts), options, nil
}

// A SitePrice is what raising one site's level adds to the cost, or lowering it
// saves, with all else unchanged. Prices do not add up: sites share links.
type SitePrice struct {
	Site string       `json:"site"`
	From solver.Level `json:"from"`
	To   solver.Level `json:"to"`
	Figure
	// SingleDrop says that it is impossible because the scenario gives each site only one drop.
	SingleDrop bool `json:"singleDrop,omitempty"`
}

// Sites yields each price as it is found: first those of protecting a site, then
// those of every other step of one level. The hub and the junctions have none. If ids
// are given, only those sites are priced. An error ends the sequence.
func (p *Pricer) Sites(ctx context.Context, ids ...string) iter.Seq2[SitePrice, error] {
	return func(yield func(SitePrice, error) bool) {
		changes, err := p.changes(ids)
		if err != nil {
			yield(SitePrice{}, err)
			return
		}
		for _, change := range changes {
			price, err := p.price(ctx, change)
			goOn := yield(price, err)
			if !goOn || err != nil {
				return
			}
		}
	}
}

// Count returns how many prices [Pricer.Sites] yields for all sites.
func (p *Pricer) Count() int {
	changes, _ := p.changes(nil) // only an id can be wrong
	return len(changes)
}

type levelChange struct {
	site int
	to   solver.Level
}

func (p *Pricer) changes(ids []string) (changes []levelChange, err error) {
	sites := p.scenario.Nodes
	isJunction := p.scenario.Junctions()
	wanted := map[string]bool{}
	for v := range sites {
		wanted[sites[v].ID] = len(ids) == 0 && !isJunction[v]
	}
	for _, id := range ids {
		if _, exists := wanted[id]; !exists {
			return nil, fmt.Errorf("there is no site %q", id)
		}
		wanted[id] = true
	}
	if p.base.Status == solver.Infeasible {
		return nil, nil
	}
	for _, step := range [][2]solver.Level{{1, 2}, {0, 2}, {2, 1}, {0, 1}, {1, 0}} {
		for v := range sites {
			if sites[v].Require == step[0] && v != p.hub && wanted[sites[v].ID] {
				changes = append(changes, levelChange{v, step[1]})
			}
		}
	}
	return changes, nil
}

func (p *Pricer) price(ctx context.Context, change levelChange) (SitePrice, error) {
	site := &p.scenario.Nodes[change.site]
	price := SitePrice{Site: site.ID, From: site.Require, To: change.to}
	site.Require = change.to
	defer func() { site.Require = price.From }()

	if price.To > price.From && p.base.Status == solver.Optimal {
		// Asking for more is never cheaper, so an optimum that is still valid is still optimal.
		if reason, err := solver.Check(p.scenario, p.options.Start); reason == nil && err == nil {
			price.Amount = &Range{}
			return price, ctx.Err()
		}
	}
	var err error
	var changed []string
	if max(price.From, price.To) == solver.Protected {
		changed = []string{site.ID}
	}
	price.Figure, err = p.cost(ctx, p.scenario, changed...)
	if reason := price.Impossible; reason != nil && len(reason.Links) > 0 {
		price.SingleDrop = p.scenario.Links[reason.Links[0]].Kind == solver.Drop
	}
	if price.Amount == nil {
		return price, err
	}
	dearer, cheaper := *price.Amount, *p.Base().Amount
	if price.To < price.From {
		dearer, cheaper = cheaper, dearer
	}
	price.Amount = difference(dearer, cheaper).atLeastZero()
	return price, nil
}
