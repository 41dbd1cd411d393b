package graphfile

import (
	"context"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/shape"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// IsGeoJSON reports whether the members are those of a collection of features, a feature or a geometry.
func IsGeoJSON(members map[string]tree.Value) bool {
	kind := strings.ToLower(members["type"].Text())
	return kind == "featurecollection" || kind == "feature" || kind != "" && isGeometry(members) ||
		members["features"].First().Member("geometry").Kind() != 0 && members["nodes"].Kind() == 0
}

func isGeometry(members map[string]tree.Value) bool {
	return members["coordinates"].Kind()|members["geometries"].Kind() != 0 && members["geometry"].Kind() == 0
}

type geoJSONReader struct {
	fibreReader
	stated bool // a collection has been read, so the document's system is settled
}

// GeoJSON reads collections of features, features and geometries, or lists of them.
func GeoJSON(ctx context.Context, values []tree.Value) (*Document, error) {
	r := geoJSONReader{fibreReader: newFibreReader(ctx)}
	for _, value := range values {
		if value.Kind() != '[' {
			if err := r.addObject(value); err != nil {
				return nil, err
			}
		}
		for item := range value.Items() {
			if err := r.addObject(item); err != nil {
				return nil, err
			}
		}
	}
	r.finishFibre()
	return r.Document, nil
}

func (r *geoJSONReader) addObject(object tree.Value) error {
	members := object.Map()
	features := members["features"]
	if features.Kind() == 0 {
		if !strings.EqualFold(members["type"].Text(), "FeatureCollection") {
			r.addFeature(object, "")
		}
		return nil
	}
	if features.Kind() != '[' && !features.IsEmpty() {
		return text.Faultf(features.Line, `"features" must be a list in [ ]`)
	}
	system := shape.SystemOfJSON(members["crs"])
	switch {
	case !r.stated && len(r.Sites.Rows)+len(r.Links.Rows) == 0:
		r.Name, r.Settings, r.stated = members["name"].Text(), members[SettingsName].Text(), true
		r.setSystem(system)
	case system != r.Sites.System:
		return text.Faultf(object.Line, "this collection is in another coordinate system; save it in a file of its own")
	}
	for value := range features.Items() {
		r.addFeature(value, system)
	}
	return nil
}

func (r *geoJSONReader) addFeature(value tree.Value, system string) {
	halt.Check(r.ctx)
	f := feature{line: value.Line}
	var id, properties tree.Value
	isBare := false
	for name, member := range value.Members() {
		switch name {
		case "id":
			id = member
		case "properties":
			properties = member
		case "geometry":
			f.AddGeoJSON(member)
		case "coordinates", "geometries":
			isBare = true
		case "crs":
			f.System = shape.SystemOfJSON(member)
		}
	}
	if isBare && f.IsEmpty() {
		f.AddGeoJSON(value)
	}
	if f.System == system {
		f.System = ""
	}
	r.setProperties(&f, properties)
	if f.get("id") == "" {
		f.set("id", cellOf(id))
	}
	r.add(&f)
}
