package graphfile

import (
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/edits"
	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// AsLayer makes the links stand without the sites, which a layer leaves out. Of one of Twinpath's own
// exports it keeps what the layer means: the streets, or the design, which has since been built.
func (d *Document) AsLayer(layer table.Layer) {
	d.drawStraightLinks()
	if d.Settings == "" {
		return
	}
	links := &d.Links
	cell := func(row *table.Row, role table.Role) string { return links.Named(row, string(role)).Text }
	links.Rows = slices.DeleteFunc(links.Rows, func(row table.Row) bool {
		if layer == table.Streets {
			return links.Has(string(table.LinkKind)) && cell(&row, table.LinkKind) != string(solver.Street)
		}
		isUnused := slices.Contains([]string{"false", "0"}, strings.ToLower(cell(&row, table.InDesign)))
		return isUnused && cell(&row, table.Status) != string(solver.Built)
	})
	kept := []table.Role{table.ID, table.Label, table.Length, table.Route}
	if !links.HasLines() {
		kept = append(kept, table.Source, table.Target)
	}
	dropColumns(links, func(header string) bool {
		role := table.Role(header)
		isRole := slices.Contains(table.RolesOf[table.Links], role)
		return edits.IsRecordColumn(header) || isRole && !slices.Contains(kept, role)
	})
	d.Settings, d.Sites.Rows = "", nil
}

// drawStraightLinks gives a line to each link that has none, as in a graph of streets, where only bends are drawn.
func (d *Document) drawStraightLinks() {
	sites, links := guess(table.Sites, &d.Sites), guess(table.Links, &d.Links)
	positions := map[string][]float64{}
	for i, row := range sites.Rows {
		position := shape.Position([]string{sites.text(i, table.Lon), sites.text(i, table.Lat)})
		if row.Shape != nil && len(row.Shape.Points) > 0 {
			position = row.Shape.Points[0]
		} else if position == nil {
			position = shape.Position([]string{sites.text(i, table.X), sites.text(i, table.Y)})
		}
		positions[sites.text(i, table.ID)] = position
	}
	delete(positions, "")
	for i := range links.Rows {
		from, to := positions[links.text(i, table.Source)], positions[links.text(i, table.Target)]
		row := &links.Rows[i]
		if row.Shape == nil && from != nil && to != nil && !shape.Looks(links.text(i, table.Route)) {
			row.Shape = &shape.Shape{Lines: [][][]float64{{slices.Clone(from), slices.Clone(to)}}}
		}
	}
}

func dropColumns(t *table.Table, isDropped func(header string) bool) {
	var rest table.Table
	for _, row := range t.Rows {
		cells := row.Cells
		row.Cells = nil
		rest.Rows = append(rest.Rows, row)
		for column, cell := range cells {
			if !isDropped(t.Header[column]) {
				rest.Set(t.Header[column], cell)
			}
		}
	}
	rest.Kind, rest.System, rest.Direction = t.Kind, t.System, t.Direction
	*t = rest
}
