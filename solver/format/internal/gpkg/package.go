// Package gpkg reads and writes the layers of a GeoPackage, as https://www.geopackage.org/spec131/ describes it.
package gpkg

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/crs"
	"github.com/twinpath/twinpath/solver/format/internal/sqlite"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// mostLayers is how many layers a file may list.
const mostLayers = 1000

// programTables hold what QGIS and other programs keep for themselves.
var programTables = []string{"layer_styles", "qgis_projects", "ogr_empty_table"}

// A Package is an open file.
type Package struct {
	Layers  []*Layer
	LeftOut []string          // the layers that cannot be read, each with the reason
	Notes   map[string]string // the metadata of the whole file, as GDAL keeps it
	MayLag  bool              // a program had it open, so the latest edits may be missing

	db *sqlite.Database
}

// A row of one of the tables that describe the layers, by folded column name.
type row map[string]any

func (r row) text(column string) string {
	s, _ := r[column].(string)
	return s
}

// Open finds the layers of features and of attributes. It and the reading of layers halt with ctx.
func Open(ctx context.Context, data []byte) (*Package, error) {
	db, err := sqlite.Open(ctx, data)
	if err != nil {
		return nil, err
	}
	if contents, _ := db.Table("gpkg_contents"); contents == nil {
		return nil, text.Faultf(0, "this is an SQLite database, but no GeoPackage: it has no table gpkg_contents")
	}
	p := &Package{MayLag: db.UsesLog, Notes: map[string]string{}, db: db}
	geometries, systems := map[string]row{}, map[int64]row{}
	var contents []row
	for _, described := range []struct {
		table, columns string
		take           func(row)
	}{
		{"gpkg_contents", "table_name data_type", func(r row) {
			if len(contents) <= mostLayers {
				contents = append(contents, r)
			}
		}},
		{"gpkg_geometry_columns", "table_name column_name srs_id", func(r row) {
			geometries[sqlite.Fold(r.text("table_name"))] = r
		}},
		{
			"gpkg_spatial_ref_sys",
			"srs_id srs_name organization organization_coordsys_id definition definition_12_063",
			func(r row) { systems[r.whole("srs_id")] = r },
		},
		{"gpkg_metadata", "metadata", func(r row) { p.addNotes(ctx, r.text("metadata")) }},
	} {
		if err := p.readRows(described.table, strings.Fields(described.columns), described.take); err != nil {
			return nil, err
		}
	}
	if len(contents) > mostLayers {
		return nil, text.Faultf(0, "the file holds more than %s", words.Count(mostLayers, "layer"))
	}
	isListed := map[string]bool{}
	for _, listed := range contents {
		halt.Check(ctx)
		name := sqlite.Fold(listed.text("table_name"))
		if !isListed[name] && !slices.Contains(programTables, name) {
			p.addLayer(listed, geometries[name], systems[geometries[name].whole("srs_id")])
		}
		isListed[name] = true
	}
	return p, nil
}

func (r row) whole(column string) int64 {
	v, _ := r[column].(int64)
	return v
}

// readRows reads some columns of a table, if the file has it.
func (p *Package) readRows(name string, columns []string, take func(row)) error {
	t, _ := p.db.Table(name)
	if t == nil {
		return nil
	}
	places := map[string]int{}
	for _, column := range columns {
		if at := t.Column(column); at >= 0 {
			places[column] = at
		}
	}
	return within("table "+name, p.db.Read(t, func(_ int64, values []any) {
		r := row{}
		for column, at := range places {
			r[column] = values[at]
		}
		take(r)
	}))
}

// within adds its place to a fault.
func within(place string, err error) error {
	if err == nil {
		return nil
	}
	return text.Faultf(0, "%v (in the %s)", err, place)
}

func (p *Package) addLayer(listed, geometry, system row) {
	name, kind := listed.text("table_name"), sqlite.Fold(listed.text("data_type"))
	t, whyNot := p.db.Table(name)
	l := &Layer{Name: name, db: p.db, table: t, geometry: -1}
	switch {
	case kind != "features" && kind != "attributes" && kind != "aspatial":
		whyNot = "tiles or other data"
	case t != nil && kind == "features":
		l.geometry, l.System = t.Column(geometry.text("column_name")), systemOf(system)
		if l.geometry < 0 {
			whyNot = "its column of shapes is missing"
		}
	}
	if whyNot != "" {
		p.LeftOut = append(p.LeftOut, fmt.Sprintf("%s (%s)", text.Quote(name), whyNot))
		return
	}
	p.Layers = append(p.Layers, l)
}

// systemOf prefers a code that is known to a definition. It returns "" for the systems that stand for none.
func systemOf(r row) string {
	if r.whole("srs_id") <= 0 || strings.HasPrefix(sqlite.Fold(r.text("srs_name")), "undefined") {
		return ""
	}
	code := ""
	if authority := strings.ToUpper(r.text("organization")); authority == "EPSG" || authority == "ESRI" {
		code = fmt.Sprintf("%s:%d", authority, r.whole("organization_coordsys_id"))
	}
	candidates := slices.DeleteFunc([]string{code, r.text("definition_12_063"), r.text("definition")},
		func(definition string) bool { return definition == "" || strings.EqualFold(definition, "undefined") })
	for _, definition := range candidates {
		if _, err := crs.Parse(definition); err == nil {
			return definition
		}
	}
	return append(candidates, "")[0]
}
