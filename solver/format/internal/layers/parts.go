package layers

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/topology"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

// partsOf numbers the connected part of each link. Drops and suggested links join no parts, as they come and go.
func partsOf(s *solver.Scenario) []int32 {
	network := topology.Of(s)
	isLasting := func(i int) bool { return s.Links[i].Kind != solver.Drop && !s.Links[i].Suggested }
	ofSite := topology.Components(network.Search(network.Select(isLasting)))
	parts := make([]int32, len(s.Links))
	for i := range parts {
		parts[i] = ofSite[network.Edges[i].U]
	}
	return parts
}

// withWaysIn returns a copy in which each site that has a built link is linked to its nearest street, as it will be.
func withWaysIn(ctx context.Context, s *solver.Scenario) *solver.Scenario {
	sites, space := sitesByID(s), course.SpaceOf(s)
	index := sync.OnceValue(func() *course.Index {
		return course.NewIndex(ctx, coursesOf(ctx, s, func(i int) bool { return s.Links[i].Kind == solver.Street }))
	})
	with := *s
	with.Links = slices.Clip(s.Links)
	for _, link := range s.Links {
		halt.Check(ctx)
		for _, id := range [...]string{link.Source, link.Target} {
			if link.Status != solver.Built || sites[id].Junction || space.PositionOf(sites[id]) == nil {
				continue
			}
			for hit := range index().Nearest(space.Point(space.PositionOf(sites[id])), s.Drops.MaxMetres) {
				with.Links = append(with.Links, solver.Link{Source: id, Target: s.Links[hit.Course].Source})
				break
			}
		}
	}
	return &with
}

// leaveOutDetached keeps the streets of the longest part, and of each that has one of the scenario's old streets.
func (r *Report) leaveOutDetached(ctx context.Context, s *solver.Scenario, oldSites, oldLinks int) {
	parts, lengths := partsOf(withWaysIn(ctx, s)), plan.Lengths(s)
	km, isUsed := make([]float64, len(s.Nodes)), make([]bool, len(s.Nodes))
	for i := range s.Links {
		if s.Links[i].Kind == solver.Street {
			km[parts[i]] += lengths[i].Km
			isUsed[parts[i]] = isUsed[parts[i]] || i < oldLinks
		}
	}
	isUsed[slices.Index(km, slices.Max(km))] = true
	var detached []solver.Link
	kept := s.Links[:0]
	for i, link := range s.Links {
		halt.Check(ctx)
		if link.Kind == solver.Street && !isUsed[parts[i]] && link.Status != solver.Built {
			detached = append(detached, link)
		} else {
			kept = append(kept, link)
		}
	}
	if detached == nil {
		return
	}
	s.Links = kept
	r.Detached = routesOf(s, detached)
	dropIdleJunctions(s, oldSites)
	r.noteDetached(km, isUsed, detached)
}

func routesOf(s *solver.Scenario, links []solver.Link) [][][]float64 {
	space, sites := course.SpaceOf(s), sitesByID(s)
	routes := make([][][]float64, len(links))
	for i := range links {
		routes[i] = links[i].Route
		if routes[i] == nil {
			routes[i] = [][]float64{space.PositionOf(sites[links[i].Source]), space.PositionOf(sites[links[i].Target])}
		}
	}
	return routes
}

func sitesByID(s *solver.Scenario) map[string]*solver.Node {
	sites := make(map[string]*solver.Node, len(s.Nodes))
	for v := range s.Nodes {
		sites[s.Nodes[v].ID] = &s.Nodes[v]
	}
	return sites
}

func dropIdleJunctions(s *solver.Scenario, first int) {
	isLinked := linkedSites(s)
	added := slices.DeleteFunc(s.Nodes[first:], func(junction solver.Node) bool { return !isLinked[junction.ID] })
	s.Nodes = s.Nodes[:first+len(added)]
}

func linkedSites(s *solver.Scenario) map[string]bool {
	isLinked := make(map[string]bool, len(s.Nodes))
	for i := range s.Links {
		isLinked[s.Links[i].Source], isLinked[s.Links[i].Target] = true, true
	}
	return isLinked
}

func (r *Report) noteDetached(kmByPart []float64, isUsed []bool, detached []solver.Link) {
	var all, lost float64
	parts := 0
	for part, km := range kmByPart {
		all += km
		if km > 0 && !isUsed[part] {
			lost, parts = lost+km, parts+1
		}
	}
	notice := fmt.Sprintf("Left out %s of the %s of streets, in %s that the largest part does not meet",
		words.Distance(1000*lost), words.Distance(1000*all), words.Count(parts, "piece"))
	var names []string
	isNamed := map[string]bool{"": true}
	for i := range detached {
		if name := detached[i].Label; !isNamed[name] {
			isNamed[name], names = true, append(names, words.Shorten(name, words.Quoted))
		}
	}
	if names != nil {
		notice += ", with " + words.List(names)
	}
	r.Notices = append(r.Notices, notice+".")
	if r.Crossings > parts/2 && 10*lost > all { // a drawing whose lines were never split
		r.Notices = append(r.Notices, fmt.Sprintf(
			"Streets that share no vertex stay apart, as at a bridge, at %s. Join the crossings if they are junctions.",
			words.Count(r.Crossings, "crossing")))
	}
}

// noteUnspliced tells of the lines that lead to neither a street nor a site.
func (r *Report) noteUnspliced(s *solver.Scenario) {
	if s.Drops == nil {
		return
	}
	parts, lengths, sites := partsOf(s), plan.Lengths(s), sitesByID(s)
	isOfUse := map[int32]bool{}
	for i := range s.Links {
		link := &s.Links[i]
		if link.Kind == solver.Street || !sites[link.Source].Junction || !sites[link.Target].Junction {
			isOfUse[parts[i]] = true
		}
	}
	var km float64
	for i := range s.Links {
		if !isOfUse[parts[i]] {
			km += lengths[i].Km
		}
	}
	if km > 0 {
		r.Notices = append(r.Notices, fmt.Sprintf("No design can use %s of lines that touch no street and no site. "+
			"Widen the snap, or join the crossings.", words.Distance(1000*km)))
	}
}
