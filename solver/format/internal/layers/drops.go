package layers

import (
	"context"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/plan"
)

// Lay gives the named sites of a street scenario their drops, and finds the ducts of any scenario anew.
func (r *Report) Lay(ctx context.Context, s *solver.Scenario, sites []string) {
	change, err := plan.Lay(ctx, s, sites)
	if err != nil {
		halt.With(err)
	}
	*s = *change.Apply(s)
	r.Unreached, r.Notices = append(r.Unreached, change.Unreached...), append(r.Notices, change.Notices...)
}

// AllSites lists the ids of all but the junctions.
func AllSites(s *solver.Scenario) (ids []string) {
	for v := range s.Nodes {
		if !s.Nodes[v].Junction {
			ids = append(ids, s.Nodes[v].ID)
		}
	}
	return ids
}

// OutOfStep lists the sites that have no link, or have two drops or one against what is due.
func OutOfStep(s *solver.Scenario) (ids []string) {
	isLinked, drops := linkedSites(s), dropsBySite(s)
	for v, due := range plan.DropsDue(s) {
		site := &s.Nodes[v]
		if !site.Junction && (!isLinked[site.ID] || drops[site.ID] != due && drops[site.ID] > 0) {
			ids = append(ids, site.ID)
		}
	}
	return ids
}

func dropsBySite(s *solver.Scenario) map[string]int {
	drops := map[string]int{}
	for i := range s.Links {
		if s.Links[i].Kind == solver.Drop {
			drops[s.Links[i].Source]++
		}
	}
	return drops
}

// InferDrops returns the settings that the drops of a scenario show, or nil if it has no streets.
func InferDrops(s *solver.Scenario) *solver.Drops {
	if !slices.ContainsFunc(s.Links, func(link solver.Link) bool { return link.Kind == solver.Street }) {
		return nil
	}
	drops := UsualDrops
	for _, count := range dropsBySite(s) {
		drops.Count = max(drops.Count, min(count, 2))
	}
	for i, length := range plan.Lengths(s) {
		if s.Links[i].Kind == solver.Drop && !length.Estimated {
			drops.MaxMetres = max(drops.MaxMetres, min(math.Ceil(1000*length.Km), math.MaxFloat64))
		}
	}
	return &drops
}

// mergeBuiltDrops makes one link of a drop and a built line that takes the same straight way, as the two would
// fake a second path.
func mergeBuiltDrops(s *solver.Scenario) {
	dropAt := map[[2]string]int{}
	for i, link := range s.Links {
		if link.Kind == solver.Drop {
			dropAt[[2]string{link.Source, link.Target}], dropAt[[2]string{link.Target, link.Source}] = i, i
		}
	}
	isMerged := make([]bool, len(s.Links))
	for i, link := range s.Links {
		drop, found := dropAt[[2]string{link.Source, link.Target}]
		if found && link.Kind == "" && link.Status == solver.Built && len(link.Route) <= 2 {
			d := &s.Links[drop]
			d.Status, isMerged[i] = solver.Built, true
			for _, duct := range link.Risks {
				if !slices.Contains(d.Risks, duct) {
					d.Risks = append(slices.Clip(d.Risks), duct)
				}
			}
			if d.ID == "" && d.Label == "" && d.Data == nil {
				d.ID, d.Label, d.Data = link.ID, link.Label, link.Data
			}
		}
	}
	kept := s.Links[:0]
	for i, link := range s.Links {
		if !isMerged[i] {
			kept = append(kept, link)
		}
	}
	s.Links = kept
}
