package graphfile

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A feature is a point or a line on a map, with its attributes.
type feature struct {
	line   int
	points [][]float64
	lines  [][][]float64
	other  bool // it has a shape that is neither
	names  []string
	cells  []table.Cell
}

func (f *feature) set(name string, cell table.Cell) {
	f.names = append(f.names, name)
	f.cells = append(f.cells, cell)
}

// A mapReader adds features to a document.
type mapReader struct {
	*Document
	skipped []string
}

func (m *mapReader) add(f feature) error {
	fill := func(t *table.Table) *table.Row {
		row := t.Add(f.line)
		var sketch shape.Sketch
		for _, line := range f.lines {
			sketch.AddLine(line)
		}
		if len(f.lines) == 0 {
			sketch.Points = f.points
		}
		if !sketch.IsEmpty() {
			row.Shape = &sketch.Shape
		}
		for i, name := range f.names {
			t.Set(name, f.cells[i])
		}
		return row
	}
	for _, position := range slices.Concat(append(f.lines, f.points)...) {
		if len(position) < 2 {
			return text.Faultf(f.line, "a position needs two numbers")
		}
	}
	routes := joinEndToEnd(f.lines)
	switch {
	case len(routes) > 1:
		return text.Faultf(f.line, "this line has %d parts that do not meet; split it into single lines", len(routes))
	case len(routes) == 1 && len(routes[0]) < 2:
		return text.Faultf(f.line, "a line needs two positions")
	case len(routes) == 1:
		fill(&m.Links).Route = routes[0]
	case len(f.points) > 1:
		return text.Faultf(f.line, "this feature has %d points; split it into single points", len(f.points))
	case len(f.points) == 1:
		fill(&m.Sites).Route = f.points
	case f.other:
		m.skipped = append(m.skipped, fmt.Sprintf("line %d", f.line))
	case slices.Contains(f.names, string(table.Target)):
		fill(&m.Links)
	default:
		fill(&m.Sites)
	}
	return nil
}

func joinEndToEnd(lines [][][]float64) (routes [][][]float64) {
	for _, line := range lines {
		last := len(routes) - 1
		if last >= 0 && continues(routes[last], line) {
			routes[last] = append(routes[last], line[1:]...)
		} else {
			routes = append(routes, line)
		}
	}
	return routes
}

// continues reports whether a line starts where a route ends.
func continues(route, line [][]float64) bool {
	return len(route) > 0 && len(line) > 0 && isSamePlace(route[len(route)-1], line[0])
}

// isSamePlace also joins the halves of a line that was cut at the date line.
func isSamePlace(a, b []float64) bool {
	return a[1] == b[1] && (a[0] == b[0] || a[0] == -b[0] && max(a[0], b[0]) == 180)
}

func (m *mapReader) finish() *Document {
	if m.skipped != nil {
		m.Notices = append(m.Notices, fmt.Sprintf("Skipped %s with neither a point nor a line: %s.",
			words.Count(len(m.skipped), "shape"), words.List(m.skipped)))
	}
	return m.Document
}

// degreeSystems are the coordinate systems that are known to be in degrees.
var degreeSystems = []string{"CRS84", "4326", "4258", "4269", "4283"}

// GeoJSON reads a collection of features, or a single one.
func GeoJSON(ctx context.Context, whole tree.Value, top map[string]tree.Value) (*Document, error) {
	m := mapReader{Document: newDocument()}
	m.Name = top["name"].Text()
	m.Settings = top[SettingsName].Text()
	m.setSystem(shape.SystemOfJSON(top["crs"]))
	if crs := top["crs"].Text(); crs != "" {
		m.Projected = !slices.ContainsFunc(degreeSystems, func(code string) bool { return strings.Contains(crs, code) })
	}
	features := top["features"].Items()
	if top["type"].Text() == "Feature" {
		features = slices.Values([]tree.Value{whole})
	}
	for value := range features {
		halt.Check(ctx)
		members := value.Map()
		f := feature{line: value.Line}
		for name, property := range members["properties"].Members() {
			f.set(name, cellOf(property))
		}
		if !slices.Contains(f.names, "id") {
			f.set("id", cellOf(members["id"]))
		}
		f.addGeometry(members["geometry"].Map(), 0)
		if err := m.add(f); err != nil {
			return nil, err
		}
	}
	return m.finish(), nil
}

func (f *feature) addGeometry(geometry map[string]tree.Value, depth int) {
	coordinates := geometry["coordinates"]
	switch kind := geometry["type"].Text(); {
	case kind == "Point":
		f.points = append(f.points, coordinates.Numbers())
	case kind == "MultiPoint":
		f.points = append(f.points, positions(coordinates)...)
	case kind == "LineString":
		f.lines = append(f.lines, positions(coordinates))
	case kind == "MultiLineString":
		for line := range coordinates.Items() {
			f.lines = append(f.lines, positions(line))
		}
	case kind == "GeometryCollection" && depth == 0:
		for inner := range geometry["geometries"].Items() {
			f.addGeometry(inner.Map(), 1)
		}
	case kind != "":
		f.other = true
	}
}

func positions(list tree.Value) (all [][]float64) {
	for position := range list.Items() {
		all = append(all, position.Numbers())
	}
	return all
}
