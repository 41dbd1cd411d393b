package analysis

import (
	"context"

	"github.com/twinpath/twinpath/solver"
)

// Tiers are the costs of three grades of service for the protected sites.
type Tiers struct {
	ConnectOnly  Figure `json:"connectOnly"`
	LinkCuts     Figure `json:"linkCuts"`     // surviving any one link cut
	SiteFailures Figure `json:"siteFailures"` // surviving any one link or site failure
}

// Tiers solves the scenario at each grade.
func (p *Pricer) Tiers(ctx context.Context) (Tiers, error) {
	connected := editable(p.scenario)
	var lowered []string
	for v := range connected.Nodes {
		if site := &connected.Nodes[v]; site.Require == solver.Protected {
			site.Require = solver.Connected
			lowered = append(lowered, site.ID)
		}
	}
	tiers := Tiers{LinkCuts: p.Base(), SiteFailures: p.Base()}
	var err error
	tiers.ConnectOnly, err = p.cost(ctx, connected, lowered...)
	if err != nil {
		return tiers, err
	}
	otherMode := *p.scenario
	if p.scenario.Connectivity == solver.EdgeDisjoint {
		otherMode.Connectivity = solver.NodeDisjoint
		tiers.SiteFailures, err = p.cost(ctx, &otherMode)
	} else {
		otherMode.Connectivity = solver.EdgeDisjoint
		tiers.LinkCuts, err = p.cost(ctx, &otherMode)
	}
	return tiers, err
}
