package reader

import (
	"bytes"
	"cmp"
	"context"
	"encoding/xml"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/format/internal/tree"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/formula"
	"github.com/twinpath/twinpath/solver/format/xlsx/internal/ods"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// The parts of an OpenDocument file.
const (
	odsManifest = "/meta-inf/manifest.xml"
	odsStyles   = "/styles.xml"
	odsContent  = "/content.xml"
)

// An openDocument fills a book from an OpenDocument spreadsheet, so that all else is as for Excel's.
type openDocument struct {
	*book
	reader      *ods.Reader
	scanContent func(read func(*tree.Scanner)) error
	values      map[*sheet]formula.Sheet // of all sheets, once a formula needs any
}

// readFlatDocument reads one that is plain XML.
func readFlatDocument(ctx context.Context, data []byte, memory int) (*book, error) {
	p := &parts{ctx: ctx, memory: memory}
	d := newOpenDocument(p)
	d.scanContent = func(read func(*tree.Scanner)) error { return p.scanFrom(bytes.NewReader(data), "its XML", read) }
	return d.book, d.readSheets()
}

func readPackedDocument(p *parts) (*book, error) {
	d := newOpenDocument(p)
	d.scanContent = func(read func(*tree.Scanner)) error { return p.scan(odsContent, "its content", read) }
	if p.files[odsManifest] != nil {
		if err := p.scan(odsManifest, "its list of parts", refuseEncrypted); err != nil {
			return nil, err
		}
	}
	if p.files[odsStyles] != nil {
		if err := p.scan(odsStyles, "its list of styles", d.reader.ReadStyles); err != nil {
			return nil, err
		}
	}
	return d.book, d.readSheets()
}

func newOpenDocument(p *parts) *openDocument {
	d := &openDocument{book: &book{parts: p}, reader: ods.NewReader(p.spend)}
	d.valuesOf = d.readValues
	return d
}

func refuseEncrypted(manifest *tree.Scanner) {
	for token := range manifest.Within() {
		if start, isStart := token.(xml.StartElement); isStart && start.Name.Local == "encryption-data" {
			manifest.Fail(text.Faultf(0, "this OpenDocument file has a password; save it without one"))
		}
	}
}

func (d *openDocument) readSheets() error {
	rows := rowBuilder{book: d.book, sheet: &sheet{}}
	addCell := func(c *ods.Cell) error {
		if c.IsCovered || c.Value == (formula.Value{Kind: formula.Text}) {
			return d.spend(cellBytes) // it is not kept, but its repeats take time
		}
		if merged := rangeFrom(c.At, c.Merges); merged != (formula.Range{}) {
			rows.sheet.merges = append(rows.sheet.merges, merged)
			_ = d.spend(itemBytes) // adding the cell checks what is left
		}
		return rows.add(new(storedFrom(c)))
	}
	addSheet := func(s ods.Sheet) error {
		rows.sheet.Name, rows.sheet.Hidden = s.Name, s.Hidden
		rows.finish(s.HiddenColumns)
		d.sheets = append(d.sheets, rows.sheet)
		rows = rowBuilder{book: d.book, sheet: &sheet{}}
		return d.spend(5*itemBytes + len(s.Name))
	}
	return d.visit(addCell, addSheet)
}

func (d *openDocument) visit(cell func(*ods.Cell) error, endOfSheet func(ods.Sheet) error) error {
	visitor := ods.Visitor{Sheet: endOfSheet, Cell: func(c *ods.Cell) error {
		halt.Check(d.ctx) // repeats read nothing from the file
		return cell(c)
	}}
	return d.scanContent(func(s *tree.Scanner) { d.reader.Read(s, visitor) })
}

// readValues reads all sheets at once, since they are in one part.
func (d *openDocument) readValues(wanted *sheet) (_ formula.Sheet, err error) {
	if d.values == nil {
		d.values = map[*sheet]formula.Sheet{}
		var values formula.Sheet
		err = d.visit(func(c *ods.Cell) error { return d.setValue(&values, c.At, c.Value) }, func(ods.Sheet) error {
			d.values[d.sheets[len(d.values)]], values = values, nil
			return nil
		})
	}
	return d.values[wanted], cmp.Or(err, d.spend(0))
}

func storedFrom(c *ods.Cell) storedCell {
	stored := storedCell{
		at: c.At, format: c.Format, value: c.Value, written: c.Written,
		isDate: c.IsDate, isComputed: c.IsComputed, isInHiding: c.IsInHiding,
	}
	if c.Value.Kind == formula.Pending {
		stored.spills = rangeFrom(c.At, c.Spills)
	}
	return stored
}

// rangeFrom returns so many rows and columns from a place, or the zero range if that is one cell.
func rangeFrom(first, size formula.Place) formula.Range {
	last := formula.Place{
		Row:    min(first.Row+size.Row-1, formula.MostRows),
		Column: min(first.Column+size.Column-1, formula.MostColumns),
	}
	if last == first {
		return formula.Range{}
	}
	return formula.Range{First: first, Last: last}
}
