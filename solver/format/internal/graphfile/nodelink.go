package graphfile

import (
	"context"
	"math"
	"strconv"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/geometry"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// NodeLink reads the node-link JSON of NetworkX and D3.
func NodeLink(ctx context.Context, top map[string]tree.Value) (*Document, error) {
	d := newDocument()
	d.setDirection(directions[top["directed"].Text()])
	positions := map[string][]float64{}
	for node := range top["nodes"].Items() {
		halt.Check(ctx)
		if node.Kind() != '{' {
			return nil, text.Faultf(node.Line, "a node must be an object in { }")
		}
		row := d.Sites.Add(node.Line)
		pos := d.addMembers(&d.Sites, node)
		if d.Sites.Named(row, "id").Text == "" { // D3's links then count the nodes
			d.Sites.Set("id", table.Text(strconv.Itoa(len(d.Sites.Rows)-1)))
		}
		if pos != nil {
			positions[d.Sites.Named(row, "id").Text] = pos
			d.Sites.Set("x", table.Number(pos[0]))
			d.Sites.Set("y", table.Number(pos[1]))
		}
	}
	for _, name := range []string{"links", "edges"} {
		for link := range top[name].Items() {
			halt.Check(ctx)
			d.Links.Add(link.Line)
			d.addMembers(&d.Links, link)
		}
	}
	if d.lengthsAreGreatCircles(positions) {
		d.positionsAreDegrees()
	}
	graph := top["graph"].Map()
	d.applyGraphAttributes(func(name string) string { return graph[name].Text() })
	return d, nil
}

func (d *Document) addMembers(t *table.Table, object tree.Value) (pos []float64) {
	for name, value := range object.Members() {
		if name == "pos" && t == &d.Sites && len(value.Numbers()) >= 2 {
			pos = value.Numbers()
		} else {
			t.Set(name, cellOf(value))
		}
	}
	return pos
}

// lengthsAreGreatCircles shows that "pos" holds degrees, which the format itself does not say.
func (d *Document) lengthsAreGreatCircles(positions map[string][]float64) bool {
	column, found := table.Recognise(table.Links, d.Links.Header, nil, false)[table.Length]
	if !found {
		return false
	}
	agree := 0
	for i := range d.Links.Rows {
		row := &d.Links.Rows[i]
		a := positions[d.Links.Named(row, "source").Text]
		b := positions[d.Links.Named(row, "target").Text]
		km, err := strconv.ParseFloat(row.At(column).Text, 64)
		if a != nil && b != nil && err == nil && math.Abs(a[1]) <= 90 &&
			math.Abs(geometry.GreatCircle(geometry.OnSphere(a[0], a[1]), geometry.OnSphere(b[0], b[1]))-km) < km/4 {
			agree++
		}
	}
	return 2*agree > len(d.Links.Rows)
}
