package graphfile

import (
	"context"

	"github.com/twinpath/twinpath/solver/format/internal/shapefile"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// Shapefile reads the records of a .shp file, each with its row of the attributes, which may be nil.
func Shapefile(ctx context.Context, records [][]byte, attributes *shapefile.Table, system string) (*Document, error) {
	m := newMapReader()
	m.setSystem(system)
	for i, record := range records {
		halt.Check(ctx)
		var f feature
		if attributes != nil {
			if attributes.IsDeleted(i) {
				continue
			}
			f.names, f.cells = attributes.Header, attributes.Cells(i)
		}
		var err error
		f.Sketch, err = shapefile.Shape(record)
		if err != nil {
			return nil, text.Faultf(0, "the .shp file is damaged in feature %d: %v", i+1, err)
		}
		m.addNumbered(&f, int64(i+1))
	}
	m.finish()
	return m.Document, nil
}

// addNumbered adds a feature that messages call by the number which it has in its file.
func (m *mapReader) addNumbered(f *feature, number int64) {
	if number > 0 && number == int64(int32(number)) {
		m.count = int32(number - 1)
	}
	m.add(f)
}
