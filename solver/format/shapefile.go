package format

import (
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/graphfile"
	"github.com/twinpath/twinpath/solver/format/internal/shapefile"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

func (r *reader) readShapefile(file File) error {
	r.found("Shapefile")
	if file.hasExtension(".shx") {
		return text.Faultf(0, "this is only the index of a Shapefile; open it with its .shp, .dbf and .prj files")
	} else if file.hasRivalParts {
		return text.Faultf(0, "several Shapefiles have this name; rename one, or zip each of them")
	}
	records, err := shapefile.Records(r.ctx, file.Data, file.parts[".shx"].Data)
	if err != nil {
		return err
	}
	attributes, err := r.attributesOf(file, len(records))
	if err != nil {
		return err
	}
	system, _, err := text.Decode(file.parts[".prj"].Data, "")
	if err != nil {
		return errorIn(file.parts[".prj"].Name, err)
	}
	definition := strings.TrimSpace(string(system))
	if definition == "" && r.options.CRS == "" {
		r.notice("%s came without its .prj file, which states its coordinate system.", file.Name)
	}
	d, err := graphfile.Shapefile(r.ctx, records, attributes, definition)
	if err != nil {
		return err
	}
	d.Notices = about(file.Name, d.Notices)
	return r.addDocument(file, d)
}

// about starts notices with what they are about.
func about(subject string, notices []string) []string {
	for i, notice := range notices {
		notices[i] = subject + ": " + notice
	}
	return notices
}

// attributesOf returns nil for a Shapefile that came without them.
func (r *reader) attributesOf(file File, shapes int) (*shapefile.Table, error) {
	dbf, found := file.parts[".dbf"]
	if !found {
		r.notice("%s came without its .dbf file, so its features have no names or other columns.", file.Name)
		return nil, nil
	}
	dbf.parts = file.parts
	attributes, err := r.openDBF(dbf)
	if err != nil {
		return nil, errorIn(dbf.Name, err)
	} else if attributes.Count == shapes {
		return attributes, nil
	}
	advice := "they do not belong together, or one is damaged"
	if len(file.parts[".shx"].Data) == 0 {
		advice = "add the .shx file, which says what shapes are in use"
	}
	return nil, text.Faultf(0, "it has %s, but its .dbf file has %s; %s",
		words.Count(shapes, "shape"), words.Count(attributes.Count, "row"), advice)
}

func (r *reader) openDBF(file File) (*shapefile.Table, error) {
	t, err := shapefile.ReadTable(r.ctx, file.Data, string(file.parts[".cpg"].Data), r.options.Encoding)
	if err != nil {
		return nil, err
	}
	notices := graphfile.UnreadColumns(t.Unread)
	if t.Reading != nil {
		notices = append(notices, t.Reading.Notice)
		if r.Encoding == "" {
			r.Encoding, r.Encodings = t.Reading.Encoding, t.Reading.Others
		}
	}
	r.Notices = append(r.Notices, about(file.Name, notices)...)
	return t, nil
}

// readDBF reads a .dbf file that has no shapes.
func (r *reader) readDBF(file File) error {
	r.found("dBASE table")
	t, err := r.openDBF(file)
	if err != nil {
		return err
	}
	cells := underHeader(t.Header)
	r.name(&cells, file, file.Name, "")
	for i := range t.Count {
		halt.Check(r.ctx)
		if !t.IsDeleted(i) {
			cells.Rows = append(cells.Rows, table.Row{Line: len(cells.Rows) + 1, Cells: t.Cells(i)})
		}
	}
	r.readAttributes(file, cells)
	return nil
}
