package table

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// asHeader returns an empty table if the row could stand above one.
func asHeader(row Row, choices Choices) *Table {
	if len(row.Cells) > MostColumns || len(row.Cells) == 3 && isNumeric(row.Cells[2]) { // "Start End 5" is a link
		return nil
	}
	t := &Table{Kind: Links, ByHand: true}
	for _, cell := range row.Cells {
		t.Header = append(t.Header, cell.Text)
	}
	// "A B 3" and "u v" are links. Letters are a header only beside a name that no site has.
	t.Roles = Recognise(Links, t.Header, choices, false)
	if source, target := t.Column(Source), t.Column(Target); source >= 0 && target >= 0 {
		if len(t.Roles) > 2 || len(t.Header[source]) > 1 || len(choices) > 0 && !hasNumber(row) {
			return t
		}
	}
	t.Kind = Sites
	t.Roles = Recognise(Sites, t.Header, choices, false)
	named := max(t.Column(ID), t.Column(Label)) >= 0
	onGlobe := min(t.Column(Lon), t.Column(Lat)) >= 0
	onPlane := min(t.Column(X), t.Column(Y)) >= 0
	if onGlobe || named && (len(t.Roles) > 1 || filled(row) == 1) || onPlane && !hasNumber(row) {
		return t
	}
	return nil
}

// A Sheet finds the tables in rows that people typed.
type Sheet struct {
	Choices       Choices
	Kind          Kind // if it is known
	MayLackHeader bool

	Tables  []*Table
	Notices []string
	skipped map[string][]string
}

// Read takes rows that may hold titles, totals, and one table after another.
// It finds no table if there is no header and the rows do not look like links.
func (s *Sheet) Read(ctx context.Context, rows []Row) error {
	rows = tidy(rows)
	s.skipped = map[string][]string{}
	start, t := s.findHeader(rows)
	if t == nil && s.MayLackHeader {
		start, t = s.guessHeader(rows)
	}
	if t == nil {
		return nil
	}
	s.Tables = append(s.Tables, t)
	for i, row := range rows[start:] {
		halt.Check(ctx)
		if next := s.nextHeader(t, row); next != nil {
			t = next
			s.Tables = append(s.Tables, next)
			continue
		}
		switch what := s.classify(t, row, rows[start+i+1:]); {
		case len(t.Rows) == 0 && t.takeUnits(row):
			s.skip("unit", row)
		case what != "":
			s.skip(what, row)
		case len(row.Cells) > len(t.Header):
			return text.Faultf(row.Line, "the row has %d cells and the header %d; "+
				"a cell that holds the delimiter needs double quotes around it", len(row.Cells), len(t.Header))
		default:
			t.Rows = append(t.Rows, row)
		}
	}
	for _, what := range []string{"title", "unit", "repeated header", "total", "note"} {
		if lines := s.skipped[what]; lines != nil {
			count := words.Count(len(lines), what+" row")
			s.Notices = append(s.Notices, fmt.Sprintf("Skipped %s: %s.", count, words.List(lines)))
		}
	}
	return nil
}

func (s *Sheet) skip(what string, row Row) {
	s.skipped[what] = append(s.skipped[what], fmt.Sprintf("line %d %s", row.Line, text.Quote(firstText(row))))
}

func firstText(row Row) string {
	return row.Cells[slices.IndexFunc(row.Cells, func(c Cell) bool { return c.Text != "" })].Text
}

func (s *Sheet) findHeader(rows []Row) (start int, best *Table) {
	for i, row := range rows[:min(len(rows), sampleRows)] {
		t := asHeader(row, s.Choices)
		if t == nil || s.Kind != "" && t.Kind != s.Kind {
			continue
		}
		start = i + 1
		best = t
		if len(t.Roles) > 1 { // a lone "Name" may be a title
			break
		}
	}
	for _, row := range rows[:max(start-1, 0)] {
		s.skip("title", row)
	}
	return start, best
}

// guessHeader reads "A B 3" as a link and its cost.
func (s *Sheet) guessHeader(rows []Row) (start int, t *Table) {
	start = slices.IndexFunc(rows, func(row Row) bool { return filled(row) > 1 && !isComment(row) })
	if start < 0 {
		return 0, nil
	}
	for _, row := range rows[:start] {
		s.skip("title", row)
	}
	first := rows[start]
	width := 0
	for _, row := range rows[start:] {
		if !isComment(row) {
			width = max(width, len(row.Cells))
		}
	}
	t = &Table{Kind: Links, ByHand: true}
	hasHeader := len(first.Cells) > 2 && !hasNumber(first) && len(rows) > start+1
	for column := range min(width, MostColumns+1) {
		t.Header = append(t.Header, fmt.Sprintf("column %d", column+1))
		if hasHeader && first.At(column).Text != "" {
			t.Header[column] = first.At(column).Text
		}
	}
	if hasHeader {
		start++
	}
	if s.Kind == Sites {
		t.Kind = Sites
	}
	t.Roles = Recognise(t.Kind, t.Header, s.Choices, false)
	if t.Kind == Links && width <= 3 && t.Column(Source) < 0 && t.Column(Target) < 0 {
		s.byPosition(t)
	}
	return start, t
}

