package sqlite

import (
	"slices"
	"strconv"
	"strings"
)

// A Table is what CREATE TABLE said.
type Table struct {
	Columns  []Column
	Key      int      // the column that holds the rows' keys, or -1
	Computed []string // columns that are not stored, and so not among the others
	root     int64
}

// A Column has the first word of its type, in upper case, or "".
type Column struct {
	Name, Type string
	initial    any // its value in the rows that are older than it
}

// longestDefinition is SQLite's usual limit on a statement.
const longestDefinition = 1_000_000

var (
	tableConstraints  = strings.Fields("constraint primary unique check foreign")
	columnConstraints = strings.Fields(
		"constraint primary not null unique check default collate references generated as")
)

// Column returns the place of the column of a name, or -1.
func (t *Table) Column(name string) int {
	name = Fold(name)
	return slices.IndexFunc(t.Columns, func(c Column) bool { return Fold(c.Name) == name })
}

func parseTable(definition string) (t *Table, whyNot string) {
	tokens := tokensOf(definition[:min(len(definition), longestDefinition)])
	items, options := cutList(tokens[find(tokens, "(")+1:])
	if items == nil || slices.ContainsFunc(items, func(item []token) bool { return len(item) == 0 }) {
		return nil, "damaged"
	} else if find(options, "without", "rowid") >= 0 {
		return nil, "a table WITHOUT ROWID"
	}
	t = &Table{Key: -1}
	keyName := ""
	for _, item := range items {
		if !slices.ContainsFunc(tableConstraints, item[0].is) {
			t.addColumn(item[0].text, item[1:])
		} else if at := find(item, "primary", "key", "("); at >= 0 {
			if key, _ := cutList(item[at+3:]); len(key) == 1 && len(key[0]) > 0 {
				keyName = key[0][0].text
			}
		}
	}
	if key := t.Column(keyName); keyName != "" && key >= 0 && t.Columns[key].Type == "INTEGER" {
		t.Key = key
	}
	return t, ""
}

func (t *Table) addColumn(name string, rest []token) {
	if find(rest, "as", "(") >= 0 && find(rest, "stored") < 0 {
		t.Computed = append(t.Computed, name)
		return
	}
	c := Column{Name: name}
	if len(rest) > 0 && !slices.ContainsFunc(columnConstraints, rest[0].is) {
		c.Type = strings.ToUpper(rest[0].text)
	}
	if c.Type == "INTEGER" && startsWith(rest[1:], "(") { // with a width, it is a column like any other
		c.Type = "INT"
	}
	if at := find(rest, "default"); at >= 0 && (at == 0 || !rest[at-1].is("set")) {
		c.initial = constantOf(rest[at+1:], c.Type)
	}
	if c.Type == "INTEGER" && find(rest, "primary", "key") >= 0 && find(rest, "primary", "key", "desc") < 0 {
		t.Key = len(t.Columns)
	}
	t.Columns = append(t.Columns, c)
}

// constantOf reads a default value. A column that was added to a table with rows can have no other than a constant.
func constantOf(tokens []token, columnType string) any {
	sign := ""
	for len(tokens) > 0 && (tokens[0].is("(") || tokens[0].is("+") || tokens[0].is("-")) {
		if tokens[0].is("-") {
			sign = "-"
		}
		tokens = tokens[1:]
	}
	isText := strings.Contains(columnType, "TEXT") || strings.Contains(columnType, "CHAR")
	switch {
	case len(tokens) == 0 || tokens[0].is("null") || tokens[0].is("x"): // x starts bytes
		return nil
	case tokens[0].is("true"):
		return int64(1)
	case tokens[0].is("false"):
		return int64(0)
	case isText || tokens[0].isQuoted && columnType == "":
		return sign + tokens[0].text
	}
	written := sign + tokens[0].text
	if whole, err := strconv.ParseInt(written, 10, 64); err == nil {
		return whole
	}
	if number, err := strconv.ParseFloat(written, 64); err == nil {
		return number
	}
	return written
}
