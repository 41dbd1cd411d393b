package methods

import (
	"context"
	"maps"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
)

// The fields of a link that say where it runs, and whether it takes part in drops and ducts.
var courseOfLink = []string{"source", "target", "route", "kind", "status"}

// lay returns what the edit does to drops and found ducts, or nil if it cannot bear on them.
func (e edit) lay(ctx context.Context, s *solver.Scenario) (*plan.Change, error) {
	sites := e.sitesToLay(s)
	changesCourses := e.Links.Removed || e.changesSetting("kmPerUnit") ||
		len(e.Nodes.touched(position...))+len(e.Links.touched(courseOfLink...)) > 0
	followsCourses := s.Drops != nil || s.MinSeparationMetres > 0
	if len(sites) > 0 || changesCourses && followsCourses || e.changesSetting("minSeparationMetres") {
		return plan.Lay(ctx, s, sites)
	}
	return nil, nil
}

// sitesToLay lists the sites that get their drops anew. The others keep theirs, or stay without.
func (e edit) sitesToLay(s *solver.Scenario) (ids []string) {
	if s.Drops == nil {
		return nil
	}
	due := e.Nodes.touched(position...)
	maps.Copy(due, e.withWrongDropCount(s))
	maps.Copy(due, e.withPastedDrops(s))
	all := e.changesSetting("drops", "kmPerUnit")
	for v := range s.Nodes {
		if all || due[v] {
			ids = append(ids, s.Nodes[v].ID)
		}
	}
	return ids
}

// withPastedDrops returns the sites that have a new drop to a new point, which lies on no street as yet.
func (e edit) withPastedDrops(s *solver.Scenario) map[int]bool {
	isNew, hasDrop := map[string]bool{}, map[string]bool{}
	for _, v := range e.Nodes.Added {
		isNew[s.Nodes[v].ID] = true
	}
	for _, i := range e.Links.Added {
		if link := &s.Links[i]; link.Kind == solver.Drop && isNew[link.Target] {
			hasDrop[link.Source] = true
		}
	}
	sites := map[int]bool{}
	for v := range s.Nodes {
		if hasDrop[s.Nodes[v].ID] {
			sites[v] = true
		}
	}
	return sites
}

// withWrongDropCount returns the sites that a new level, protected value or hub gives a second drop, or no longer do.
func (e edit) withWrongDropCount(s *solver.Scenario) map[int]bool {
	if s.Drops.Count < 2 {
		return nil
	}
	sites := e.Nodes.changedIn("require", "protectedValue")
	if e.changesSetting("hubs") {
		isHub := s.HubSet()
		for v, due := range plan.DropsDue(s) {
			if isHub[s.Nodes[v].ID] || due < 2 {
				sites[v] = true
			}
		}
	}
	isWrong := plan.WrongDropCounts(s)
	maps.DeleteFunc(sites, func(v int, _ bool) bool { return !isWrong[v] })
	return sites
}

// carriedOver returns a design's links as the change numbers them, with their pieces and all new drops.
func carriedOver(design []int, change *plan.Change, linksBefore int) (carried []int) {
	if design == nil {
		return nil
	}
	isChosen := make(map[int]bool, len(design))
	for _, link := range design {
		isChosen[link] = true
		if removedBefore, isRemoved := slices.BinarySearch(change.RemovedLinks, link); !isRemoved {
			carried = append(carried, link-removedBefore)
		}
	}
	for n, added := range change.NewLinks {
		if isChosen[added.Origin] || added.Link.Kind == solver.Drop {
			carried = append(carried, linksBefore-len(change.RemovedLinks)+n)
		}
	}
	return carried
}
