package assemble

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

var levelWords = []string{
	"optional,0,level 0,none,no,n,false,steiner,junction,may be used,optionnel,facultatif",
	"connected,1,level 1,connect,required,terminal,yes,y,true,single,unprotected,standard,verbunden,connecté",
	"protected,2,level 2,protect,redundant,dual,ring,critical,resilient,dual homed,geschützt,protégé",
}

func (r *tableReader) readSites() error {
	if len(r.Table.Rows) > 0 && len(r.Table.Roles) == 0 && r.Table.Rows[0].Route == nil {
		return ask(r.firstLine(), "no column holds the sites' ids, names or positions; say which does")
	}
	first := len(r.Nodes)
	for i := range r.Table.Rows {
		halt.Check(r.ctx)
		row := &r.Table.Rows[i]
		site := solver.Node{ID: r.text(row, table.ID), Label: r.text(row, table.Label), Data: r.userData(row)}
		var err error
		site.Require, err = word(r, row, table.Level, []solver.Level{0, 1, 2}, levelWords)
		if err != nil {
			return err
		}
		r.HasLevels = r.HasLevels || r.text(row, table.Level) != ""
		if err := r.place(&site, row); err != nil {
			return err
		}
		if before, taken := r.index.byID[site.ID]; taken && int(before) >= first {
			return text.Faultf(row.Line, "the id %s is already that of line %d",
				text.Quote(site.ID), r.Table.Rows[int(before)-first].Line)
		} else if taken {
			return text.Faultf(row.Line, "the id %s is already in another table", text.Quote(site.ID))
		}
		r.addSite(site)
	}
	for v := first; v < len(r.Nodes); v++ {
		r.nameSite(int32(v))
	}
	r.listed = len(r.Nodes)
	return r.settlePositions(first)
}

// nameSite gives a site without an id one, from its label if it has that.
func (r *tableReader) nameSite(v int32) {
	site := &r.Nodes[v]
	if site.ID != "" {
		return
	}
	site.ID = r.index.unusedID(cmp.Or(site.Label, "site "+strconv.Itoa(int(v)+1)))
	r.index.byID[site.ID] = v
	if site.ID == site.Label {
		site.Label = ""
	} else if site.Label != "" {
		r.remark("Sites that share a name are kept apart", text.Quote(site.ID))
	}
}

func (r *tableReader) place(site *solver.Node, row *table.Row) error {
	geo, errGeo := r.readPoint(row, table.Lon, table.Lat)
	plane, errPlane := r.readPoint(row, table.X, table.Y)
	drawn, errDrawn := r.readPoint(row, table.DrawX, table.DrawY)
	if err := cmp.Or(errGeo, errPlane, errDrawn); err != nil {
		return err
	}
	if len(row.Route) > 0 { // the point on the map is what a GIS edits
		geo = &solver.Point{X: row.Route[0][0], Y: row.Route[0][1]}
		if r.Exact && r.Projected {
			plane = geo
			geo = nil
		}
	}
	site.Plane = plane
	if geo != nil {
		site.Geo = &solver.LonLat{Lon: geo.X, Lat: geo.Y}
	}
	if drawn != nil {
		site.Draw = &solver.Drawing{X: drawn.X, Y: drawn.Y}
	}
	return nil
}

// readPoint returns the position under two roles, or nil if it is unknown.
func (r *tableReader) readPoint(row *table.Row, roleX, roleY table.Role) (*solver.Point, error) {
	if !r.has(roleX) && !r.has(roleY) {
		return nil, nil
	}
	x, _, errX := r.numbers.Read(row, roleX)
	y, _, errY := r.numbers.Read(row, roleY)
	switch {
	case errX != nil || errY != nil:
		return nil, cmp.Or(errX, errY)
	case x != nil && y != nil:
		return &solver.Point{X: *x, Y: *y}, nil
	case x == nil && y == nil:
		return nil, nil
	case !r.has(roleX) || !r.has(roleY):
		return nil, ask(row.Line, "a position needs a column for both %s and %s", roleX, roleY)
	}
	r.remark("A position with only one coordinate is taken as unknown", fmt.Sprintf("line %d", row.Line))
	return nil, nil
}

// settlePositions decides what the coordinates of a whole table are.
func (r *tableReader) settlePositions(first int) error {
	sites := r.Nodes[first:]
	placed := 0
	beyond := 0
	for i := range sites {
		site := &sites[i]
		if site.Geo != nil && *site.Geo == (solver.LonLat{}) && !r.Exact && !r.Projected {
			site.Geo = nil
			r.remark("The position 0, 0 is taken to mean unknown", text.Quote(site.Name()))
		}
		if site.Geo != nil {
			placed++
			if isProjected(site.Geo.Lon, site.Geo.Lat) {
				beyond++
			}
		}
	}
	if r.Exact {
		return nil
	}
	if placed > 0 && (r.Projected || 2*beyond > placed) {
		r.takeForMetres()
		for i := range sites {
			if at := sites[i].Geo; at != nil {
				sites[i].Geo = nil
				sites[i].Plane = &solver.Point{X: at.Lon, Y: at.Lat}
			}
		}
	} else if placed == 0 && r.has(table.X) {
		r.KmPerUnit = cmp.Or(r.KmPerUnit, table.KmPerUnit(r.Table.Header[r.Table.Column(table.X)]))
		r.notice("x and y are read as positions on a plane, at %v km a unit, and not as degrees.",
			cmp.Or(r.KmPerUnit, 1))
	}
	for i := range sites {
		if at := sites[i].Geo; at != nil && (math.Abs(at.Lat) > 90 || math.Abs(at.Lon) > 360) {
			return ask(r.Table.Rows[i].Line,
				"longitude %v and latitude %v is no place on the globe; the two may be swapped", at.Lon, at.Lat)
		}
	}
	return nil
}

func isProjected(x, y float64) bool { return math.Abs(x) > 360 || math.Abs(y) > 360 }

func (a *Assembly) takeForMetres() {
	a.Projected = true
	a.KmPerUnit = cmp.Or(a.KmPerUnit, 0.001)
	a.notice("The coordinates are projected, so they are read as positions on a plane, at %v km a unit.", a.KmPerUnit)
}
