package gpkg

import (
	"context"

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
