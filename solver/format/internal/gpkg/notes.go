package gpkg

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
)

// Notes are kept in GDAL's form of metadata, as that survives a copy by ogr2ogr.
const notesRoot = "GDALMultiDomainMetadata"

func (p *Package) addNotes(ctx context.Context, metadata string) {
	if tree.RootName([]byte(metadata)) != notesRoot {
		return
	}
	root, err := tree.ParseXML(ctx, []byte(metadata), func(*tree.Element) bool { return false })
	if err != nil {
		return // the layers do not depend on it
	}
	for item := range root.All("MDI") {
		p.Notes[item.Attr("key")] = item.Text()
	}
}

func (w *Writer) writeNotes(notes map[string]string) {
	var items strings.Builder
	for _, key := range slices.Sorted(maps.Keys(notes)) {
		fmt.Fprintf(&items, `<MDI key="%s">%s</MDI>`, text.EscapeXML(key), text.EscapeXML(notes[key]))
	}
	document := fmt.Sprintf("<%s><Metadata>%s</Metadata></%[1]s>", notesRoot, &items)
	w.file.Create("gpkg_metadata", metadataColumns).Add(1, nil, "dataset", "http://gdal.org", "text/xml", document)
	w.file.Create("gpkg_metadata_reference", referencesColumns).
		Add(1, "geopackage", nil, nil, nil, writtenAt, int64(1), nil)
	extensions := w.file.Create("gpkg_extensions", extensionsColumns, []int{0, 1, 2})
	for i, name := range []string{"gpkg_metadata", "gpkg_metadata_reference"} {
		extensions.Add(int64(i+1),
			name, nil, "gpkg_metadata", "http://www.geopackage.org/spec120/#extension_metadata", "read-write")
	}
}
