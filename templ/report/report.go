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
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/plan"
)

// Lists beyond the build list are cut to so many rows, the worst first.
const mostRoutes, mostWeakSpots = 200, 100

//go:embed report.css
var styles string

type contents struct {
	*solver.Scenario
	result   *solver.Result
	picture  string
	names    map[string]string
	levels   [3]int
	decimals int
	lengths  []plan.Length
	spend    analysis.Spend
	routes   []analysis.Routes
	weak     *analysis.Weaknesses
}

// Write writes the report of a result that has a design.
func Write(ctx context.Context, w io.Writer, s *solver.Scenario, result *solver.Result) error {
	if result == nil || result.Status == solver.Infeasible {
		return errors.New("there is no design to report on")
	}
	design, err := analysis.NewDesign(s, result.Design())
	if err != nil {
		return err
	}
	c := &contents{Scenario: s, result: result, names: s.SiteNames(), lengths: plan.Lengths(s)}
	for v := range s.Nodes {
		c.levels[s.Nodes[v].Require]++
	}
	for _, link := range result.Links {
		_, fraction, _ := strings.Cut(c.column(link.Cost), ".")
		c.decimals = len(fraction)
	}
	var picture strings.Builder
	var errSpend, errRoutes, errWeak error
	c.spend, errSpend = design.Spend()
	c.routes, errRoutes = design.ProtectedRoutes(ctx, mostRoutes)
	c.weak, errWeak = design.Weaknesses(ctx)
	errPicture := format.WriteContext(ctx, &picture, s, result, format.Output{Format: format.SVG})
	if err := cmp.Or(errSpend, errRoutes, errWeak, errPicture); err != nil {
		return err
	}
	c.picture = picture.String()
	return page(c).Render(ctx, w)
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
		fmt.Sprintf("Sites: %d protected, %d connected, %d optional.", c.levels[2], c.levels[1], c.levels[0]),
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

func (c *contents) km(link solver.ChosenLink) string {
	if length := c.lengths[link.Index]; !length.Estimated {
		return fmt.Sprintf("%.1f", length.Km)
	}
	return "unknown"
}

// path names the sites of a route, and leaves out the middle of a very long one.
func (c *contents) path(route *analysis.Route) string {
	const ends = 20
	names := make([]string, len(route.Sites))
	for i, id := range route.Sites {
		names[i] = c.names[id]
	}
	if len(names) > 3*ends {
		names = slices.Replace(names, ends, len(names)-ends, "…")
	}
	return strings.Join(names, " – ")
}
