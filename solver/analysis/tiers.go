package analysis

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/crew"
)

// Tiers are the costs of three grades of service for the protected sites.
type Tiers struct {
	ConnectOnly  Figure `json:"connectOnly"`
	LinkCuts     Figure `json:"linkCuts"`     // surviving any one link cut
	SiteFailures Figure `json:"siteFailures"` // surviving any one link or site failure
}

// Tiers solves the scenario at each grade.
func (p *Pricer) Tiers(ctx context.Context) (Tiers, error) {
	connected, isHub := editable(p.scenario), p.scenario.HubSet()
	var lowered []int
	for v := range connected.Nodes {
		if site := &connected.Nodes[v]; site.Require == solver.Protected && !isHub[site.ID] {
			site.Require = solver.Connected
			lowered = append(lowered, v)
		}
	}
	base := outcome{Figure: p.Base()}
	connectOnly, linkCuts, siteFailures := base, base, base
	otherMode, ofOtherMode, ofOwnMode := *p.scenario, &linkCuts, &siteFailures
	otherMode.Connectivity = solver.EdgeDisjoint
	if p.scenario.Connectivity == solver.EdgeDisjoint {
		otherMode.Connectivity, ofOtherMode, ofOwnMode = solver.NodeDisjoint, &siteFailures, &linkCuts
	}
	grades := []grade{{&otherMode, nil, ofOtherMode}}
	if len(lowered) > 0 {
		grades = append(grades, grade{connected, dueNewDrops(connected, lowered...), &connectOnly})
	}
	if err := p.solveGrades(ctx, grades); err != nil {
		return Tiers{}, err
	}
	narrow(&linkCuts.Figure, &siteFailures.Figure)
	if !connectOnly.isRelaid {
		narrow(&connectOnly.Figure, &ofOwnMode.Figure) // in the other mode, a protected value may be cheaper to gain
	}
	return Tiers{connectOnly.Figure, linkCuts.Figure, siteFailures.Figure}, nil
}

// A grade is a variant of the scenario, and the place for its outcome.
type grade struct {
	scenario *solver.Scenario
	relaid   []string
	outcome  *outcome
}

func (p *Pricer) solveGrades(ctx context.Context, grades []grade) error {
	fill := func(ctx context.Context, g grade) (err error) {
		*g.outcome, err = p.solve(ctx, g.scenario, g.relaid)
		return err
	}
	begin := func() func(context.Context, grade) error { return fill }
	for err := range crew.InOrder(ctx, p.solvesAtOnce(), slices.Values(grades), begin) {
		if err != nil {
			return err
		}
	}
	return nil
}
