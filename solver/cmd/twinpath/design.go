package main

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
)

// designOf returns the built network of a file, or its cheapest design.
func (f *solveFlags) designOf(c *console, name string, built bool) (*solver.Scenario, *analysis.Design, error) {
	s, _, err := f.load(c, name, false)
	if err != nil {
		return nil, nil, err
	}
	links := analysis.Built(s)
	if !built {
		result, err := f.solve(c, s)
		if err != nil {
			return nil, nil, err
		}
		c.notice(append(result.Notices, summary(s, result))...)
		if result.Status == solver.Infeasible {
			return nil, nil, errUnmet
		}
		links = result.Design()
	}
	design, err := analysis.NewDesign(s, links)
	return s, design, err
}

type routesCommand struct {
	File  string   `arg:"" help:"A network in any format."`
	Ends  []string `arg:"" optional:"" name:"site" help:"One site, for its routes from the hub, or two."`
	Built bool     `help:"Look at today's built network instead of the design."`
	Limit int      `default:"20" help:"How many protected sites to list, the longest backup first."`

	solveFlags `embed:""`
}

func (cmd *routesCommand) Run(c *console) error {
	if len(cmd.Ends) > 2 {
		return errors.New("routes takes at most two sites")
	}
	s, design, err := cmd.designOf(c, cmd.File, cmd.Built)
	if err != nil {
		return err
	}
	all, err := cmd.find(c, s, design)
	if err != nil || cmd.JSON {
		return c.jsonUnless(err, all)
	}
	if len(all) == 0 {
		c.say("No site other than the hub is protected. Name a site to see its routes.")
	}
	names := s.SiteNames()
	for _, routes := range all {
		c.say("%s to %s", names[routes.From], names[routes.To])
		c.say("  primary  %s", describeRoute(routes.Primary, names))
		c.say("  backup   %s", describeRoute(routes.Backup, names))
	}
	return nil
}

func (cmd *routesCommand) find(c *console, s *solver.Scenario, design *analysis.Design) ([]analysis.Routes, error) {
	if len(cmd.Ends) == 0 {
		return design.ProtectedRoutes(c.ctx, cmd.Limit)
	}
	named := cmd.Ends
	if len(named) == 1 {
		named = []string{design.Hub(), named[0]}
	}
	ends, err := siteIDs(s, named)
	if err != nil {
		return nil, err
	}
	routes, err := design.Routes(ends[0], ends[1])
	return []analysis.Routes{routes}, err
}

func describeRoute(route *analysis.Route, names map[string]string) string {
	if route == nil {
		return "none"
	}
	path := make([]string, len(route.Sites))
	for i, id := range route.Sites {
		path[i] = names[id]
	}
	return route.String() + ": " + strings.Join(path, " – ")
}

type failuresCommand struct {
	File  string   `arg:"" help:"A network in any format."`
	Site  []string `sep:"none" placeholder:"SITE" help:"Fail this site, and say who is cut off."`
	Link  []int    `placeholder:"INDEX" help:"Fail this link, counted from 0 as solve prints them."`
	Built bool     `help:"Look at today's built network instead of the design."`

	solveFlags `embed:""`
}

func (cmd *failuresCommand) Run(c *console) error {
	s, design, err := cmd.designOf(c, cmd.File, cmd.Built)
	if err != nil {
		return err
	}
	if len(cmd.Site)+len(cmd.Link) > 0 {
		sites, unknown := siteIDs(s, cmd.Site)
		outage, err := design.Fail(sites, cmd.Link)
		err = cmp.Or(unknown, err)
		if err != nil || cmd.JSON {
			return c.jsonUnless(err, outage)
		}
		c.say("%s", outage.Message)
		return nil
	}
	find := design.BriefWeaknesses
	if cmd.JSON {
		find = design.Weaknesses
	}
	weak, err := find(c.ctx)
	if err != nil || cmd.JSON {
		return c.jsonUnless(err, weak)
	}
	c.say("The hub is %s. Single points of failure: %d. Sites not joined to it at all: %d.",
		s.SiteNames()[weak.Hub], len(weak.SinglePoints), len(weak.Unreached))
	for _, duct := range weak.Ducts {
		c.say("%s %s", duct.Message, analysis.DuctCaveat)
	}
	if len(weak.SinglePoints) == 0 {
		return nil
	}
	rows := [][]string{{"If this fails", "Sites lost", "Protected"}}
	for _, point := range weak.SinglePoints {
		rows = append(rows, []string{point.Title(), strconv.Itoa(point.Lost), strconv.Itoa(point.Protected)})
	}
	return c.table(rows)
}

type compareCommand struct {
	Baseline string `arg:"" help:"The scenario to compare with."`
	File     string `arg:"" help:"The changed scenario."`

	solveFlags `embed:""`
}

func (cmd *compareCommand) Run(c *console) error {
	before, baseline, err := cmd.designOf(c, cmd.Baseline, false)
	if err != nil {
		return err
	}
	s, design, err := cmd.designOf(c, cmd.File, false)
	if err != nil {
		return err
	}
	comparison, err := analysis.Compare(baseline, design)
	if err != nil || cmd.JSON {
		return c.jsonUnless(err, comparison)
	}
	c.say("Baseline  %s", describeSpend(before, comparison.Baseline))
	c.say("Now       %s", describeSpend(s, comparison.Design))
	c.say("Change in cost: %s", analysis.Money(s, comparison.Change))
	var rows [][]string
	for _, change := range comparison.Added {
		rows = append(rows, []string{"added", change.Name, analysis.Money(s, change.Cost)})
	}
	for _, change := range comparison.Dropped {
		rows = append(rows, []string{"dropped", change.Name, analysis.Money(s, change.Cost)})
	}
	return c.table(rows)
}
