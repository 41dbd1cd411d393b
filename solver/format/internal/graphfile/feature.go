package graphfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// A feature is a shape on a map, with its attributes.
type feature struct {
	shape.Sketch
	line    int
	number  int32  // as in [table.Row.Feature]
	isSolid bool   // it is a model, which has no outline
	group   string // the folder or the network that it is in
	names   []string
	cells   []table.Cell
}

func (f *feature) set(name string, cell table.Cell) {
	f.names = append(f.names, name)
	f.cells = append(f.cells, cell)
}

func (f *feature) get(name string) string {
	if at := slices.Index(f.names, name); at >= 0 {
		return f.cells[at].Text
	}
	return ""
}

// title names the feature in a notice.
func (f *feature) title() string {
	where := (&table.Row{Line: f.line, Feature: f.number}).Where()
	for _, wanted := range []string{"name", "label", "id"} {
		for i, name := range f.names {
			if strings.EqualFold(name, wanted) && f.cells[i].Text != "" {
				return fmt.Sprintf("%s (%s)", text.Quote(f.cells[i].Text), where)
			}
		}
	}
	return where
}

// A remark is a notice that lists the features which it is about.
type remark struct {
	format string // of their number and their list
	count  int
	titles []string
}

const (
	remarkArea       = "Skipped %s with neither a point nor a line: %s."
	remarkEmpty      = "Skipped %s without geometry: %s."
	remarkCollapsed  = "Skipped %s whose line has only one point: %s."
	remarkUnreadable = "Skipped %s whose geometry cannot be read: %s."
	remarkUnplaced   = "Kept %s without the geometry, which cannot be read: %s."
	remarkPart       = "Left out the parts that cannot be read or have no length in %s: %s."
	remarkPoints     = "Read only the lines, and not the points, of %s: %s."
	remarkHidden     = "Read %s that the file hides: %s."
)

// A mapReader adds features to a document. No single feature makes it fail.
type mapReader struct {
	*Document
	groups    map[*table.Table][]string // per row
	shapeless []feature                 // they wait until the others show what they are
	polygons  []feature                 // so do these
	ownSites  map[string]*shape.Shape   // by id, in our own exports
	remarks   []*remark
	count     int32 // of the features so far
	lastLine  int
}

func newMapReader() *mapReader {
	return &mapReader{Document: newDocument(), groups: map[*table.Table][]string{}, ownSites: map[string]*shape.Shape{}}
}

func (m *mapReader) remark(format string, f *feature) {
	at := slices.IndexFunc(m.remarks, func(r *remark) bool { return r.format == format })
	if at < 0 {
		at = len(m.remarks)
		m.remarks = append(m.remarks, &remark{format: format})
	}
	r := m.remarks[at]
	r.count++
	if r.count <= words.Listed {
		r.titles = append(r.titles, f.title())
	}
}

func (m *mapReader) add(f *feature) {
	m.count++
	if f.line == m.lastLine {
		f.number = m.count
	}
	m.lastLine = f.line
	if f.HasLine && len(f.Points) == 1 { // it only carries the line's label
		f.Points = nil
	}
	if len(f.Lines)+len(f.Points) > 0 && (f.Unreadable || f.Collapsed) {
		m.remark(remarkPart, f)
	}
	switch {
	case len(f.Lines) > 0:
		if len(f.Points) > 0 {
			m.remark(remarkPoints, f)
		}
		row := m.addRow(&m.Links, f)
		if !m.onlyJoinsItsSites(f) {
			row.Shape = &shape.Shape{Lines: f.Lines, System: f.System}
		}
	case len(f.Points) > 0:
		row := m.addRow(&m.Sites, f)
		row.Shape = &shape.Shape{Points: f.Points, System: f.System}
		if m.Settings != "" && len(f.Points) == 1 {
			m.ownSites[f.get(string(table.ID))] = row.Shape
		}
	case len(f.Areas) > 0:
		m.polygons = append(m.polygons, *f)
	case f.isSolid:
		m.remark(remarkArea, f)
	case m.Settings != "" && f.get(string(table.Target)) != "":
		m.addShapeless(&m.Links, f)
	case m.Settings != "" && f.get(string(table.ID)) != "" && !f.Collapsed:
		m.addShapeless(&m.Sites, f)
	default:
		m.shapeless = append(m.shapeless, *f)
	}
}

// onlyJoinsItsSites finds the straight lines that our own exports draw for links
// without a route. They say nothing, and would take two fifths of the table's memory.
func (m *mapReader) onlyJoinsItsSites(f *feature) bool {
	isAt := func(end table.Role, position []float64) bool {
		site := m.ownSites[f.get(string(end))]
		return site != nil && site.System == f.System && slices.Equal(site.Points[0], position)
	}
	line := f.Lines[0]
	isStreet := f.get(string(table.LinkKind)) == string(solver.Street) // which has a route even if it is straight
	return !isStreet && len(f.Lines) == 1 && len(line) == 2 &&
		isAt(table.Source, line[0]) && isAt(table.Target, line[1])
}

func (m *mapReader) addRow(t *table.Table, f *feature) *table.Row {
	if f.group != "" {
		m.groups[t] = append(m.groups[t], make([]string, len(t.Rows)-len(m.groups[t]))...)
		m.groups[t] = append(m.groups[t], f.group)
	}
	return f.addTo(t)
}

func (f *feature) addTo(t *table.Table) *table.Row {
	row := t.Add(f.line)
	row.Feature = f.number
	for i, name := range f.names {
		t.Set(name, f.cells[i])
	}
	return row
}

// groupOf returns the group of a row.
func (m *mapReader) groupOf(t *table.Table, row int) string {
	if row < len(m.groups[t]) {
		return m.groups[t][row]
	}
	return ""
}

// addGroupColumn keeps the groups as data, if there are several.
func (m *mapReader) addGroupColumn(header string) {
	tables := []*table.Table{&m.Sites, &m.Links}
	distinct := map[string]bool{}
	for _, t := range tables {
		for i := range t.Rows {
			distinct[m.groupOf(t, i)] = true
		}
	}
	for _, t := range tables {
		if len(distinct) < 2 || len(m.groups[t]) == 0 || t.Has(header) || len(t.Header) >= table.MostColumns {
			continue
		}
		for i, group := range m.groups[t] {
			row := &t.Rows[i]
			row.Cells = append(row.Cells, make([]table.Cell, len(t.Header)-len(row.Cells)+1)...)
			row.Cells[len(t.Header)] = table.Text(group)
		}
		t.Header = append(t.Header, header)
	}
}

// finish settles the features that have waited, and writes the notices.
func (m *mapReader) finish() {
	m.settlePolygons()
	m.settleShapeless()
	for _, r := range m.remarks {
		m.notice(r.format, words.Count(r.count, "feature"), words.Sample(r.titles, r.count))
	}
}
