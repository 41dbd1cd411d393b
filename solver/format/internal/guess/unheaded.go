package guess

import (
	"math"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

const unheaded = "The header is missing or unknown, so "

// Unheaded finds the roles of a table whose header is missing or unknown, from the look of its columns.
func Unheaded(t *table.Table) error {
	if !t.Unsure || t.Kind == table.None || t.IsMap() || len(t.Rows) == 0 {
		return nil
	}
	mayBeSites := t.Kind == table.Links && t.Choices.Kind == "" && !t.Takes(table.Source) && !t.Takes(table.Target)
	if mayBeSites && (coordinateColumns(t) >= 0 || len(t.Header) == 2 && mostly(t, 1, isPair)) {
		t.Kind = table.Sites
		t.Roles = table.Recogniser{Choices: t.Choices}.Roles(t.Kind, t.Header)
	}
	switch {
	case t.Kind == table.Sites:
		return unheadedSites(t)
	case mayBeSites && isNamesAndNumbers(t):
		first := &t.Rows[0]
		name, second := text.Quote(first.At(0).Text), text.Quote(first.At(1).Text)
		const question = "is %s a site with figures of its own, or the start of a link to %s?"
		return text.Faultf(first.Line, question, name, second).
			Asking("tables",
				text.Answer{Label: "Each row is a site", Value: t.Key + "=" + string(table.Sites)},
				text.Answer{Label: "Each row is a link", Value: t.Key + "=" + string(table.Links)})
	}
	unheadedLinks(t)
	return nil
}

func unheadedLinks(t *table.Table) {
	isSettled := func(end table.Role) bool { return t.IsChosen(end) || t.Takes(end) }
	if len(t.Header) > 3 || t.RoleOf(0)+t.RoleOf(1) != "" || isSettled(table.Source) || isSettled(table.Target) {
		return
	}
	said := unheaded + "the first two columns are read as a link's ends"
	t.Roles[table.Source], t.Roles[table.Target] = 0, 1
	if len(t.Header) == 3 && len(t.Roles) == 2 && !t.IsChosen(table.Cost) {
		t.Roles[table.Cost] = 2
		said += ", and the third as its cost"
	}
	t.Notice("%s.", said)
}

func isPlain(c table.Cell) bool {
	_, ok := table.Plain(c)
	return ok
}

// isNamesAndNumbers finds distinct names with only numbers beside them, which seldom are links.
func isNamesAndNumbers(t *table.Table) bool {
	numbers, _ := t.Count(0, table.IsNumeric)
	seconds, _ := t.Count(1, isPlain)
	neverMeet := len(t.Header) == 3 && len(t.Rows) > 2 && isDistinct(t, 1) && sharedValues(t, 0, 1) == 0
	return len(t.Header) <= 3 && len(t.Rows) > 1 && (numbers == 0 || neverMeet) && seconds == len(t.Rows) &&
		isDistinct(t, 0)
}

func decimalsOf(c table.Cell) int {
	if at := strings.IndexAny(c.Text, ".,"); at >= 0 && isPlain(c) {
		return len(c.Text) - at - 1
	}
	return 0
}

// coordinateColumns returns the first of two columns that can only be coordinates, or -1.
func coordinateColumns(t *table.Table) int {
	for column := range len(t.Header) - 1 {
		least := 3 // in a wider table, lengths and costs have decimals too
		if len(t.Header) <= 3 && column == len(t.Header)-2 {
			least = 1
		}
		isFine := func(c table.Cell) bool { return decimalsOf(c) >= least }
		if mostly(t, column, isFine) && mostly(t, column+1, isPlain) && (least == 1 || mostly(t, column+1, isFine)) &&
			3*sharedValues(t, 0, 1) < len(t.Rows) && (column == 0 || isDistinct(t, 0)) {
			return column
		}
	}
	return -1
}

// sharedValues counts the values of one column that another has too, as the two ends of links do.
func sharedValues(t *table.Table, a, b int) int {
	seen := map[string]bool{}
	for cell := range t.Values(a) {
		seen[cell.Text] = true
	}
	shared, _ := t.Count(b, func(c table.Cell) bool { return seen[c.Text] })
	return shared
}

func unheadedSites(t *table.Table) error {
	first := coordinateColumns(t)
	if first < 0 && len(t.Header) == 3 && mostly(t, 1, isPlain) && mostly(t, 2, isPlain) {
		first = 1
	}
	isNamed := t.Takes(table.ID) || t.Takes(table.Label) || t.IsChosen(table.ID) || t.IsChosen(table.Label)
	if !isNamed && first != 0 && t.RoleOf(0) == "" && isDistinct(t, 0) {
		t.Roles[table.ID] = 0
		t.Notice(unheaded + "the first column is read as the sites' ids.")
	}
	isLevel := func(c table.Cell) bool { return table.MeaningOf(table.Level, c.Text) != "" }
	if len(t.Header) == 2 && t.RoleOf(1) == "" && !t.IsChosen(table.Level) && mostly(t, 1, isLevel) {
		t.Roles[table.Level] = 1
		t.Notice(unheaded + "the second column is read as the level.")
	}
	if first < 0 || t.Takes(table.Lon, table.Lat) || t.Takes(table.X, table.Y) || t.Takes(table.Place) {
		return nil
	}
	return unheadedCoordinates(t, first)
}

var partners = map[table.Role]table.Role{table.Lon: table.Lat, table.Lat: table.Lon, table.X: table.Y, table.Y: table.X}

func unheadedCoordinates(t *table.Table, first int) error {
	for i, column := range []int{first, first + 1} {
		other := first + 1 - i
		if partner := partners[t.RoleOf(column)]; partner != "" && t.RoleOf(other) == "" && !t.IsChosen(partner) {
			t.Roles[partner] = other
		}
	}
	isChosen := slices.ContainsFunc([]table.Role{table.Lon, table.Lat, table.X, table.Y}, t.IsChosen)
	if isChosen || t.RoleOf(first) != "" || t.RoleOf(first+1) != "" {
		return nil
	}
	a, b := widest(t, first), widest(t, first+1)
	if max(a, b) > 180 || min(a, b) > 90 || !mostly(t, first, func(c table.Cell) bool { return decimalsOf(c) > 0 }) {
		t.Roles[table.X], t.Roles[table.Y] = first, first+1
		t.Notice(unheaded+"%s and %s are read as x and y.", text.Quote(t.Header[first]), text.Quote(t.Header[first+1]))
		return nil
	}
	answer := func(label string, role table.Role) text.Answer {
		return text.Answer{Label: label, Value: string(role) + "=" + t.Header[first]}
	}
	var answers []text.Answer
	if a <= 90 {
		answers = append(answers, answer("a latitude", table.Lat))
	}
	if b <= 90 {
		answers = append(answers, answer("a longitude", table.Lon))
	}
	row := &t.Rows[0]
	example := text.Quote(row.At(first).Text)
	return text.Faultf(row.Line, "no header says what the coordinates are; what is %s?", example).
		Asking("columns", append(answers, answer("x, on a plane", table.X))...)
}

func widest(t *table.Table, column int) (most float64) {
	for cell := range t.Values(column) {
		v, _ := table.Plain(cell)
		most = max(most, math.Abs(v))
	}
	return most
}
