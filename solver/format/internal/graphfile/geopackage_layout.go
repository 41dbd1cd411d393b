package graphfile

import "github.com/twinpath/twinpath/solver/format/internal/table"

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
