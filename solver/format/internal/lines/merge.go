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
func (p Pairs) Found() bool { return len(p.copies)+len(p.retraced)+len(p.opposites(MergeTwins)) > 0 }

// Doubt returns how many pairs of rows could be one link or two, and the numbers of one such pair.
func (p Pairs) Doubt() (example [2]int, count int) {
	if p.direction != table.Unstated || p.single == 0 || len(p.alike) == 0 {
		return example, 0
	}
	return p.alike[0], len(p.alike)
}

// opposites returns the pairs that are one link although no route shows it.
func (p Pairs) opposites(answer Answer) [][2]int {
	switch {
	case p.direction == table.Undirected && answer != MergeTwins:
		return nil
	case p.direction == table.Directed || p.single == 0:
		return slices.Concat(p.alike, p.unlike)
	case answer == MergeTwins:
		return p.alike
	}
	return nil
}

// Merge keeps one link of each pair, in the place of the first, and says what it did. It overwrites links,
// which must be those given to [Twins]. Pairs in doubt stay two links unless the answer is [MergeTwins].
func (p Pairs) Merge(links []solver.Link, answer Answer) (merged []solver.Link, notices []string) {
	say := func(format string, args ...any) { notices = append(notices, fmt.Sprintf(format, args...)) }
	opposites := p.opposites(answer)
	mirrors := slices.Concat(p.retraced, opposites)
	listed := "Every link is listed in both directions"
	if p.single > 0 {
		listed = "Some links are listed in both directions"
	}
	if answer == KeepTwins {
		if len(p.retraced)+len(p.opposites(MergeTwins)) > 0 {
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
	notices = append(notices, p.explainKept(links, len(opposites))...)
	merged, differing := mergePairs(links, slices.Concat(p.copies, mirrors))
	if differing > 0 {
		say("In %s the two links differ: %s.", words.Count(differing, "pair"), whichIsKept)
	}
	return merged, notices
}

// explainKept tells of the opposite links that stay two, when so many pairs are merged.
func (p Pairs) explainKept(links []solver.Link, merged int) (notices []string) {
	kept := slices.Concat(p.alike, p.unlike, p.apart)[merged:]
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

func namePairs(links []solver.Link, pairs [][2]int) string {
	var names []string
	for _, pair := range pairs[:min(len(pairs), words.Listed)] {
		names = append(names, text.Quote(links[pair[0]].Source)+"–"+text.Quote(links[pair[0]].Target))
	}
	return words.Sample(names, len(pairs))
}

// mergePairs follows links that have been merged already, as a link can have several copies.
func mergePairs(links []solver.Link, pairs [][2]int) (merged []solver.Link, differing int) {
	if len(pairs) == 0 {
		return links, 0
	}
	into := make(map[int]int, len(pairs))
	current := func(i int) int {
		at := i
		for next, isGone := into[at]; isGone; next, isGone = into[at] {
			at = next
			into[i] = at
		}
		return at
	}
	for _, pair := range pairs {
		i, j := current(pair[0]), current(pair[1])
		into[max(i, j)] = min(i, j)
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
	merged = links[:0]
	for i := range links {
		if _, isGone := into[i]; !isGone {
			merged = append(merged, links[i])
		}
	}
	return merged, differing
}
