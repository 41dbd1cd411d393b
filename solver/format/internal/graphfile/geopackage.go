package graphfile

import (
	"github.com/twinpath/twinpath/solver/format/internal/gpkg"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// GeoPackageLayer reads a layer of features.
func GeoPackageLayer(layer *gpkg.Layer) (*Document, error) {
	m := newMapReader()
	m.Title = layer.Name
	m.setSystem(layer.System)
	header := layer.Header()
	unread, err := layer.Read(func(f *gpkg.Feature) {
		m.addNumbered(&feature{Sketch: f.Sketch, names: header, cells: f.Cells}, f.ID)
	})
	m.finish()
	m.Notices = append(m.Notices, UnreadColumns(unread)...)
	return m.Document, err
}

// UnreadColumns returns a notice about the columns of a layer that were left out, if there are any.
func UnreadColumns(names []string) (notices []string) {
	if names == nil {
		return nil
	}
	return []string{"Left out the values that are not stored as text or numbers, under " + words.List(names) + "."}
}
