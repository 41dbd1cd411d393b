package format

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/gpkg"
	"github.com/twinpath/twinpath/solver/format/internal/graphfile"
	"github.com/twinpath/twinpath/solver/format/internal/sheet"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

func (r *reader) readGeoPackage(file File) error {
	r.found("GeoPackage")
	p, err := gpkg.Open(r.ctx, file.Data)
	if err != nil {
		return err
	}
	if p.MayLag {
		r.notice("%s was open in another program, and may lack the latest edits. Close it there to be sure.", file.Name)
	}
	if p.LeftOut != nil {
		r.notice("Left out %s of %s: %s.", words.Count(len(p.LeftOut), "layer"), file.Name, words.List(p.LeftOut))
	}
	own, err := graphfile.OwnGeoPackage(r.ctx, p)
	if own != nil {
		err = r.addDocument(file, own)
	}
	if err != nil {
		return err
	}
	isMap := slices.ContainsFunc(p.Layers, (*gpkg.Layer).HasShapes)
	for _, layer := range p.Layers {
		if !layer.HasShapes() {
			err = r.readAttributeLayer(file, layer, isMap)
		} else if !graphfile.IsOwnLayer(p, layer) {
			err = r.readFeatureLayer(file, layer)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readFeatureLayer(file File, layer *gpkg.Layer) error {
	d, err := graphfile.GeoPackageLayer(layer)
	if err != nil {
		return err
	}
	d.Notices = about(layerName(file, layer.Name), d.Notices)
	return r.addDocument(file, d)
}

func (r *reader) readAttributeLayer(file File, layer *gpkg.Layer, isBesideMap bool) error {
	cells := underHeader(layer.Header())
	unread, err := layer.Read(func(f *gpkg.Feature) {
		cells.Rows = append(cells.Rows, table.Row{Line: len(cells.Rows) + 1, Cells: f.Cells})
	})
	if err != nil || len(cells.Rows) == 1 {
		return err
	}
	r.nameLayer(&cells, file, layer.Name, "")
	r.Notices = append(r.Notices, about(cells.Name, graphfile.UnreadColumns(unread))...)
	for _, t := range r.readAttributes(file, cells) {
		isPlaced := t.IsMap() || t.Takes(table.Lon) || t.Takes(table.X) || t.Takes(table.Place)
		// Such a table is more often a list of codes, such as the kinds of surface.
		if isBesideMap && t.Kind == table.Sites && t.Choices.Kind == "" && !isPlaced && !t.Takes(table.Level) {
			t.Kind = table.None
			r.notice("Skipped %s, which has neither positions nor levels.", t.Name)
		}
	}
	return nil
}

func layerName(file File, title string) string {
	return fmt.Sprintf("%s, layer %s", file.Name, text.Quote(title))
}

// nameLayer names a layer as a sheet is named. The suffix tells its sites from its links, if it has both.
func (r *reader) nameLayer(t *table.Table, file File, title, suffix string) {
	r.name(t, file, file.Name+":"+title+suffix, title)
	t.Name = layerName(file, title)
}

// nameInDocument names one of the tables of a document.
func (r *reader) nameInDocument(t *table.Table, file File, d *graphfile.Document) {
	suffix := "#" + string(t.Kind)
	switch {
	case d.Title == "":
		r.name(t, file, file.Name+suffix, "")
	case len(d.Sites.Rows) > 0 && len(d.Links.Rows) > 0:
		r.nameLayer(t, file, d.Title, suffix)
	default:
		r.nameLayer(t, file, d.Title, "")
	}
}

// underHeader starts the cells of a table without shapes. Its lines count as in a spreadsheet.
func underHeader(header []string) table.Table {
	first := table.Row{Line: 1}
	for _, name := range header {
		first.Cells = append(first.Cells, table.Text(name))
	}
	return table.Table{Rows: []table.Row{first}}
}

// readAttributes takes in a table without shapes, which may hold sites, links or neither.
func (r *reader) readAttributes(file File, cells table.Table) []*table.Table {
	tables := r.readSheet(file, sheet.Sheet{Cells: cells})
	if tables == nil {
		r.notice("Skipped %s, which has no header of sites or links.", cells.Name)
	}
	return tables
}
