package gpkg

import (
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/crs"
	"github.com/twinpath/twinpath/solver/format/internal/sqlite"
)

// The columns that every layer has.
const (
	IDColumn    = "fid"
	ShapeColumn = "geom"
)

const (
	version = 10200
	// writtenAt stands where the standard wants a time, so that the same design gives the same bytes.
	writtenAt  = "1970-01-01T00:00:00.000Z"
	degreesID  = 4326
	uncodedID  = 100000
	mostFields = 2000 // SQLite's usual limit
)

// A Writer makes a GeoPackage whose layers have one coordinate system.
type Writer struct {
	file     *sqlite.File
	system   *crs.System
	systemID int64
	layers   []*LayerWriter
}

// NewWriter starts a file. The system is nil for the degrees of WGS 84.
func NewWriter(system *crs.System) *Writer {
	w := &Writer{file: sqlite.NewFile(), system: system, systemID: degreesID}
	if system != nil {
		_, w.systemID = authorityOf(system)
	}
	return w
}

func authorityOf(system *crs.System) (authority string, id int64) {
	authority, number, _ := strings.Cut(system.Code(), ":")
	if id, err := strconv.ParseInt(number, 10, 32); err == nil {
		return authority, id
	}
	return "NONE", uncodedID
}

// Finish writes the file, with notes that [Package.Notes] gives back.
func (w *Writer) Finish(to io.Writer, notes map[string]string) error {
	w.writeSystems()
	contents := w.file.Create("gpkg_contents", contentsColumns, []int{0}, []int{2})
	geometries := w.file.Create("gpkg_geometry_columns", geometriesColumns, []int{0, 1}, []int{0})
	sequence := w.file.Create("sqlite_sequence", "name,seq")
	for i, l := range w.layers {
		row := []any{l.Name, "features", l.Name, l.Description, writtenAt, nil, nil, nil, nil, w.systemID}
		if box := l.extent; !math.IsInf(box.west, 0) {
			copy(row[5:], []any{box.west, box.south, box.east, box.north})
		}
		heights := int64(0)
		if l.hasHeights {
			heights = 2 // some shapes may have them
		}
		contents.Add(int64(i+1), row...)
		geometries.Add(int64(i+1), l.Name, ShapeColumn, string(l.Shapes), w.systemID, heights, int64(0))
		sequence.Add(int64(i+1), l.Name, l.LastID)
	}
	w.writeNotes(notes)
	return w.file.Finish(to, "GPKG", version)
}

func (w *Writer) writeSystems() {
	systems := w.file.Create("gpkg_spatial_ref_sys", systemsColumns)
	add := func(system *crs.System) {
		authority, id := authorityOf(system)
		systems.Add(id, system.Name(), nil, authority, id, system.WKT(), nil)
	}
	systems.Add(-1, "Undefined Cartesian SRS", nil, "NONE", int64(-1), "undefined", nil)
	systems.Add(0, "Undefined geographic SRS", nil, "NONE", int64(0), "undefined", nil)
	degrees, _ := crs.Parse(strconv.Itoa(degreesID)) // it is always known
	if w.systemID < degreesID {
		add(w.system)
	}
	add(degrees)
	if w.systemID > degreesID {
		add(w.system)
	}
}

// The standard gives these definitions, and programs check them.
const (
	systemsColumns = "srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL, " +
		"organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT"
	contentsColumns = "table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, " +
		"description TEXT DEFAULT '', last_change " + timeType + ", " +
		"min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER, " +
		"CONSTRAINT fk_gc_r_srs_id FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys(srs_id)"
	geometriesColumns = "table_name TEXT NOT NULL, column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL, " +
		"srs_id INTEGER NOT NULL, z TINYINT NOT NULL, m TINYINT NOT NULL, " +
		"CONSTRAINT pk_geom_cols PRIMARY KEY (table_name, column_name), " +
		"CONSTRAINT uk_gc_table_name UNIQUE (table_name), " +
		"CONSTRAINT fk_gc_tn FOREIGN KEY (table_name) REFERENCES gpkg_contents(table_name), " +
		"CONSTRAINT fk_gc_srs FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys (srs_id)"
	extensionsColumns = "table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, " +
		"scope TEXT NOT NULL, CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name)"
	metadataColumns = "id INTEGER CONSTRAINT m_pk PRIMARY KEY ASC NOT NULL, " +
		"md_scope TEXT NOT NULL DEFAULT 'dataset', md_standard_uri TEXT NOT NULL, " +
		"mime_type TEXT NOT NULL DEFAULT 'text/xml', metadata TEXT NOT NULL DEFAULT ''"
	referencesColumns = "reference_scope TEXT NOT NULL, table_name TEXT, column_name TEXT, row_id_value INTEGER, " +
		"timestamp " + timeType + ", md_file_id INTEGER NOT NULL, md_parent_id INTEGER, " +
		"CONSTRAINT crmr_mfi_fk FOREIGN KEY (md_file_id) REFERENCES gpkg_metadata(id), " +
		"CONSTRAINT crmr_mpi_fk FOREIGN KEY (md_parent_id) REFERENCES gpkg_metadata(id)"
	timeType = "DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now'))"
)
