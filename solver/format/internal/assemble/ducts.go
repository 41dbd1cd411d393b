package assemble

import (
	"encoding/json"
	"regexp"
	"strings"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// readDucts takes a word such as "none" for no duct. As a name, it would put all such links in one.
func (r *tableReader) readDucts(row *table.Row) []string {
	written := r.text(row, table.Risks)
	if !table.IsMissing(table.Text(written)) {
		return ductsIn(written)
	}
	if written != "" {
		r.remark("Taken to mean no duct", text.Quote(written))
	}
	return nil
}

const (
	listItemForm  = `(?:'[^']*'|"[^"]*"|-?\d+(?:\.\d+)?)`
	listItemsForm = `\s*(?:` + listItemForm + `[\s,]*)*`
	tupleForm     = `\((?:` + listItemForm + `,` + listItemsForm + `)?\)` // without a comma, (1) is a name
)

var (
	listItem = regexp.MustCompile(listItemForm)
	// Programs write lists such as [1, 2] and ['north', 'east'], and Python also tuples and sets.
	programsList = regexp.MustCompile(`^(?:[\[{]` + listItemsForm + `[\]}]|` + tupleForm + `|set\(\))$`)
)

func ductsIn(list string) (names []string) {
	var texts []string
	if json.Unmarshal([]byte(list), &texts) == nil {
		return texts
	}
	if programsList.MatchString(list) {
		for _, item := range listItem.FindAllString(list, -1) {
			if item[0] == '\'' || item[0] == '"' {
				item = item[1 : len(item)-1]
			}
			names = append(names, item)
		}
		return names
	}
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return strings.ContainsRune(";,|", r) }) {
		name = strings.TrimSpace(name)
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}
