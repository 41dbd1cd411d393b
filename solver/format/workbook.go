package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/export"
	"github.com/twinpath/twinpath/solver/format/internal/sheet"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// isWorkbook tells Excel's and OpenDocument's from other archives, by the names in them.
func isWorkbook(members []member) bool {
	has := func(name string) bool {
		return slices.ContainsFunc(members, func(m member) bool { return strings.HasPrefix(m.name, name) })
	}
	return has("xl/") ||
		(has("content.xml") || has("encrypted-package")) && (has("mimetype") || has("META-INF/manifest.xml"))
}

// A workbookSheet is a sheet's title, and the tables that were found in it.
type workbookSheet struct {
	title  string
	tables []*table.Table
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
	sheets = slices.DeleteFunc(sheets, func(t table.Table) bool { return len(t.Rows) == 0 })
	sheets = export.WithoutSummaries(sheets)
	isSettings := func(t table.Table) bool { return t.Name == export.SettingsSheet }
	at := slices.IndexFunc(sheets, isSettings)
	if at >= 0 {
		if err := r.useSettings(sheets[at].Rows[len(sheets[at].Rows)-1].At(0).Text); err != nil {
			return err
		}
		sheets = slices.DeleteFunc(sheets, func(t table.Table) bool {
			if t.Name == export.BuildSheet {
				r.buildList = &t
			}
			return isSettings(t) || t.Name == export.BuildSheet
		})
	}
	shown := len(slices.DeleteFunc(slices.Clone(sheets), func(t table.Table) bool { return t.Hidden }))
	var book []workbookSheet
	for _, cells := range sheets {
		title := cells.Name
		cells.Exact = at >= 0 && (title == export.SitesSheet || title == export.LinksSheet)
		r.name(&cells, file, file.Name+":"+title, title)
		r.skipHiddenRows(&cells)
		s := sheet.Sheet{Cells: cells, Title: title, MayLackHeader: shown == 1 && !cells.Hidden}
		book = append(book, workbookSheet{title: title, tables: r.readSheet(file, s)})
	}
	r.leaveOutHidden(book)
	r.workbooks = append(r.workbooks, book)
	return nil
}

func (r *reader) skipHiddenRows(cells *table.Table) {
	hidden := hiddenRows(cells)
	r.HiddenRows += len(hidden)
	if r.options.SkipHidden && hidden != nil {
		cells.Rows = slices.DeleteFunc(cells.Rows, func(row table.Row) bool { return row.Hidden })
		cells.Notice("Left out %s: %s.", words.Count(len(hidden), "hidden row"), words.List(hidden))
	}
}

func hiddenRows(t *table.Table) (names []string) {
	for i := range t.Rows {
		if t.Rows[i].Hidden {
			names = append(names, "row "+strconv.Itoa(t.Rows[i].Line))
		}
	}
	return slices.Compact(names)
}

// leaveOutHidden leaves out a hidden sheet where a visible one holds the same kind of table, as last year's would.
func (r *reader) leaveOutHidden(book []workbookSheet) {
	isShown := map[table.Kind]bool{}
	for _, page := range book {
		for _, t := range page.tables {
			isShown[t.Kind] = isShown[t.Kind] || !t.Hidden
		}
	}
	for _, page := range book {
		for _, t := range page.tables {
			if t.Hidden && t.Choices.Kind == "" && isShown[t.Kind] {
				t.Kind = table.None
			}
		}
	}
}

// noteWorkbooks says which sheets were not used, and what was used though it is hidden.
func (r *reader) noteWorkbooks() {
	for _, book := range r.workbooks {
		used := map[table.Kind]int{}
		for _, page := range book {
			r.noteSheet(page)
			for _, t := range page.tables {
				used[t.Kind]++
			}
		}
		if used[table.Sites] > 1 || used[table.Links] > 1 {
			r.notice("Several sheets hold the same kind of table. All their rows are used together.")
		}
	}
}

func (r *reader) noteSheet(page workbookSheet) {
	title := text.Quote(page.title)
	if page.tables == nil {
		r.notice("Skipped the sheet %s, which has no header of sites or links.", title)
	}
	for _, t := range page.tables {
		switch {
		case t.Kind != table.None:
			noteHidden(t)
		case t.Choices.Kind == table.None || !t.Unsure && !t.Hidden:
		case t.Hidden:
			r.notice("Skipped the hidden sheet %s.", title)
		default:
			r.notice("Skipped the sheet %s, which has no header of sites or links.", title)
		}
	}
}

func noteHidden(t *table.Table) {
	if t.Hidden {
		t.Notice("%s is hidden, and is read all the same.", t.Name)
	}
	if hidden := hiddenRows(t); hidden != nil {
		t.Notice("Hidden rows are read like the others: %s.", words.List(hidden))
	}
	for _, column := range t.HiddenColumns {
		if role := t.RoleOf(column); role != "" {
			t.Notice("The hidden column %s is read as the %s.", text.Quote(t.Header[column]), role)
		}
	}
}
