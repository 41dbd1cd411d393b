package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/export"
	"github.com/twinpath/twinpath/solver/format/internal/graphfile"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

func (r *reader) addDocument(file File, d *graphfile.Document) error {
	if d.Settings != "" {
		if err := r.useSettings(d.Settings); err != nil {
			return err
		}
	}
	a := &r.assembly
	a.Name = cmp.Or(a.Name, d.Name)
	a.Projected = a.Projected || d.Projected
	r.directed = r.directed || d.Directed
	r.Notices = append(r.Notices, d.Notices...)
	for _, t := range []*table.Table{&d.Sites, &d.Links} {
		if len(t.Rows) == 0 {
			continue
		}
		t.Name = file.Name
		t.Roles = table.Recognise(t.Kind, t.Header, r.options.Columns, d.Settings != "")
		if err := r.addTable(t); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readDelimited(file File, data []byte) error {
	r.found("table")
	rows, delimiter, err := table.Delimited(r.ctx, data, r.options.Columns)
	if err != nil {
		return err
	}
	table.Unguard(rows)
	found, err := r.readSheet(file, &table.Table{Name: file.Name, Rows: rows, Delimiter: delimiter}, true)
	if err == nil && !found {
		return errors.New("this is no format that Twinpath reads, and no table of links such as “A, B, 3”")
	}
	return err
}

func (r *reader) readSheet(file File, cells *table.Table, mayLackHeader bool) (found bool, err error) {
	sheet := table.Sheet{Choices: r.options.Columns, MayLackHeader: mayLackHeader}
	if file.Sites {
		sheet.Kind = table.Sites
	}
	err = sheet.Read(r.ctx, cells.Rows)
	for _, t := range sheet.Tables {
		t.Name, t.Delimiter = cells.Name, cells.Delimiter
		err = cmp.Or(err, r.addTable(t))
	}
	r.Notices = append(r.Notices, sheet.Notices...)
	return len(sheet.Tables) > 0, errorIn(cells.Name, err)
}

func (r *reader) readWorkbook(file File) error {
	r.found("workbook")
	if r.options.Workbooks == nil {
		return &text.Error{Cause: "reading a workbook needs the package xlsx", Ask: "workbooks"}
	}
	sheets, err := withContext(r.ctx, r.options.Workbooks).Read(file.Data)
	if err != nil {
		return err
	}
	sheets = slices.DeleteFunc(sheets, func(sheet table.Table) bool { return len(sheet.Rows) == 0 })
	isSettings := func(sheet table.Table) bool { return sheet.Name == export.SettingsSheet }
	if at := slices.IndexFunc(sheets, isSettings); at >= 0 {
		if err := r.useSettings(sheets[at].Rows[len(sheets[at].Rows)-1].At(0).Text); err != nil {
			return err
		}
		sheets = slices.DeleteFunc(sheets, func(sheet table.Table) bool {
			return isSettings(sheet) || sheet.Name == export.BuildSheet
		})
	}
	first := len(r.tables)
	for _, sheet := range sheets {
		title := text.Quote(sheet.Name)
		sheet.Name = fmt.Sprintf("%s, sheet %s", file.Name, title)
		found, err := r.readSheet(file, &sheet, len(sheets) == 1)
		if err != nil {
			return err
		}
		if !found {
			r.notice("Skipped the sheet %s, which has no header of sites or links.", title)
		}
	}
	if tables := r.tables[first:]; len(tables) > 2 || len(tables) == 2 && tables[0].Kind == tables[1].Kind {
		r.notice("Several sheets hold the same kind of table. All their rows are used together.")
	}
	return nil
}
