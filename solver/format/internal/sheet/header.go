package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
)

func textsOf(row table.Row) (texts []string) {
	for _, cell := range row.Cells {
		texts = append(texts, cell.Shown())
	}
	return texts
}

// asHeader returns an empty table if the row could stand above one.
func asHeader(row table.Row, choices table.Choices) *table.Table {
	// "Start End 5" is a link.
	if len(row.Cells) > table.MostColumns || len(row.Cells) == 3 && table.IsNumeric(row.Cells[2]) {
		return nil
	}
	links, sites := asHeaderOf(table.Links, row, choices), asHeaderOf(table.Sites, row, choices)
	// Beside one position, "start" and "end" are times.
	isPlaced := sites != nil && sites.Takes(table.Lon, table.Lat) && table.CoordinatePairs(sites.Header) == nil
	if isPlaced && links != nil && strings.EqualFold(links.Heading(table.Source), "start") {
		return sites
	}
	return cmp.Or(links, sites)
}

// isLink tells a first link such as "Node1, Node2" from a header, by its ends coming again below it.
func isLink(row table.Row, below []table.Row) bool {
	if len(row.Cells) < 2 {
		return false
	}
	return slices.ContainsFunc(below[:min(len(below), sampleRows)], func(other table.Row) bool {
		isEnd := func(c table.Cell) bool { return c.Text != "" && (c == row.Cells[0] || c == row.Cells[1]) }
		isRepeat := other.At(0) == row.Cells[0] && other.At(1) == row.Cells[1]
		return !isRepeat && (isEnd(other.At(0)) || isEnd(other.At(1)))
	})
}

func asHeaderOf(kind table.Kind, row table.Row, choices table.Choices) *table.Table {
	t := &table.Table{Kind: kind, Header: withoutPaths(textsOf(row))}
	t.Roles = table.Recogniser{Choices: choices}.Roles(kind, t.Header)
	isUsual := func(role table.Role) bool {
		_, chosen := choices.Column(kind, role)
		return t.Takes(role) && (chosen || table.LikenessOf(t.Heading(role), role) == table.Usual)
	}
	var fits bool
	if kind == table.Links {
		// "A B 3 built" and "u v" are links. Letters are a header only beside a name that no site has.
		isClear := len(t.Roles) > 2 || len(t.Heading(table.Source)) > 1 || len(choices.Columns) > 0
		isWord := isUsual(table.Source) && !table.HasDigit(row.At(t.Column(table.Source)))
		fits = t.Takes(table.EndCoordinates...) ||
			t.Takes(table.Source, table.Target) && isClear && (!hasNumber(row) || isWord)
	} else {
		named := isUsual(table.ID) || isUsual(table.Label) || t.Takes(table.Label) && filled(row) > 1
		isList := filled(row) == 1 || len(row.Cells) == 2 && t.RoleOf(0) != "" && !table.HasDigit(row.Cells[1])
		fits = t.Takes(table.Lon, table.Lat) || named && (len(t.Roles) > 1 || isList) ||
			t.Takes(table.X, table.Y) && !hasNumber(row)
	}
	if !fits {
		return nil
	}
	return t
}

// findHeader returns a table under the first row that names roles, or that stands above shapes.
func (s *Sheet) findHeader(rows []table.Row) (start int, t *table.Table) {
	var best *table.Table
	for i, row := range rows[:min(len(rows), sampleRows)] {
		if hasShape(row) {
			break
		}
		// Columns that the user has left out still tell where the header is.
		found := cmp.Or(asHeader(row, s.Cells.Choices), asHeader(row, table.Choices{}))
		if found != nil && s.Expected != "" && found.Kind != s.Expected {
			found = cmp.Or(asHeaderOf(s.Expected, row, s.Cells.Choices), found)
		}
		if found == nil && best == nil && i+1 < len(rows) && hasShape(rows[i+1]) && !hasNumber(row) {
			found = &table.Table{Kind: table.Sites, Header: textsOf(row)} // its shapes will tell
		}
		if found == nil || len(found.Roles) <= 2 && isLink(row, rows[i+1:]) {
			continue
		}
		start, best = i+1, found
		if len(found.Roles) > 1 { // a lone "Name" may be a title
			break
		}
	}
	if best == nil {
		return 0, nil
	}
	t = s.under(best.Header, best.Kind)
	if s.Expected != "" && t.Kind != s.Expected && t.Choices.Kind == "" {
		t.Kind, t.Roles = table.None, nil
	}
	skip(t, "title", rows[:start-1])
	return start, t
}

// guessHeader takes the first full row for a header if it holds no number, and otherwise numbers the columns.
func (s *Sheet) guessHeader(rows []table.Row) (start int, t *table.Table) {
	kind := cmp.Or(s.Cells.Choices.Kind, s.Expected)
	width := 0
	for _, row := range rows {
		if !isComment(row) {
			width = max(width, len(row.Cells))
		}
	}
	start = slices.IndexFunc(rows, func(row table.Row) bool {
		return !isComment(row) && (filled(row) > 1 || hasShape(row) || kind == table.Sites && width == 1)
	})
	if start < 0 {
		return 0, nil
	}
	titles, first := rows[:start], rows[start]
	hasHeader := !hasNumber(first) && !hasShape(first) && len(rows) > start+1 && !isLink(first, rows[start+1:]) &&
		(len(first.Cells) > 2 || kind == table.Sites && hasNumber(rows[start+1]))
	header := make([]string, min(width, table.MostColumns+1))
	for column := range header {
		header[column] = "column " + strconv.Itoa(column+1)
		if hasHeader {
			header[column] = cmp.Or(first.At(column).Text, header[column])
		}
	}
	if hasHeader {
		start++
	}
	t = s.under(header, cmp.Or(kind, table.Links))
	t.Unsure = true
	if kind == "" && !s.MayLackHeader {
		t.Kind, t.Roles = table.None, nil
	}
	skip(t, "title", titles)
	return start, t
}
