package report

import (
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
)

// The routes of so many sites are listed, and so many of them are spelt out.
// Those take several lines each, and neighbours share most of theirs.
const mostRoutes, mostSpeltOut = 200, 10

// A very long route shows so many names at each end.
const routeEnds = 20

// siteRoutes are the primary and the backup of a site, in words.
type siteRoutes struct {
	site  string
	both  [2]*routeText // nil where there is none
	notes []string      // what both share, and how the site stands to each limit
}

type routeText struct{ span, path string }

func (c *contents) addRoutes(routes analysis.Routes) {
	row := siteRoutes{site: c.names[routes.To], notes: routes.Notes}
	for _, limit := range routes.Limits {
		row.notes = append(row.notes, limit.Title+": "+limit.Message+".")
	}
	for i, route := range []*analysis.Route{routes.Primary, routes.Backup} {
		switch {
		case route == nil:
		case route.Via != nil:
			row.both[i] = &routeText{route.String(), path(route.Via, func(name string) string { return name })}
		default:
			row.both[i] = &routeText{route.String(), path(route.Sites, c.nameOf)}
		}
	}
	c.routes = append(c.routes, row)
}

func (c *contents) routesIntroduction() string {
	text := "From " + c.hubNames() + ", the longest backup first."
	protected := c.sitesAt(solver.Protected)
	if len(c.Hubs) == 0 {
		protected-- // one of them is the hub
	}
	if protected > len(c.routes) {
		text += " Only the first " + number(len(c.routes)) + " are listed."
	}
	if len(c.overview.Rings) > 1 {
		text += " A backup here keeps apart from its primary as far as it can. " +
			"The best way round a single failure, which limits and the worst backup go by, can be shorter."
	}
	return text
}

// furtherRoutes has the lengths of the routes that are not spelt out.
func (c *contents) furtherRoutes() table {
	t := table{header: []string{"Further sites", "Primary", "Backup"}}
	for _, pair := range c.routes[min(len(c.routes), mostSpeltOut):] {
		cells := []string{"none", "none"}
		for i, route := range pair.both {
			if route != nil {
				cells[i] = route.span
			}
		}
		t.rows = append(t.rows, row{name: pair.site, cells: cells})
	}
	return t
}

// path names the steps of a route, and leaves out the middle of a very long one.
func path(steps []string, nameOf func(string) string) string {
	if len(steps) > 3*routeEnds {
		return path(steps[:routeEnds], nameOf) + " – … – " + path(steps[len(steps)-routeEnds:], nameOf)
	}
	names := make([]string, len(steps))
	for i, step := range steps {
		names[i] = nameOf(step)
	}
	return strings.Join(names, " – ")
}
