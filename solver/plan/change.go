package plan

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
)

// A Change turns one scenario into another. Its indices count the links of the first.
type Change struct {
	RemovedSites []string      `json:"removedSites,omitempty"` // all of them junctions
	NewSites     []solver.Node `json:"newSites,omitempty"`
	RemovedLinks []int         `json:"removedLinks,omitempty"` // in rising order
	ChangedLinks []ChangedLink `json:"changedLinks,omitempty"` // each keeps its place in the list
	NewLinks     []NewLink     `json:"newLinks,omitempty"`
	// Unreached lists the sites that got no drop, as every street is too far from them.
	Unreached []string `json:"unreached,omitempty"`
	Notices   []string `json:"notices,omitempty"`
}

// A ChangedLink takes the place of a link.
type ChangedLink struct {
	Index int         `json:"index"`
	Link  solver.Link `json:"link"`
}

// A NewLink goes to the end of the list.
type NewLink struct {
	Link solver.Link `json:"link"`
	// Origin is the link that it was cut from or stands in for, or -1. It helps to carry a design over.
	Origin int `json:"origin"`
}

// IsEmpty reports whether the change leaves all sites and links as they are.
func (c *Change) IsEmpty() bool {
	return len(c.RemovedSites)+len(c.NewSites)+len(c.RemovedLinks)+len(c.ChangedLinks)+len(c.NewLinks) == 0
}

// Apply returns the changed scenario, which has no design unless the change is empty. It leaves s as it is.
func (c *Change) Apply(s *solver.Scenario) *solver.Scenario {
	next := *s
	if c.IsEmpty() {
		return &next
	}
	next.Design = nil
	isRemoved := make(map[string]bool, len(c.RemovedSites))
	for _, id := range c.RemovedSites {
		isRemoved[id] = true
	}
	next.Nodes = slices.DeleteFunc(slices.Clone(s.Nodes), func(site solver.Node) bool { return isRemoved[site.ID] })
	next.Nodes = append(next.Nodes, c.NewSites...)

	links := append(make([]solver.Link, 0, len(s.Links)+len(c.NewLinks)), s.Links...)
	for _, changed := range c.ChangedLinks {
		links[changed.Index] = changed.Link
	}
	next.Links = links[:0]
	for i, removed := 0, c.RemovedLinks; i < len(links); i++ {
		if len(removed) > 0 && removed[0] == i {
			removed = removed[1:]
		} else {
			next.Links = append(next.Links, links[i])
		}
	}
	for _, added := range c.NewLinks {
		next.Links = append(next.Links, added.Link)
	}
	return &next
}
