package graphfile

import (
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// settlePolygons takes those that stand for sites at their centres, and skips the others.
// One that a link names, or that has a level above 0, is a site whatever it looks like.
func (m *mapReader) settlePolygons() {
	if len(m.polygons) == 0 {
		return
	}
	var all table.Table
	var polygons, others []*shape.Shape
	for i := range m.polygons {
		m.polygons[i].addTo(&all)
		polygons = append(polygons, &m.polygons[i].Shape)
	}
	for _, row := range slices.Concat(m.Sites.Rows, m.Links.Rows) {
		if row.Shape != nil {
			others = append(others, row.Shape)
		}
	}
	asSites, missing := guess(table.Sites, &all), m.missingEnds()
	centres := 0
	for i, isSite := range shape.AreSites(polygons, others) {
		f := &m.polygons[i]
		isNamed := missing[asSites.text(i, table.ID)] || missing[asSites.text(i, table.Label)]
		if !isSite && !isNamed && !table.IsNeeded(asSites.text(i, table.Level)) {
			m.remark(remarkArea, f)
			continue
		}
		m.addRow(&m.Sites, f).Shape = &shape.Shape{Points: [][]float64{f.Centre()}, System: f.System}
		centres++
	}
	m.Sites.NoteCentres(centres)
}
