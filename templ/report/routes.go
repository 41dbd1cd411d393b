package report

import (
	"strings"

	"github.com/twinpath/twinpath/solver/analysis"
)

// The routes of so many sites are listed, and so many of them are spelt out.
// Those take several lines each, and neighbours share most of theirs.
const mostRoutes, mostSpeltOut = 200, 10

// A very long route shows so many names at each end.
const routeEnds = 20

// siteRoutes are the primary and the backup of a site, in words.
type siteRoutes struct {
	site string
	both [2]*routeText // nil where there is none
}

type routeText struct{ span, path string }

func (c *contents) addRoutes(routes analysis.Routes) {
	row := siteRoutes{site: c.names[routes.To]}
	for i, route := range []*analysis.Route{routes.Primary, routes.Backup} {
		switch {
		case route == nil:
		case route.Via != nil:
			row.both[i] = &routeText{route.String(), path(route.Via, func(name string) string { return name })}
		default:
			row.both[i] = &routeText{route.String(), path(route.Sites, func(id string) string { return c.names[id] })}
		}
	}
	c.routes = append(c.routes, row)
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
