package assemble

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/lines"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// isOurs also finds an export that has lost its settings, as a CSV file has.
func isOurs(t *table.Table) bool {
	return t.Exact || t.Takes(table.CostFrom) || t.Takes(table.InDesign)
}

// mergeTwins merges the links that name their sites and are listed twice, or asks whether to.
func (a *Assembly) mergeTwins() error {
	if len(a.origins) == 0 || slices.ContainsFunc(a.origins, func(o origin) bool { return isOurs(o.table) }) {
		return nil
	}
	direction := a.origins[0].table.Direction
	if slices.ContainsFunc(a.origins, func(o origin) bool { return o.table.Direction != direction }) {
		direction = table.Unstated
	}
	pairs := lines.Twins(a.ctx, a.Links, direction)
	a.Mirrored = pairs.Found()
	if example, count := pairs.Doubt(); count > 0 && a.Options.Mirrored == lines.Unanswered {
		return a.askTwins(example, count)
	}
	var notices []string
	a.Links, notices = pairs.Merge(a.Links, a.Options.Mirrored)
	a.Notices = append(a.Notices, notices...)
	return nil
}

func (a *Assembly) askTwins(example [2]int, count int) error {
	link := &a.Links[example[0]]
	from, to := text.Quote(a.site(link.Source).Name()), text.Quote(a.site(link.Target).Name())
	first, second := a.origins[example[0]], a.origins[example[1]]
	fault := text.Faultf(second.line, "the link between %s and %s is also in line %d, and could be one link or two",
		from, to, first.line)
	if count > 1 {
		fault.Cause += fmt.Sprintf(", as could %s more", words.Count(count-1, "pair"))
	}
	fault.Question = fmt.Sprintf("Are %s to %s and %[2]s to %[1]s one link, or two?", from, to)
	return second.table.Blame(fault.Asking("mirrored",
		text.Answer{Label: "One link, listed in both directions", Value: string(lines.MergeTwins)},
		text.Answer{Label: "Two links, which back each other up", Value: string(lines.KeepTwins)}))
}
