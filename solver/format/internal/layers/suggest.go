package layers

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/plan"
)

// HasUnlinkedSites reports whether a site has no link.
func HasUnlinkedSites(s *solver.Scenario) bool {
	isLinked := linkedSites(s)
	return slices.ContainsFunc(s.Nodes, func(site solver.Node) bool { return !isLinked[site.ID] })
}

// Tap adds suggested links, and lets them end on the built lines that they cross. For named, see [Options].
func Tap(ctx context.Context, s *solver.Scenario, suggested []solver.Link, named int) {
	if !slices.ContainsFunc(s.Links, func(link solver.Link) bool { return link.Status == solver.Built }) {
		s.Links = append(s.Links, suggested...)
		return
	}
	isLine := spliceable(s, named)
	DrawBuilt(s, isLine)
	change, err := plan.Tap(ctx, s, suggested, isLine)
	if err != nil {
		halt.With(err)
	}
	design := s.Design
	*s = *change.Apply(s)
	if len(change.NewSites) == 0 { // the links that it lists are where they were
		s.Design = design
	}
}

// DrawBuilt gives a route to the built lines that have none, as only then can they be tapped.
func DrawBuilt(s *solver.Scenario, isLine func(link int) bool) {
	var at []int
	var straight []solver.Link
	for i, link := range s.Links {
		if link.Status == solver.Built && link.Route == nil && isLine(i) {
			at, straight = append(at, i), append(straight, link)
		}
	}
	for k, route := range routesOf(s, straight) {
		if route[0] != nil && route[1] != nil {
			s.Links[at[k]].Route = route
		}
	}
}

// suggestAnew drops the suggestions that a built link has made needless, and lets the others end on built lines.
func suggestAnew(ctx context.Context, s *solver.Scenario, named int) {
	isBuilt := map[[2]string]bool{}
	for _, link := range s.Links {
		if link.Status == solver.Built {
			isBuilt[[2]string{link.Source, link.Target}], isBuilt[[2]string{link.Target, link.Source}] = true, true
		}
	}
	var suggested, others []solver.Link
	for i, link := range s.Links {
		switch isUntouched := link.Suggested && link.Status == "" && plan.FollowsLength(link); {
		case !isUntouched || i < named:
			others = append(others, link)
		case !isBuilt[[2]string{link.Source, link.Target}]:
			suggested = append(suggested, link)
		}
	}
	s.Links = others
	if suggested != nil {
		Tap(ctx, s, suggested, named)
	}
}
