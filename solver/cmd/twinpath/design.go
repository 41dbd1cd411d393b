package main

import (
	"errors"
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
	Built bool     `name:"today" help:"Look at the built network instead of the design. So does a bare --built."`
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
	path := route.Via
	if path == nil {
		for _, id := range route.Sites {
			path = append(path, names[id])
		}
	}
	return route.String() + ": " + strings.Join(path, " – ")
}
