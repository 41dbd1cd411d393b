package assemble

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/lines"
	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/topology"
)

func (r *tableReader) checkRoute(row *table.Row) error {
	if written := r.cell(row, table.Route); row.Shape != nil || table.IsMissing(written) || shape.Looks(written.Text) {
		return nil
	}
	return text.Faultf(row.Line, "%s is not a route such as LINESTRING (7.1 46.2, 7.3 46.4); "+
		"correct it, or leave that column out of the mapping", text.Quote(r.text(row, table.Route))).Asking("columns")
}

func (r *tableReader) readEnds(e *entry) (err error) {
	source, target := r.text(e.row, table.Source), r.text(e.row, table.Target)
	switch {
	case source != "" && target != "":
		e.link.Source, err = r.siteNamed(source, e.row)
		if err == nil {
			e.link.Target, err = r.siteNamed(target, e.row)
		}
		r.readRoute(e)
		return err
	case e.parts() != nil:
		return nil
	case !r.Table.Takes(table.Source, table.Target) && !r.Table.Takes(table.EndCoordinates...):
		return text.Faultf(e.row.Line, "no columns named like “from” and “to” hold the links' ends; say which do").
			Asking("columns")
	}
	return text.Faultf(e.row.Line, "the link lacks one of its two ends")
}

func (r *tableReader) readRoute(e *entry) {
	if e.parts() == nil {
		return
	}
	route, whole := lines.Route(e.parts())
	e.link.Route = route
	if !whole {
		r.remark("A link whose parts do not form one line has their length, and no route", e.row.Where())
	}
}

// dropStraightRoutes lets a link that is only a line between its sites follow them.
func (a *Assembly) dropStraightRoutes(links []solver.Link) {
	for i := range links {
		link := &links[i]
		isAt := func(end int, id string) bool { return slices.Equal(link.Route[end], topology.PositionOf(a.site(id))) }
		if len(link.Route) == 2 && link.Kind != solver.Street && isAt(0, link.Source) && isAt(1, link.Target) {
			link.Route = nil
		}
	}
}