func (s *Sheet) byPosition(t *Table) {
	for _, column := range t.Roles {
		if column < 2 {
			return
		}
	}
	said := "The header is missing or unknown, so the first two columns are read as a link's ends"
	t.Roles[Source], t.Roles[Target] = 0, 1
	if _, chosen := s.Choices.of(Links, Cost); len(t.Header) == 3 && len(t.Roles) == 2 && !chosen {
		t.Roles[Cost] = 2
		said += ", and the third as its cost"
	}
	s.Notices = append(s.Notices, said+".")
}

// nextHeader returns a table of the other kind, if the row starts one.
func (s *Sheet) nextHeader(current *Table, row Row) *Table {
	if len(s.Tables) > 1 || s.Kind != "" || slices.ContainsFunc(row.Cells, hasDigit) {
		return nil
	}
	t := asHeader(row, s.Choices)
	if t == nil || t.Kind == current.Kind {
		return nil
	}
	mostlyRoles := len(t.Roles) > 1 && 2*len(t.Roles) > filled(row)
	if mostlyRoles && slices.ContainsFunc(t.Header, func(name string) bool { return len(name) > 1 }) {
		return t
	}
	return nil
}

var totalWord = regexp.MustCompile(`(?i)^((grand|sub) ?-?)?` +
	`(totals?|sum|summe|gesamt|gesamtsumme|totale|totaal|somme|suma)` +
	`( (costs?|length|price|km|links|sites))?( ?[:(].*)?$`)

// classify names a row that is no site or link.
func (s *Sheet) classify(t *Table, row Row, rest []Row) string {
	repeats := func(c Cell, name string) bool { return strings.EqualFold(c.Text, name) }
	if slices.EqualFunc(row.Cells, t.Header, repeats) {
		return "repeated header"
	}
	has := func(role Role) bool { return row.At(t.Column(role)).Text != "" }
	whole := has(Source) && has(Target)
	if t.Kind == Sites {
		placed := has(Lon) && has(Lat) || has(X) && has(Y)
		whole = has(ID) && has(Label) || placed && (has(ID) || has(Label))
	}
	couldBeTotal := !whole || len(rest) == 0 && !slices.ContainsFunc(row.Cells, isOtherText(row))
	switch {
	case isComment(row) && (!whole || strings.HasPrefix(firstText(row)+" ", "# ")):
		return "note"
	case t.Kind == Sites && slices.Contains([]string{"0", "1", "2"}, row.At(t.Column(Level)).Text):
		return ""
	case couldBeTotal && totalWord.MatchString(firstText(row)):
		return "total"
	case whole:
		return ""
	case t.Kind == Links && !has(Source) && !has(Target) && !has(ID) && !has(Route) && len(rest) == 0:
		return "total"
	case filled(row) == 1 && len(t.Header) > 1 && s.isFooter(t, row, rest):
		return "note"
	}
	return ""
}

// takeUnits moves a row such as "EUR, km" into the header, and reports whether it is one.
func (t *Table) takeUnits(row Row) bool {
	has := func(role Role) bool { return !IsMissing(row.At(t.Column(role))) }
	if has(Source) || has(Target) || has(ID) || has(Label) {
		return false
	}
	isLong := func(c Cell) bool { return len(c.Text) > 12 }
	if len(row.Cells) > len(t.Header) || hasNumber(row) || slices.ContainsFunc(row.Cells, isLong) {
		return false
	}
	if column := t.Column(Length); KmPerUnit(row.At(column).Text) > 0 {
		t.Header[column] += " (" + strings.Trim(row.At(column).Text, "()[]") + ")"
	}
	return true
}

// isOtherText finds a name beside the word "total", which makes the row a real one.
func isOtherText(row Row) func(Cell) bool {
	return func(c Cell) bool { return c.Text != "" && c.Text != firstText(row) && !isNumeric(c) }
}

// isFooter reports whether a lone cell is a sentence that ends the table, or the title of the next.
func (s *Sheet) isFooter(t *Table, row Row, rest []Row) bool {
	if len(rest) > 0 && s.nextHeader(t, rest[0]) != nil {
		return true
	}
	isSentence := strings.Contains(firstText(row), ": ") || len(strings.Fields(firstText(row))) > 3
	return isSentence && len(rest) < sampleRows && !slices.ContainsFunc(rest, func(r Row) bool { return filled(r) > 1 })
}

func isComment(row Row) bool { return strings.HasPrefix(row.Cells[0].Text, "#") }

func hasDigit(c Cell) bool { return strings.ContainsAny(c.Text, "0123456789") }

func hasNumber(row Row) bool { return slices.ContainsFunc(row.Cells, isNumeric) }

func isNumeric(c Cell) bool {
	_, ok := readNumeral(c.Text)
	return ok
}
