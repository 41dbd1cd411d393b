package sheet

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// Sift takes the rows out of a table that are no sites or links, and says so.
// Notes wait for [SettleNotes].
func Sift(ctx context.Context, t *table.Table) (err error) {
	skipped := map[string][]table.Row{}
	rows := t.Rows
	// Where Twinpath wrote the rows, or all start with "#", that sign belongs to names such as "#1".
	hashIsName := t.Exact || !slices.ContainsFunc(rows, func(row table.Row) bool { return !isComment(row) })
	t.Rows = rows[:0]
	for i, row := range rows {
		halt.Check(ctx)
		switch what := classify(t, row, rows[i+1:], hashIsName); {
		case len(t.Rows) == 0 && takeUnits(t, row):
			skipped["unit"] = append(skipped["unit"], row)
		case what != "":
			skipped[what] = append(skipped[what], row)
		case len(row.Cells) > len(t.Header) && err == nil:
			err = text.Faultf(row.Line, "the row has %d cells and the header %d; "+
				"a cell that holds the delimiter needs double quotes around it", len(row.Cells), len(t.Header))
		default:
			t.Rows = append(t.Rows, row)
		}
	}
	for _, what := range []string{"unit", "repeated header", "total"} {
		skip(t, what, skipped[what])
	}
	t.Notes = append(t.Notes, skipped["note"]...)
	return err
}

// skip says that some rows are not part of a table.
func skip(t *table.Table, what string, rows []table.Row) {
	var lines []string
	for _, row := range rows[:min(len(rows), words.Listed)] {
		lines = append(lines, fmt.Sprintf("line %d %s", row.Line, text.Quote(firstText(row))))
	}
	if lines != nil {
		t.Notice("Skipped %s: %s.", words.Count(len(rows), what+" row"), words.Sample(lines, len(rows)))
	}
}

var totalWord = regexp.MustCompile(`(?i)^((grand|sub) ?-?)?` +
	`(totals?|sum|summe|gesamt|gesamtsumme|totale|totaal|somme|suma)` +
	`( (costs?|length|price|km|links|sites))?( ?[:(].*)?$`)

// classify names a row that is no site or link.
func classify(t *table.Table, row table.Row, rest []table.Row, hashIsName bool) string {
	if repeatsHeader(t, row) {
		return "repeated header"
	}
	has := func(role table.Role) bool { return row.At(t.Column(role)).Text != "" }
	isDrawn := has(table.Route) || has(table.SourceLon)
	whole := has(table.Source) && has(table.Target) || isDrawn && !t.Takes(table.Source)
	if t.Kind == table.Sites {
		placed := has(table.Lon) && has(table.Lat) || has(table.X) && has(table.Y) || has(table.Place)
		whole = has(table.ID) && has(table.Label) || placed && (has(table.ID) || has(table.Label))
	}
	couldBeTotal := !whole || len(rest) == 0 && !slices.ContainsFunc(row.Cells, isOtherText(row))
	hasLevel := t.Kind == table.Sites && isLevel(row.At(t.Column(table.Level)))
	mayBeNamed := (whole || hasLevel && hashIsName) && (t.Exact || !strings.HasPrefix(firstText(row)+" ", "# "))
	switch {
	case isComment(row) && !mayBeNamed:
		return "note"
	case hasLevel && (len(rest) > 0 || !sumsLevels(t, row)):
		return ""
	case couldBeTotal && totalWord.MatchString(firstText(row)):
		return "total"
	case whole || hasShape(row):
		return ""
	case t.Takes(table.Source, table.Target) && len(rest) == 0 &&
		!has(table.Source) && !has(table.Target) && !has(table.ID) && !isDrawn:
		return "total"
	case filled(row) == 1 && len(t.Header) > 1 && isFooter(row, rest):
		return "note"
	}
	return ""
}

func isLevel(c table.Cell) bool { return c.Text == "0" || c.Text == "1" || c.Text == "2" }

// sumsLevels tells a row of totals from a site that is called Total.
func sumsLevels(t *table.Table, row table.Row) bool {
	sum := 0.0
	for cell := range t.Values(t.Column(table.Level)) {
		level, _ := table.Plain(cell)
		sum += level
	}
	own, _ := table.Plain(row.At(t.Column(table.Level)))
	return !t.Exact && len(t.Rows) > 1 && own == sum && totalWord.MatchString(firstText(row))
}

func repeatsHeader(t *table.Table, row table.Row) bool {
	differs := func(column int) bool {
		written := row.At(column).Text
		return !strings.EqualFold(written, t.Header[column]) && (written != "" || t.RoleOf(column) != "")
	}
	for column := range t.Header {
		if differs(column) {
			return false
		}
	}
	return len(row.Cells) <= len(t.Header)
}

// takeUnits moves a row such as "EUR, km" into the header, and reports whether it is one.
func takeUnits(t *table.Table, row table.Row) bool {
	has := func(role table.Role) bool { return !table.IsMissing(row.At(t.Column(role))) }
	if has(table.Source) || has(table.Target) || has(table.ID) || has(table.Label) {
		return false
	}
	isNoUnit := func(c table.Cell) bool { return len(c.Text) > 12 || table.HasDigit(c) }
	if len(row.Cells) > len(t.Header) || slices.ContainsFunc(row.Cells, isNoUnit) {
		return false
	}
	for _, role := range []table.Role{table.Length, table.X, table.Cost, table.Value, table.ProtectedValue} {
		unit := strings.Trim(row.At(t.Column(role)).Text, "()[]")
		if table.UnitIn(unit).Km > 0 || table.MoneyIn(unit).Currency != "" {
			t.Units = append(t.Units, table.ColumnUnit{Column: t.Column(role), Text: unit})
		}
	}
	return true
}

// isOtherText finds a name beside the word "total", which makes the row a real one.
func isOtherText(row table.Row) func(table.Cell) bool {
	return func(c table.Cell) bool { return c.Text != "" && c.Text != firstText(row) && !table.IsNumeric(c) }
}

// isFooter reports whether a lone cell is a sentence that ends the table.
func isFooter(row table.Row, rest []table.Row) bool {
	isSentence := strings.Contains(firstText(row), ": ") || len(strings.Fields(firstText(row))) > 3
	isFull := func(r table.Row) bool { return filled(r) > 1 }
	return isSentence && len(rest) < sampleRows && !slices.ContainsFunc(rest, isFull)
}
