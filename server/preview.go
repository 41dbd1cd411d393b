package server

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/dustin/go-humanize/english"

	"github.com/twinpath/twinpath/server/internal/store"
	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
)

const maxTitleRunes = 120

// previewOf describes a scenario to the chat and mail programs that show a link.
// It gives no cost away: the link may be homework.
func previewOf(s *solver.Scenario) store.Preview {
	protected := 0
	for i := range s.Nodes {
		if s.Nodes[i].Require == solver.Protected {
			protected++
		}
	}
	description := fmt.Sprintf("A network of %s and %s",
		english.Plural(len(s.Nodes), "site", ""), english.Plural(len(s.Links), "link", ""))
	if protected > 1 {
		description += fmt.Sprintf(", with %d sites to protect from %s", protected, analysis.Survives(s))
	}
	return store.Preview{Title: cmp.Or(oneLine(s.Name), "Untitled scenario"), Description: description + "."}
}

// oneLine makes a title of any text. PostgreSQL cannot store a NUL.
func oneLine(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	line := []rune(strings.Join(words, " "))
	if len(line) > maxTitleRunes {
		line = append(line[:maxTitleRunes-1], '…')
	}
	return string(line)
}
