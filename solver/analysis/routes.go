package analysis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis/internal/pairs"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A Route is a path through a design.
type Route struct {
	Sites []string `json:"sites"` // in order, with both ends
	Links []int    `json:"links"`
	// Via names the streets and the real sites that it passes, with both ends. It is nil without junctions.
	Via []string `json:"via,omitempty"`
	Span
}

// Routes are the two disjoint routes of least total length between two sites.
// If there are no two, Primary is the shortest route.
type Routes struct {
	From    string `json:"from"`
	To      string `json:"to"`
	Primary *Route `json:"primary,omitempty"` // nil if nothing joins the sites
	Backup  *Route `json:"backup,omitempty"`  // the longer of the two
}

// Routes returns the routes between two sites, which share no link and, unless
// the scenario is about link cuts only, no site on the way. Where no link has a
// known length, each counts the same.
func (d *Design) Routes(from, to string) (Routes, error) {
	source, err := findSite(d.network, from)
	if err != nil {
		return Routes{}, err
	}
	target, err := findSite(d.network, to)
	if err != nil {
		return Routes{}, err
	}
	if source == target {
		return Routes{}, fmt.Errorf("routes need two different sites, and both are %q", from)
	}
	pair := pairs.From(context.Background(), d.byLength(), d.edges, source).To(target)
	return d.routesAlong(source, target, pair), nil
}

// ProtectedRoutes returns the routes from the hub to each protected site, longest
// backup first, up to a limit. Sites without a backup come last.
func (d *Design) ProtectedRoutes(ctx context.Context, limit int) ([]Routes, error) {
	all := []Routes{}
	err := d.VisitProtectedRoutes(ctx, limit, func(routes Routes) { all = append(all, routes) })
	if err != nil {
		return nil, err
	}
	return all, nil
}

// VisitProtectedRoutes is [Design.ProtectedRoutes] for one site at a time. That saves
// memory, as on a ring the routes of every site pass all others.
func (d *Design) VisitProtectedRoutes(ctx context.Context, limit int, visit func(Routes)) (err error) {
	defer halt.Recover(&err)
	if d.hub == graph.None || limit <= 0 {
		return nil
	}
	fromHub := pairs.From(ctx, d.byLength(), d.edges, d.hub)
	type backup struct {
		site   int32
		length int64
	}
	var backups []backup
	for v := range int32(len(d.scenario.Nodes)) {
		if v != d.hub && d.level(v) == solver.Protected {
			backups = append(backups, backup{v, fromHub.Longer(v)})
		}
	}
	sortStably(backups, func(a, b backup) int {
		return cmp.Or(cmp.Compare(b.length, a.length), cmp.Compare(a.site, b.site))
	})
	for _, b := range backups[:min(len(backups), limit)] {
		halt.Check(ctx)
		visit(d.routesAlong(d.hub, b.site, fromHub.To(b.site)))
	}
	return nil
}

// byLength returns the network with lengths for costs: in micrometres, unless
// those would overflow, and one more for each link so that fewer hops win a tie.
func (d *Design) byLength() *graph.Instance {
	in := d.network.Instance
	in.Edges = slices.Clone(in.Edges)
	kmPerStep, lengths := 1e-9, d.lengths()
	for _, e := range d.edges {
		kmPerStep = max(kmPerStep, math.Ldexp(lengths[e].Km, -58)*float64(len(d.edges)))
	}
	for _, e := range d.edges {
		in.Edges[e].Cost = int64(math.Round(lengths[e].Km/kmPerStep)) + 1
	}
	return &in
}

func (d *Design) routesAlong(from, to int32, pair [][]int32) Routes {
	var both [2]*Route
	for i, edges := range pair {
		both[i] = d.routeAlong(from, edges)
	}
	return Routes{From: d.id(from), To: d.id(to), Primary: both[0], Backup: both[1]}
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
