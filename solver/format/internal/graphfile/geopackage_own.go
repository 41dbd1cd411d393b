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
)

// The layers of Twinpath's own GeoPackages. The ids of their features give the order of the sites, and of the links.
const (
	NewLayer       = "new"
	BuiltLayer     = "built"
	UnusedLayer    = "unused"
	SitesLayer     = "sites"
	JunctionsLayer = "junctions"
)

var ownLayers = map[string]table.Kind{
	NewLayer: table.Links, BuiltLayer: table.Links, UnusedLayer: table.Links,
	SitesLayer: table.Sites, JunctionsLayer: table.Sites,
}

// The columns of those links that follow from the rest, and so are not read.
const (
	SourceNameColumn = "source_name"
	TargetNameColumn = "target_name"
	KmColumn         = "km"
)

// IsDerived reports whether a column is one of those.
func IsDerived(kind table.Kind, name string) bool {
	return kind == table.Links && (name == SourceNameColumn || name == TargetNameColumn || name == KmColumn)
}

// ColumnNotesName is the note in which such a file keeps its [ColumnNotes], as JSON.
const ColumnNotesName = "twinpath_columns"

// ColumnNotes say what SQL cannot, by the name of a column in the file.
type ColumnNotes map[table.Kind]map[string]ColumnNote

// A ColumnNote is about a column that had to be renamed, or whose values are of several types.
type ColumnNote struct {
	Header string `json:"header"`
	IsJSON bool   `json:"json,omitempty"` // text in it that is valid as JSON means that
}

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
	for _, kind := range []table.Kind{table.Sites, table.Links} {
		slices.SortStableFunc(features[kind], func(a, b numberedFeature) int { return cmp.Compare(a.id, b.id) })
		for i := range features[kind] {
			halt.Check(ctx)
			m.addNumbered(&features[kind][i].feature, features[kind][i].id)
			features[kind][i] = numberedFeature{}
		}
	}
	m.finish()
	return m.Document, nil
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
