package analysis

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/crew"
)

// A SitePrice is what raising one site's level adds to the cost, or lowering it
// saves, with all else unchanged. Prices do not add up: sites share links. The amount can be
// below 0 under a budget or for profit, and where the site gains or loses a second drop.
type SitePrice struct {
	Site string       `json:"site"`
	From solver.Level `json:"from"`
	To   solver.Level `json:"to"`
	Figure
	// ValueChange is what the design that was found gains or loses, at this site and at others on its way.
	ValueChange float64 `json:"valueChange,omitempty"`
	// SingleDrop says that it is impossible because the scenario gives each site only one drop.
	SingleDrop bool `json:"singleDrop,omitempty"`
	// AtRisk says that the site would be protected only as far as the links allow: an accepted risk remains.
	AtRisk bool `json:"atRisk,omitempty"`
	// Alone says that the site would be the only protected one in a scenario without hubs. It needs no second route.
	Alone bool `json:"alone,omitempty"`
}

// Under limits or a goal, the searches for the sites share sweepTime, but each has at least shortestSearch.
const (
	sweepTime      = time.Minute
	shortestSearch = 200 * time.Millisecond
)

// Sites yields each price as it is found: first those of protecting a site, then
// those of every other step of one level. Junctions and the scenario's Hubs have none.
// If ids are given, only those sites are priced. An error ends the sequence.
func (p *Pricer) Sites(ctx context.Context, ids ...string) iter.Seq2[SitePrice, error] {
	return func(yield func(SitePrice, error) bool) {
		changes, err := p.changes(ids)
		if err != nil {
			yield(SitePrice{}, err)
			return
		}
		sweep := *p
		if p.sharesTime && len(changes) > 0 {
			share := sweepTime / time.Duration(len(changes))
			sweep.options.TimeLimit = min(max(share, shortestSearch), usualSearch)
		}
		for found := range crew.InOrder(ctx, p.solvesAtOnce(), slices.Values(changes), sweep.newSweeper) {
			err := cmp.Or(found.err, ctx.Err()) // it may have been found before ctx was cancelled
			goOn := yield(found.price, err)
			if !goOn || err != nil {
				return
			}
		}
	}
}

type foundPrice struct {
	price SitePrice
	err   error
}

// newSweeper returns the work of one thread, which changes levels in a copy of its own.
func (p *Pricer) newSweeper() func(context.Context, levelChange) foundPrice {
	own, scenario := *p, *p.scenario
	scenario.Nodes = slices.Clone(scenario.Nodes)
	own.scenario = &scenario
	return func(ctx context.Context, change levelChange) foundPrice {
		price, err := own.price(ctx, change)
		return foundPrice{price, err}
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
	for _, id := range p.scenario.Hubs {
		wanted[id] = false
	}
	if !p.base.HasDesign() {
		return nil, nil
	}
	for _, step := range [][2]solver.Level{{1, 2}, {0, 2}, {2, 1}, {0, 1}, {1, 0}} {
		for v := range sites {
			if sites[v].Require == step[0] && wanted[sites[v].ID] {
				changes = append(changes, levelChange{v, step[1]})
			}
		}
	}
	return changes, nil
}

func (p *Pricer) price(ctx context.Context, change levelChange) (SitePrice, error) {
	s := p.scenario
	site := &s.Nodes[change.site]
	price := SitePrice{Site: site.ID, From: site.Require, To: change.to}
	isProtected := func(other solver.Node) bool { return other.Require == solver.Protected }
	price.Alone = price.To == solver.Protected && len(s.Hubs) == 0 && !slices.ContainsFunc(s.Nodes, isProtected)
	site.Require = change.to
	defer func() { site.Require = price.From }()

	relaid := dueNewDrops(s, change.site)
	if price.To > price.From && len(relaid) == 0 && p.baseStillServes(price.To) {
		price.Figure = p.priceOfBase()
		return price, ctx.Err()
	}
	found, err := p.solve(ctx, s, relaid)
	if err != nil {
		return price, err
	}
	price.Figure = priceOf(p.Base(), found, price.To > price.From)
	if reason := price.Impossible; reason != nil {
		price.SingleDrop = reason.Kind == solver.Bridge && len(reason.Links) > 0 &&
			s.Links[reason.Links[0]].Kind == solver.Drop && (s.Drops == nil || s.Drops.Count < 2)
	}
	concerns := func(risk solver.Risk) bool { return slices.Contains(risk.Sites, site.ID) }
	price.AtRisk = price.To == solver.Protected && slices.ContainsFunc(found.result.Unavoidable, concerns)
	if found.result.HasDesign() && found.result.Value != nil && p.base.Value != nil {
		price.ValueChange = solver.Total(*found.result.Value, -*p.base.Value)
	}
	return price, nil
}

// priceOf returns what an edit of a level adds if it raises that, and else what it saves.
func priceOf(base Figure, after outcome, raises bool) (change Figure) {
	switch {
	case after.isRelaid || after.Impossible != nil:
		change = changeBetween(base, after.Figure)
	case raises:
		change = tightening(&base, &after.Figure)
	default:
		back := tightening(&after.Figure, &base)
		change = Figure{Amount: negated(back.Amount), Gain: negated(back.Gain)}
	}
	if !raises {
		change.Amount = negated(change.Amount)
	}
	return change
}

// priceOfBase is that of asking for more, where the base's design gives it. Its bound then holds too.
func (p *Pricer) priceOfBase() Figure {
	before, after := p.Base(), p.Base()
	return tightening(&before, &after)
}

// baseStillServes reports whether the base's design does as well as before, now that a site was raised to a level.
// Where risks are accepted only a solve can say that of protection, as it lists the risks.
func (p *Pricer) baseStillServes(level solver.Level) bool {
	if level == solver.Protected && p.scenario.Unavoidable == solver.AcceptRisks {
		return false
	}
	if reason, err := solver.Check(p.scenario, p.options.Start); reason != nil || err != nil {
		return false
	}
	if p.base.Value == nil && !hasSiteCosts(p.scenario) {
		return true
	}
	// The site may now be paid for, or be a hop that puts a value beyond the limits.
	now, err := solver.Appraise(p.scenario, p.options.Start)
	return err == nil && now.Cost == p.base.Cost && (p.base.Value == nil || now.Value == *p.base.Value)
}
