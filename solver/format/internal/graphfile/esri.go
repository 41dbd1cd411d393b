package graphfile

import (
	"context"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// IsEsri reports whether the members are those of a set of features, as ArcGIS writes it.
func IsEsri(top map[string]tree.Value) bool {
	return top["features"].Kind() == '[' && top["type"].Text() != "FeatureCollection" &&
		(top["geometryType"].Kind() != 0 || top["features"].First().Member("attributes").Kind() != 0)
}

// Esri reads the JSON of ArcGIS.
func Esri(ctx context.Context, top map[string]tree.Value) *Document {
	m := newMapReader()
	m.setSystem(shape.SystemOfJSON(top["spatialReference"]))
	for value := range top["features"].Items() {
		halt.Check(ctx)
		f := feature{line: value.Line}
		for name, attribute := range value.Member("attributes").Members() {
			f.set(name, cellOf(attribute))
		}
		f.AddEsri(value.Member("geometry"), top["hasM"].Kind() == 't' && top["hasZ"].Kind() != 't')
		m.add(&f)
	}
	if top["exceededTransferLimit"].Kind() == 't' {
		m.notice("The server that wrote the file reached its limit, so the file holds only some of the features.")
	}
	m.finish()
	return m.Document
}
