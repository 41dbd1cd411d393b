package graphfile

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/gpkg"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// IsOwnLayer reports whether Twinpath wrote a layer.
func IsOwnLayer(p *gpkg.Package, layer *gpkg.Layer) bool {
	return p.Notes[SettingsName] != "" && ownLayers[layer.Name] != "" && layer.HasShapes()
}

type numberedFeature struct {
	feature
	id int64
}

// OwnGeoPackage reads the layers that Twinpath wrote as one map. It returns nil if there are none.
func OwnGeoPackage(ctx context.Context, p *gpkg.Package) (*Document, error) {
	layers := slices.DeleteFunc(slices.Clone(p.Layers), func(l *gpkg.Layer) bool { return !IsOwnLayer(p, l) })
	if len(layers) == 0 {
		return nil, nil
	}
	var notes ColumnNotes
	if err := json.Unmarshal([]byte(cmp.Or(p.Notes[ColumnNotesName], "{}")), &notes); err != nil {
		return nil, text.Faultf(0, "its Twinpath settings cannot be read: %v", err)
	}
	m := newMapReader()
	m.Settings = p.Notes[SettingsName]
	m.setSystem(layers[0].System)
	features := map[table.Kind][]numberedFeature{}
	for _, layer := range layers {
		kind := ownLayers[layer.Name]
		columns := ownColumnsOf(layer, notes[kind])
		unread, err := layer.Read(func(stored *gpkg.Feature) {
			f := featureUnder(columns, stored)
			if layer.System != layers[0].System {
				f.System = layer.System
			}
			if layer.Name == BuiltLayer && f.get(string(table.Status)) == "" { // it was drawn there
				f.set(string(table.Status), table.Text(string(solver.Built)))
			}
			features[kind] = append(features[kind], numberedFeature{f, stored.ID})
		})
		if err != nil {
			return nil, err
		}
		m.Notices = append(m.Notices, UnreadColumns(unread)...)
	}
	for _, all := range features {
		slices.SortStableFunc(all, func(a, b numberedFeature) int { return cmp.Compare(a.id, b.id) })
	}
	ends := unlistedEnds(features[table.Sites], features[table.Links])
	if ends != nil {
		m.notice("Added %s at the ends of lines, as no layer lists them.", words.Count(len(ends), "site"))
	}
	for _, all := range [][]numberedFeature{features[table.Sites], ends, features[table.Links]} {
		for i := range all {
			halt.Check(ctx)
			m.addNumbered(&all[i].feature, all[i].id)
			all[i] = numberedFeature{}
		}
	}
	m.finish()
	return m.Document, nil
}

// unlistedEnds returns a point for each end of a line that is no site, as when a layer was copied without the others.
func unlistedEnds(sites, links []numberedFeature) (ends []numberedFeature) {
	isListed := map[string]bool{"": true}
	for i := range sites {
		isListed[sites[i].get(string(table.ID))] = true
	}
	add := func(link *numberedFeature, role table.Role, position []float64) {
		if id := link.get(string(role)); !isListed[id] {
			end := numberedFeature{id: link.id}
			end.set(string(table.ID), table.Text(id))
			end.Points, end.System = [][]float64{slices.Clone(position)}, link.System // they are converted in place
			ends, isListed[id] = append(ends, end), true
		}
	}
	for i := range links {
		if lines := links[i].Lines; lines != nil {
			last := lines[len(lines)-1]
			add(&links[i], table.Source, lines[0][0])
			add(&links[i], table.Target, last[len(last)-1])
		}
	}
	return ends
}

// ownColumnsOf says how to read each column. Those to leave out have no header.
func ownColumnsOf(layer *gpkg.Layer, notes map[string]ColumnNote) (columns []ColumnNote) {
	for _, name := range layer.Header() {
		column := cmp.Or(notes[name], ColumnNote{Header: name})
		if name == layer.Key() || IsDerived(ownLayers[layer.Name], name) {
			column.Header = ""
		}
		columns = append(columns, column)
	}
	return columns
}

func featureUnder(columns []ColumnNote, stored *gpkg.Feature) feature {
	f := feature{Sketch: stored.Sketch}
	for i, cell := range stored.Cells {
		if columns[i].IsJSON && jsontext.Value(cell.Text).IsValid() {
			cell = cellOf(tree.Value{Raw: bytes.TrimSpace([]byte(cell.Text))})
		}
		if columns[i].Header != "" && cell.Text != "" {
			f.set(columns[i].Header, cell)
		}
	}
	return f
}
