package lines

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// An Answer is the user's word on links that are listed twice.
type Answer string

// The answers.
const (
	Unanswered Answer = ""
	MergeTwins Answer = "merge"
	KeepTwins  Answer = "keep"
)

// Found reports whether the answer makes any difference.
func (p Pairs) Found() bool { return len(p.copies) > 0 || p.hasOpposites() }

func (p Pairs) hasOpposites() bool {
	return len(p.retraced)+len(p.alike)+len(p.unlike)+len(p.apart) > 0
}

// Doubt returns how many pairs of rows could be one link or two, and the numbers of one such pair.
func (p Pairs) Doubt() (example [2]int, count int) {
	if p.direction != table.Unstated || p.single == 0 || len(p.alike) == 0 {
		return example, 0
	}
	return p.alike[0], len(p.alike)
}

// opposites divides the pairs that no route shows to be one link into those that are, and those that stay two.
func (p Pairs) opposites(answer Answer) (one, two [][2]int) {
	all := slices.Concat(p.alike, p.unlike, p.apart)
	switch {
	case answer == MergeTwins:
		return all, nil
	case p.direction == table.Directed || p.direction == table.Unstated && p.single == 0:
		return slices.Concat(p.alike, p.unlike), p.apart
	}
	return nil, all
}

// Merge keeps one link of each pair, in the place of the first, and says what it did. It overwrites links,
// which must be those given to [Twins]. Pairs in doubt stay two links unless the answer is [MergeTwins].
func (p Pairs) Merge(links []solver.Link, answer Answer) (merged []solver.Link, notices []string) {
	say := func(format string, args ...any) { notices = append(notices, fmt.Sprintf(format, args...)) }
	opposites, kept := p.opposites(answer)
	mirrors := slices.Concat(p.retraced, opposites)
	listed := "Every link is listed in both directions"
	if p.single > 0 {
		listed = "Some links are listed in both directions"
	}
	if answer == KeepTwins {
		if p.hasOpposites() {
			say("%s. Both are kept, and count as two paths.", listed)
		}
		if len(p.copies) > 0 {
			say("Kept %s drawn twice, and each copy counts as a second path: %s.",
				words.Count(len(p.copies), "link"), namePairs(links, p.copies))
		}
		return links, notices
	}
	if len(p.copies) > 0 {
		say("Merged %s drawn twice, as a copy would fake a second path: %s.",
			words.Count(len(p.copies), "link"), namePairs(links, p.copies))
	}
	if len(mirrors) > 0 {
		say("%s, which would fake a second path. Merged %s into %s.",
			listed, words.Count(2*len(mirrors), "link"), words.Number(float64(len(mirrors))))
	}
	notices = append(notices, p.explainKept(links, kept)...)
	isGone, differing := mergePairs(links, slices.Concat(p.copies, mirrors))
	if differing > 0 {
		notices = append(notices, sayDiffering(differing))
	}
	return without(links, isGone), notices
}

func sayDiffering(pairs int) string {
	return fmt.Sprintf("In %s the two links differ: %s.", words.Count(pairs, "pair"), whichIsKept)
}

// explainKept tells of the opposite links that stay two.
func (p Pairs) explainKept(links []solver.Link, kept [][2]int) (notices []string) {
	switch {
	case p.direction == table.Undirected && p.single == 0 && len(kept) > 0:
		return []string{"Every link is listed in both directions. " +
			"The file says that its links have no direction, so both are kept, and count as two paths."}
	case p.direction == table.Undirected:
		return nil
	case p.direction == table.Directed && p.single > 0:
		notices = append(notices, "The graph is directed. Each arc is read as a link that works both ways.")
	}
	if len(kept) > 0 {
		notices = append(notices, fmt.Sprintf(
			"Links in opposite directions that differ are kept, and count as two paths, in %s: %s.",
			words.Count(len(kept), "pair"), namePairs(links, kept)))
	}
	return notices
}

func nameOfLink(link *solver.Link) string {
	return text.Quote(link.Source) + "–" + text.Quote(link.Target)
}

func namePairs(links []solver.Link, pairs [][2]int) string {
	var names []string
	for _, pair := range pairs[:min(len(pairs), words.Listed)] {
		names = append(names, nameOfLink(&links[pair[0]]))
	}
	return words.Sample(names, len(pairs))
}

// mergePairs follows links that have been merged already, as a link can have several copies.
func mergePairs(links []solver.Link, pairs [][2]int) (isGone []bool, differing int) {
	isGone = make([]bool, len(links))
	into := make(map[int]int, len(pairs))
	current := func(i int) int {
		at := i
		for next, hasNext := into[at]; hasNext; next, hasNext = into[at] {
			at = next
			into[i] = at
		}
		return at
	}
	for _, pair := range pairs {
		i, j := current(pair[0]), current(pair[1])
		into[max(i, j)], isGone[max(i, j)] = min(i, j), true
		first, second := &links[min(i, j)], &links[max(i, j)]
		a, b := claimOf(first, 1), claimOf(second, 1)
		if a.rank != b.rank || a.cost != b.cost || !isClose(a.length, b.length) {
			differing++
		}
		if compareClaims(a, b) < 0 {
			*first, *second = *second, *first
		}
		first.Risks = withRisks(first.Risks, second.Risks)
		if first.Route == nil && second.Route != nil {
			first.Route = slices.Clone(second.Route)
			if first.Source != second.Source {
				slices.Reverse(first.Route)
			}
		}
	}
	return isGone, differing
}

// without overwrites links.
func without(links []solver.Link, isGone []bool) []solver.Link {
	kept := links[:0]
	for i := range links {
		if !isGone[i] {
			kept = append(kept, links[i])
		}
	}
	return kept
}
