package assemble

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/lines"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// isOurs also finds an export that has lost its settings, as a CSV file has.
func isOurs(t *table.Table) bool {
	return t.Exact || t.Takes(table.CostFrom) || t.Takes(table.InDesign)
}

// settleNamedLinks merges the links that name their sites and are listed twice, or asks whether to.
// Only then are lines drawn on to their sites, which would make a mere sketch look like a route.
func (a *Assembly) settleNamedLinks() error {
	tables, links, err := a.mergeWithinTables()
	if err != nil {
		return err
	}
	if len(tables) > 1 {
		answer := a.Options.Mirrored
		if slices.ContainsFunc(tables, isOurs) {
			answer = lines.KeepTwins
		}
		notices := lines.MergeRepeats(a.ctx, links, answer)
		a.Mirrored = a.Mirrored || notices != nil && !slices.ContainsFunc(tables, isOurs)
		a.Notices = append(a.Notices, notices...)
	}
	a.Links, a.origins = a.Links[:0], nil
	for i, t := range tables {
		if !isOurs(t) {
			t.Notices = append(t.Notices, lines.ReachSites(a.ctx, links[i], a.positionInFrame, a.scale())...)
		}
		a.Links = append(a.Links, links[i]...)
	}
	return nil
}

// mergeWithinTables returns the tables that have named links, and what is left of each one's.
func (a *Assembly) mergeWithinTables() (tables []*table.Table, links [][]solver.Link, err error) {
	for start, end := 0, 0; start < len(a.origins); start = end {
		t := a.origins[start].table
		for end < len(a.origins) && a.origins[end].table == t {
			end++
		}
		own := a.Links[start:end]
		if !isOurs(t) {
			pairs := lines.Twins(a.ctx, own, t.Direction)
			a.Mirrored = a.Mirrored || pairs.Found()
			if example, count := pairs.Doubt(); count > 0 && a.Options.Mirrored == lines.Unanswered {
				return nil, nil, a.askTwins([2]int{start + example[0], start + example[1]}, count)
			}
			var notices []string
			own, notices = pairs.Merge(own, a.Options.Mirrored)
			t.Notices = append(t.Notices, notices...)
		}
		tables, links = append(tables, t), append(links, own)
	}
	return tables, links, nil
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
