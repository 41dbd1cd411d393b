package analysis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis/internal/pairs"
	"github.com/twinpath/twinpath/solver/analysis/internal/reroute"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// Routes are the two disjoint routes of least total length between two sites, or from the hubs to a site.
// If there are no two, Primary is the shortest route. Where risks are accepted, they may share what all routes pass.
// Where ducts are avoided, they share as few as a short search can achieve, at the price of length.
type Routes struct {
	From    string `json:"from"` // of several hubs, the one at which Primary starts
	To      string `json:"to"`
	Primary *Route `json:"primary,omitempty"` // nil if nothing joins the sites
	Backup  *Route `json:"backup,omitempty"`  // the longer of the two
	// RouteRemarks is set in all routes that a [Design] returns. It is a pointer so that Routes stay comparable.
	*RouteRemarks
}

// RouteRemarks say how the [Routes] to a site stand to the scenario's rules.
type RouteRemarks struct {
	// Notes say what both routes share, why there are not two, or why Backup may exceed a limit that is met.
	Notes []string `json:"notes,omitempty"`
	// Limits are those that hold for the site, if the routes are from the hubs.
	Limits []JudgedLimit `json:"limits,omitempty"`
}

// Routes returns the routes between two sites, which share no link and, unless
// the scenario is about link cuts only, no site on the way that can fail. Where no link has a
// known length, each counts the same. They do not use the backbone between hubs.
func (d *Design) Routes(from, to string) (_ Routes, err error) {
	defer halt.Recover(&err)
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
	ctx := context.Background()
	network := reroute.Network{Instance: d.byLength(), Present: d.edges, Adjacency: &d.adjacency}
	network.HasHub = len(d.scenario.Hubs) > 0
	routes := d.routesAlong(ctx, network, source, target, pairs.From(ctx, network.Instance, d.edges, source))
	if len(d.hubs) > 1 && routes.Backup == nil {
		routes.Notes = append(routes.Notes, "Routes over the backbone between the hubs are not shown.")
	}
	return routes, nil
}

// RoutesTo returns the routes from the hubs to a site. Where sites can fail, those from several hubs start at two.
func (d *Design) RoutesTo(ctx context.Context, site string) (_ Routes, err error) {
	defer halt.Recover(&err)
	v, err := findSite(d.network, site)
	if err != nil {
		return Routes{}, err
	}
	if d.isHub[v] {
		return Routes{}, fmt.Errorf("%q is a hub; name another site, or two", site)
	}
	network, fromHubs := d.pairsFromHubs(ctx)
	return d.routesAlong(ctx, network, network.Hub, v, fromHubs), nil
}

func (d *Design) pairsFromHubs(ctx context.Context) (reroute.Network, *pairs.Pairs) {
	network := d.rooted()
	network.Instance = d.byLength()
	return network, pairs.From(ctx, network.Instance, network.Present, network.Hub)
}

// ProtectedRoutes returns the routes from the hubs to each protected site, longest
// backup first, up to a limit. Sites without a backup come last.
func (d *Design) ProtectedRoutes(ctx context.Context, limit int) ([]Routes, error) {
	all := []Routes{}
	err := d.VisitProtectedRoutes(ctx, limit, func(routes Routes) { all = append(all, routes) })
	if err != nil {
		return nil, err
	}
	if d.scenario.Ducts == solver.AvoidDucts { // a way round a duct can lengthen a backup
		sortStably(all, func(a, b Routes) int { return cmp.Compare(b.backupKm(), a.backupKm()) })
	}
	return all, nil
}

func (r *Routes) backupKm() float64 {
	if r.Backup == nil || r.Backup.Km == nil {
		return 0
	}
	return *r.Backup.Km
}

// VisitProtectedRoutes is [Design.ProtectedRoutes] for one site at a time. That saves
// memory, as on a ring the routes of every site pass all others.
func (d *Design) VisitProtectedRoutes(ctx context.Context, limit int, visit func(Routes)) (err error) {
	defer halt.Recover(&err)
	if d.hub == graph.None || limit <= 0 {
		return nil
	}
	network, fromHubs := d.pairsFromHubs(ctx)
	type backup struct {
		site   int32
		length int64
	}
	var backups []backup
	for v, isProtected := range d.protected() {
		if isProtected {
			backups = append(backups, backup{int32(v), fromHubs.Longer(int32(v))})
		}
	}
	sortStably(backups, func(a, b backup) int {
		return cmp.Or(cmp.Compare(b.length, a.length), cmp.Compare(a.site, b.site))
	})
	for _, b := range backups[:min(len(backups), limit)] {
		halt.Check(ctx)
		visit(d.routesAlong(ctx, network, network.Hub, b.site, fromHubs))
	}
	return nil
}

// byLength returns the network with lengths for costs: in micrometres, unless
// those would overflow, and one more for each link so that fewer hops win a tie.
func (d *Design) byLength() *graph.Instance {
	in := d.ruled().Instance
	in.Edges = slices.Clone(in.Edges)
	kmPerStep, lengths := 1e-9, d.lengths()
	for _, e := range d.edges {
		kmPerStep = max(kmPerStep, math.Ldexp(lengths[e].Km, -58)*float64(len(d.edges)))
	}
	for _, e := range d.edges {
		in.Edges[e].Cost = int64(math.Round(lengths[e].Km/kmPerStep)) + 1
	}
	for e := len(lengths); e < len(in.Edges); e++ {
		in.Edges[e].Cost = 1
	}
	return &in
}

func (d *Design) routesAlong(ctx context.Context, network reroute.Network, from, to int32, all *pairs.Pairs) Routes {
	routes := Routes{From: d.Hub(), To: d.id(to), RouteRemarks: &RouteRemarks{}}
	if int(from) < len(d.siteIDs) {
		routes.From = d.id(from)
	}
	pair := all.To(to)
	if len(pair) == 2 && network.Ducts != nil {
		pair = network.Untangle(ctx, from, to, pair)
	}
	if len(pair) > 0 {
		routes.Primary = d.routeAlong(from, pair[0])
		routes.From = routes.Primary.Sites[0]
	}
	if len(pair) > 1 {
		routes.Backup = d.routeAlong(from, pair[1])
		routes.Notes = d.describeShared(ctx, network, from, to, pair)
	}
	if d.IsLeftOut(int(to)) {
		why := either(d.served()[to], ": its route to a hub is beyond the limit.", ".")
		routes.Notes = append(routes.Notes, d.siteName(to)+" is left out"+why)
	}
	if len(pair) > 0 && from == network.Hub {
		routes.Limits = d.judgeLimits(ctx, to)
		if len(pair) > 1 {
			routes.Notes = append(routes.Notes, d.explainExcess(pair[1], routes.Limits)...)
		}
	}
	return routes
}
