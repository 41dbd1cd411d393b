package analysis

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
)

// A Route is a path through a design.
type Route struct {
	Sites []string `json:"sites"` // in order, with both ends
	Links []int    `json:"links"`
	// Via names the streets and the real sites that it passes, with both ends. It is nil without junctions.
	Via []string `json:"via,omitempty"`
	Span
}

// routeAlong starts a route from the backbone at the hub that it leads to.
func (d *Design) routeAlong(from int32, edges []int32) *Route {
	network := d.ruled()
	if len(edges) > 0 && network.IsGiven(edges[0]) {
		from, edges = network.Edges[edges[0]].Other(from), edges[1:]
	}
	route := &Route{Sites: make([]string, 1, len(edges)+1), Links: make([]int, 0, len(edges))}
	route.Sites[0] = d.id(from)
	at := from
	for _, e := range edges {
		at = network.Edges[e].Other(at)
		route.Sites = append(route.Sites, d.id(at))
		route.Links = append(route.Links, int(e))
	}
	route.Span = d.span(route.Links)
	if d.hasJunctions {
		route.Via = d.via(from, route.Links)
	}
	return route
}

// via leaves out a street without a name, unless the route has no other between two sites.
func (d *Design) via(at int32, links []int) []string {
	via := []string{d.siteName(at)}
	start := 0
	for i, link := range links {
		at = d.network.Edges[link].Other(at)
		if d.isJunction[at] && i < len(links)-1 {
			continue
		}
		leg := links[start : i+1]
		start = i + 1
		before := len(via)
		for k := range leg {
			via = append(via, d.names().Streets(leg[k:k+1])...)
		}
		isStreet := func(link int) bool { return d.scenario.Links[link].Kind == solver.Street }
		if k := slices.IndexFunc(leg, isStreet); k >= 0 && len(via) == before {
			via = append(via, d.names().Way(leg[k]))
		}
		via = append(via[:before+len(slices.Compact(via[before:]))], d.siteName(at))
	}
	return via
}
