package graphfile

import (
	"html"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// An htmlRow is a row of a table that has no other table within it.
type htmlRow struct {
	cells    []string
	isHeader bool // all its cells are <th>
}

// setDescription keeps a placemark's description. ArcGIS and others write
// the attributes into it as a table in HTML, and those become columns.
func (f *feature) setDescription(description string) {
	rows, outside := htmlRows(description)
	attributes := 0
	set := func(name, value string) {
		name = strings.TrimSpace(strings.TrimSuffix(name, ":"))
		attributes++
		if name != "" && value != "<Null>" && f.get(name) == "" {
			f.set(name, table.Text(value))
		}
	}
	isWhole := outside == ""
	if len(rows) == 2 && rows[0].isHeader && len(rows[0].cells) > 2 && len(rows[0].cells) == len(rows[1].cells) {
		for i, name := range rows[0].cells {
			set(name, rows[1].cells[i])
		}
		rows = nil
	}
	for _, row := range rows {
		switch {
		case row.isHeader || len(row.cells) == 1 && slices.Contains([]string{"", f.get("name")}, row.cells[0]):
		case len(row.cells) == 2 && attributes < table.MostColumns/2:
			set(row.cells[0], row.cells[1])
		default:
			isWhole = false
		}
	}
	if attributes == 0 || !isWhole {
		f.set("description", table.Text(description))
	}
}

// keepMisfitsAsData keeps a column that only descriptions have filled from a role that its values do not fit.
// They are written for people: "Status: Aerial" is no fault in a file.
func keepMisfitsAsData(t *table.Table, isAttribute map[string]bool) {
	for column, name := range t.Header {
		misfits := func(role table.Role) bool {
			return table.LikenessOf(name, role) != table.Unlike && !fits(t, column, role)
		}
		if !isAttribute[name] && slices.ContainsFunc(table.RolesOf[t.Kind], misfits) {
			t.Header[column] = table.UserPrefix + name
			t.Notice("%s in the descriptions is kept as data, as not all of its values can be read.", text.Quote(name))
		}
	}
}

// fits reports whether all values of a column can be read under a role.
func fits(t *table.Table, column int, role table.Role) bool {
	trial := *t
	trial.Roles = map[table.Role]int{role: column}
	numbers, meanings := table.Numbers{Table: &trial}, trial.WordsUnder(role, column)
	return !slices.ContainsFunc(t.Rows, func(row table.Row) bool {
		cell := row.At(column)
		switch {
		case table.IsMissing(cell):
			return false
		case role == table.Cost || role == table.Length:
			amount, unit, _ := numbers.Read(&row, role) // a doubt about its decimal mark is asked later
			isLength := table.UnitOf(unit).Km > 0
			isOdd := unit != "" && (isLength != (role == table.Length) || strings.Contains(unit, "/"))
			return !table.IsNumeric(cell) || amount != nil && *amount < 0 || isOdd
		case role == table.LengthUnit:
			return table.UnitOf(cell.Text).Km == 0
		}
		_, isKnown := meanings.Of(cell)
		return table.Meanings(role) != nil && !isKnown
	})
}

// htmlRows returns the rows of all tables, and the text outside them. End tags may be missing.
func htmlRows(markup string) (rows []htmlRow, outside string) {
	var cell, other strings.Builder
	var row htmlRow
	inCell := false
	for markup != "" {
		var before, tag string
		before, tag, markup = nextTag(markup)
		if inCell {
			cell.WriteString(before)
		} else {
			other.WriteString(strings.TrimSpace(before))
		}
		name := strings.TrimPrefix(tag, "/")
		if name == "br" || name == "p" {
			cell.WriteByte(' ')
		}
		if name != "td" && name != "th" && name != "tr" && name != "table" {
			continue
		}
		if inCell {
			row.cells = append(row.cells, strings.Join(strings.Fields(html.UnescapeString(cell.String())), " "))
		}
		cell.Reset()
		inCell = tag == "td" || tag == "th"
		if inCell {
			row.isHeader = tag == "th" && (row.isHeader || len(row.cells) == 0)
		} else if (name == "tr" || name == "table") && len(row.cells) > 0 {
			rows = append(rows, row)
			row = htmlRow{}
		}
	}
	return rows, other.String() + strings.TrimSpace(cell.String())
}

// nextTag returns the text before a tag, and its name in lower case with the "/" of an end tag.
// It passes over what a page does not show.
func nextTag(markup string) (before, tag, rest string) {
	before, rest, _ = strings.Cut(markup, "<")
	if comment, isComment := strings.CutPrefix(rest, "!--"); isComment {
		_, rest, _ = strings.Cut(comment, "-->")
		return before, "", rest
	}
	if rest != "" && strings.IndexByte(" =0123456789", rest[0]) >= 0 { // as in "depth < 2 m"
		return before + "<", "", rest
	}
	tag, rest, _ = strings.Cut(rest, ">")
	if end := strings.IndexAny(tag, " \t\n"); end >= 0 {
		tag = tag[:end]
	}
	tag = strings.ToLower(strings.TrimSuffix(tag, "/"))
	if tag == "script" || tag == "style" || tag == "title" {
		_, rest, _ = strings.Cut(rest, "</")
		_, rest, _ = strings.Cut(rest, ">")
	}
	return before, tag, rest
}
