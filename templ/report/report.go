// Package report writes a design as one printable HTML page that needs no other file.
package report

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/plan"
)

// Lists beyond the build list are cut to so many rows, the worst first.
const mostRoutes, mostWeakSpots = 200, 100

// A very long route shows so many sites at each end.
const routeEnds = 20

//go:embed report.css
var styles string

type contents struct {
	*solver.Scenario
	result     *solver.Result
	picture    string
	names      map[string]string
	decimals   int
	kmDecimals int
	lengths    []plan.Length
	spend      analysis.Spend
	routes     []siteRoutes
	weak       *analysis.Weaknesses
}

// siteRoutes are the primary and the backup of a site, in words.
type siteRoutes struct {
	site string
	both [2]*routeText // nil where there is none
}

type routeText struct{ span, path string }

// Write writes the report of a result that has a design. It ends with the error of ctx if that is cancelled.
func Write(ctx context.Context, w io.Writer, s *solver.Scenario, result *solver.Result) error {
	if result == nil || result.Status == solver.Infeasible {
		return errors.New("there is no design to report on")
	}
	design, err := analysis.NewDesign(s, result.Design())
	if err != nil {
		return err
	}
	c := &contents{Scenario: s, result: result, names: s.SiteNames(), lengths: plan.Lengths(s)}
	for _, link := range result.Links {
		_, fraction, _ := strings.Cut(c.column(link.Cost), ".")
		c.decimals = len(fraction)
		c.kmDecimals = max(c.kmDecimals, decimalsToShow(c.lengths[link.Index]))
	}
	var picture strings.Builder
	var errSpend, errRoutes, errWeak error
	c.spend, errSpend = design.Spend()
	errRoutes = design.VisitProtectedRoutes(ctx, mostRoutes, c.addRoutes)
	c.weak, errWeak = design.BriefWeaknesses(ctx)
	errPicture := format.WriteContext(ctx, &picture, s, result, format.Output{Format: format.SVG})
	if err := cmp.Or(errSpend, errRoutes, errWeak, errPicture); err != nil {
		return err
	}
	c.picture = picture.String()
	return page(c).Render(ctx, pollingWriter{ctx, w})
}

// A pollingWriter fails once its context is cancelled. A template polls only when it begins.
type pollingWriter struct {
	ctx context.Context
	to  io.Writer
}

func (w pollingWriter) Write(data []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.to.Write(data)
}

func (c *contents) addRoutes(routes analysis.Routes) {
	row := siteRoutes{site: c.names[routes.To]}
	for i, route := range []*analysis.Route{routes.Primary, routes.Backup} {
		if route != nil {
			row.both[i] = &routeText{span: route.String(), path: c.path(route.Sites)}
		}
	}
	c.routes = append(c.routes, row)
}

func (c *contents) title() string { return cmp.Or(c.Name, "Network design") }

func (c *contents) money(amount float64) string { return analysis.Money(c.Scenario, amount) }

// column writes a cost with as many decimals as the build list needs, so that they line up.
func (c *contents) column(amount float64) string {
	whole, fraction, _ := strings.Cut(analysis.Money(&solver.Scenario{}, amount), ".")
	return strings.TrimSuffix(whole+"."+fraction+strings.Repeat("0", max(c.decimals-len(fraction), 0)), ".")
}

func (c *contents) assumptions() []string {
	statuses := map[solver.LinkStatus]int{}
	for i := range c.Links {
		statuses[cmp.Or(c.Links[i].Status, solver.Candidate)]++
	}
	list := []string{
		c.countSites(),
		fmt.Sprintf("Links: %d candidate, %d built, %d required, %d excluded. Built links add nothing to the cost.",
			statuses[solver.Candidate], statuses[solver.Built], statuses[solver.Required], statuses[solver.Excluded]),
		"Protected sites stay joined after " + analysis.Survives(c.Scenario) + ".",
		"Routes and weak spots are relative to the hub, " + c.names[c.weak.Hub] + ".",
	}
	if c.Pricing != nil && slices.ContainsFunc(c.Links, plan.FollowsLength) {
		list = append(list, fmt.Sprintf("Costs by length are %s per km, with a detour factor of %v.",
			c.money(c.Pricing.PerKm), cmp.Or(c.Pricing.Detour, 1)))
	}
	list = append(list, c.result.Notices...)
	return append(list, "Capacity, limits on the length of a ring, and two failures at once are not modelled.")
}

func (c *contents) countSites() string {
	var levels [3]int
	junctions := 0
	for v, isJunction := range c.Junctions() {
		if isJunction {
			junctions++
		} else {
			levels[c.Nodes[v].Require]++
		}
	}
	text := fmt.Sprintf("Sites: %d protected, %d connected, %d optional.", levels[2], levels[1], levels[0])
	if junctions > 0 {
		text += fmt.Sprintf(" Junctions: %d.", junctions)
	}
	return text
}

func (c *contents) kind(link solver.ChosenLink) string {
	l := &c.Links[link.Index]
	kind := "new"
	if l.Status == solver.Built || l.Status == solver.Required {
		kind = string(l.Status)
	}
	if l.CostFrom == solver.CostEstimated && l.Status != solver.Built {
		return kind + ", cost estimated"
	}
	return kind
}

// decimalsToShow gives a length to 100 m, or to the metre if it is below 1 km.
func decimalsToShow(length plan.Length) int {
	if !length.Estimated && length.Km > 0 && length.Km < 1 {
		return 3
	}
	return 1
}

func (c *contents) km(link solver.ChosenLink) string {
	if length := c.lengths[link.Index]; !length.Estimated {
		return strconv.FormatFloat(length.Km, 'f', c.kmDecimals, 64)
	}
	return "unknown"
}

// path names the sites of a route, and leaves out the middle of a very long one.
func (c *contents) path(sites []string) string {
	if len(sites) > 3*routeEnds {
		return c.path(sites[:routeEnds]) + " – … – " + c.path(sites[len(sites)-routeEnds:])
	}
	names := make([]string, len(sites))
	for i, id := range sites {
		names[i] = c.names[id]
	}
	return strings.Join(names, " – ")
}
