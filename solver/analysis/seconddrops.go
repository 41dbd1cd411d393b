package analysis

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
)

// secondDrops returns the fix that gives protected sites a second drop, if a site of the bottleneck would get one.
func secondDrops(ctx context.Context, s *solver.Scenario, reason *solver.Reason) ([]Fix, error) {
	if s.Drops == nil || s.Drops.Count == 2 || reason.Kind == solver.NoRoute {
		return nil, nil
	}
	doubled := *s
	doubled.Drops = &solver.Drops{Count: 2, MaxMetres: s.Drops.MaxMetres}
	sites := make([]string, len(s.Nodes))
	for v := range sites {
		sites[v] = s.Nodes[v].ID
	}
	change, err := plan.Lay(ctx, &doubled, sites)
	if err != nil {
		return nil, err
	}
	helps := func(added plan.NewLink) bool {
		return added.Link.Kind == solver.Drop && slices.Contains(reason.Sites, added.Link.Source)
	}
	if !slices.ContainsFunc(change.NewLinks, helps) {
		return nil, nil
	}
	return []Fix{{Kind: SecondDrops, Message: "Give protected sites a second drop.", laid: change.Apply(&doubled)}}, nil
}
