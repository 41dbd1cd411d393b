package export

import (
	"errors"
	"iter"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

var (
	errNoPositions = errors.New("a map needs sites with positions; GraphML and xlsx do without")
	errOnPlane     = errors.New("these sites are on a plane, not on the globe; " +
		"import them with their coordinate system (--crs), or write GeoJSON or a GeoPackage in the plane's coordinates")
)

// A feature is a site or a link, with its row.
type feature struct {
	site   *solver.Node
	link   *solver.Link
	chosen bool
	header []string
	row    *table.Row
	shape  [][]float64 // a point, a line, or nil if a site has no position
}

// A layer is a scenario as a map: on the globe, or on its plane.
type layer struct {
	*Export
	onPlane bool
	points  map[string][]float64 // by site
}

func (e *Export) layer(onPlane bool) *layer {
	l := &layer{Export: e, onPlane: onPlane, points: make(map[string][]float64, len(e.scenario.Nodes))}
	for i := range e.scenario.Nodes {
		site := &e.scenario.Nodes[i]
		if onPlane && site.Plane != nil {
			l.points[site.ID] = []float64{site.Plane.X, site.Plane.Y}
		} else if !onPlane && site.Geo != nil {
			l.points[site.ID] = []float64{site.Geo.Lon, site.Geo.Lat}
		}
	}
	return l
}

// whyNotOnGlobe returns nil if some site has a longitude and a latitude, or if there is no site.
func (e *Export) whyNotOnGlobe() error {
	sites := e.scenario.Nodes
	switch {
	case len(sites) == 0 || slices.ContainsFunc(sites, func(site solver.Node) bool { return site.Geo != nil }):
		return nil
	case slices.ContainsFunc(sites, func(site solver.Node) bool { return site.Plane != nil }):
		return errOnPlane
	}
	return errNoPositions
}

func (l *layer) pointOf(site *solver.Node) [][]float64 {
	if point := l.points[site.ID]; point != nil {
		return [][]float64{point}
	}
	return nil
}

func (l *layer) lineOf(link *solver.Link) [][]float64 {
	if len(link.Route) >= 2 {
		return link.Route
	}
	if from, to := l.points[link.Source], l.points[link.Target]; from != nil && to != nil {
		return [][]float64{from, to}
	}
	return nil
}

// rowsAtOnce bounds the memory that writing takes.
const rowsAtOnce = 1024

// features yields the sites and then the links.
func (l *layer) features() iter.Seq[feature] {
	return func(yield func(feature) bool) {
		part := *l.Export
		scenario := *l.scenario
		part.scenario = &scenario
		for scenario.Nodes = range slices.Chunk(l.scenario.Nodes, rowsAtOnce) {
			t := part.sites()
			for i := range t.Rows {
				site := &scenario.Nodes[i]
				if !yield(feature{site: site, header: t.Header, row: &t.Rows[i], shape: l.pointOf(site)}) {
					return
				}
			}
		}
		for scenario.Links = range slices.Chunk(l.scenario.Links, rowsAtOnce) {
			t := part.links(false)
			for i := range t.Rows {
				link := &scenario.Links[i]
				f := feature{link: link, header: t.Header, row: &t.Rows[i], shape: l.lineOf(link)}
				f.chosen = part.chosen[i]
				if !yield(f) {
					return
				}
			}
			part.chosen = part.chosen[len(t.Rows):]
		}
	}
}

// properties yields the cells of a feature, but not those that its shape repeats.
func (l *layer) properties(f feature) iter.Seq2[string, table.Cell] {
	x, y := string(table.Lon), string(table.Lat)
	if l.onPlane {
		x, y = string(table.X), string(table.Y)
	}
	return func(yield func(string, table.Cell) bool) {
		for column, cell := range f.row.Cells {
			name := f.header[column]
			if cell.Text != "" && (f.link != nil || name != x && name != y) && !yield(name, cell) {
				return
			}
		}
	}
}

// appendPositions writes the numbers of a position with commas, and between between positions.
func appendPositions(text []byte, positions [][]float64, between string) []byte {
	for i, position := range positions {
		if i > 0 {
			text = append(text, between...)
		}
		for axis, v := range position {
			if axis > 0 {
				text = append(text, ',')
			}
			text = jsontext.AppendFloat(text, v, 64)
		}
	}
	return text
}
