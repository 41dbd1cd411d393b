package analysis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/disjoint"
	"github.com/twinpath/twinpath/solver/internal/graph"
)

// A Route is a path through a design.
type Route struct {
	Sites []string `json:"sites"` // in order, with both ends
	Links []int    `json:"links"`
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
	pair := disjoint.From(d.byLength(), d.edges, source).Pair(target)
	return d.routesAlong(source, target, pair), nil
}

// ProtectedRoutes returns the routes from the hub to each protected site, longest
// backup first, up to a limit. Sites without a backup come last.
func (d *Design) ProtectedRoutes(ctx context.Context, limit int) ([]Routes, error) {
	all := []Routes{}
	if d.hub == graph.None || limit <= 0 {
		return all, nil
	}
	in := d.byLength()
	finder := disjoint.From(in, d.edges, d.hub)
	var longest []backup
	for _, bound := range d.backupBounds(finder) {
		if len(longest) == limit && longest[limit-1].length >= bound.length {
			break
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		exact := backup{site: bound.site, pair: finder.Pair(bound.site)}
		if len(exact.pair) == 2 {
			exact.length = in.Cost(exact.pair[1])
		}
		at, _ := slices.BinarySearchFunc(longest, exact, longerFirst)
		longest = slices.Insert(longest, at, exact)
		longest = longest[:min(len(longest), limit)]
	}
	for _, b := range longest {
		all = append(all, d.routesAlong(d.hub, b.site, b.pair))
	}
	return all, nil
}

type backup struct {
	site   int32
	length int64 // 0 if there is no backup
	pair   [][]int32
}

func longerFirst(a, b backup) int {
	return cmp.Or(cmp.Compare(b.length, a.length), cmp.Compare(a.site, b.site))
}

// backupBounds ranks the protected sites by how long their backup can be at most:
// no primary route is shorter than the shortest. Only the first need a search of their own.
func (d *Design) backupBounds(finder *disjoint.Finder) (bounds []backup) {
	totals := finder.Totals()
	for v := range int32(len(d.scenario.Nodes)) {
		if v == d.hub || d.scenario.Nodes[v].Require != solver.Protected {
			continue
		}
		bound := backup{site: v}
		if totals[v] != disjoint.Unreachable {
			bound.length = totals[v] - finder.Distance(v)
		}
		bounds = append(bounds, bound)
	}
	slices.SortFunc(bounds, longerFirst)
	return bounds
}

// byLength returns the network with lengths for costs: in micrometres, unless
// those would overflow, and one more for each link so that fewer hops win a tie.
func (d *Design) byLength() *graph.Instance {
	in := d.network.Instance
	in.Edges = slices.Clone(in.Edges)
	kmPerStep := 1e-9
	for _, e := range d.edges {
		kmPerStep = max(kmPerStep, math.Ldexp(d.lengths[e].Km, -58)*float64(len(d.edges)))
	}
	for _, e := range d.edges {
		in.Edges[e].Cost = int64(math.Round(d.lengths[e].Km/kmPerStep)) + 1
	}
	return &in
}

func (d *Design) routesAlong(from, to int32, pair [][]int32) Routes {
	var both [2]*Route
	for i, edges := range pair {
		route := &Route{Sites: []string{d.id(from)}}
		at := from
		for _, e := range edges {
			at = d.network.Edges[e].Other(at)
			route.Sites = append(route.Sites, d.id(at))
			route.Links = append(route.Links, int(e))
		}
		route.Span = d.span(route.Links)
		both[i] = route
	}
	return Routes{From: d.id(from), To: d.id(to), Primary: both[0], Backup: both[1]}
}
