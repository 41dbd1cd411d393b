package analysis

import (
	"context"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

// suggestLinks returns the fix that adds candidates between neighbours, priced as by [Design.priceNewLink].
// Among streets there is none, and a single link is left to the fixes that name it.
func (d *Design) suggestLinks(ctx context.Context) ([]Fix, error) {
	if d.scenario.Drops != nil {
		return nil, nil
	}
	priced := *d.scenario
	if priced.Pricing == nil {
		priced.Pricing = &solver.Pricing{PerKm: d.medianCostPerKm()}
	}
	links, _ := plan.SuggestContext(ctx, &priced, false) // sites without positions have no neighbours
	halt.Check(ctx)
	if len(links) < 2 {
		return nil, nil
	}
	if d.scenario.Pricing == nil {
		for i := range links {
			links[i].CostFrom = solver.CostEstimated
		}
	}
	change, err := plan.Tap(ctx, d.scenario, links, nil)
	if err != nil {
		return nil, err
	}
	message := "Suggest links: add " + words.Count(len(links), "candidate") + " between neighbours."
	return []Fix{{Kind: SuggestLinks, Message: message, Change: change}}, nil
}
