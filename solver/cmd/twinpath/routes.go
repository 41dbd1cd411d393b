package main

import (
	"errors"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
)

type routesCommand struct {
	File  string   `arg:"" help:"A network in any format."`
	Ends  []string `arg:"" optional:"" name:"site" help:"One site, for its routes from the hubs, or two."`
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
		c.say("No site other than a hub is protected. Name a site to see its routes.")
	}
	names := s.SiteNames()
	for _, routes := range all {
		printRoutes(c, routes, names)
	}
	if len(cmd.Ends) > 0 {
		return nil
	}
	found, err := design.Overview(c.ctx)
	printWorstBackup(c, found)
	if len(all) > 0 && exceeds(all[0].Backup, found.WorstBackup) {
		c.say("The worst backup is the best route that one failure leaves. " +
			"Those listed above avoid their whole primary at once, so they can be longer.")
	}
	return err
}

// exceeds disregards what rounding each link to a metre can add up to.
func exceeds(backup *analysis.Route, worst *analysis.WorstBackup) bool {
	if backup == nil || backup.Km == nil || worst == nil || worst.Km == nil {
		return false
	}
	return *backup.Km > *worst.Km+float64(len(backup.Links))/1000
}

func printRoutes(c *console, routes analysis.Routes, names map[string]string) {
	from := names[routes.From]
	if routes.Backup != nil && routes.Backup.Sites[0] != routes.From {
		from += " and " + names[routes.Backup.Sites[0]]
	}
	c.say("%s to %s", from, names[routes.To])
	c.say("  primary  %s", describeRoute(routes.Primary, names))
	c.say("  backup   %s", describeRoute(routes.Backup, names))
	for _, note := range routes.Notes {
		c.say("  %s", note)
	}
	for _, limit := range routes.Limits {
		verdict := "met"
		if !limit.Met {
			verdict = "missed"
		}
		c.say("  %s: %s with %s", limit.Title, verdict, limit.Message)
		c.say("           %s", describeRoute(limit.By.Route, names))
	}
}

func (cmd *routesCommand) find(c *console, s *solver.Scenario, design *analysis.Design) ([]analysis.Routes, error) {
	if len(cmd.Ends) == 0 {
		return design.ProtectedRoutes(c.ctx, cmd.Limit)
	}
	ends, err := siteIDs(s, cmd.Ends)
	if err != nil {
		return nil, err
	}
	if len(ends) == 1 {
		routes, err := design.RoutesTo(c.ctx, ends[0])
		return []analysis.Routes{routes}, err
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
