package update

import (
	"iter"

	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// mostHints keeps the time linear where a wrong file matches nothing.
const mostHints = 100

// hintAtSite ends a sentence about an unknown site with the name that was probably meant, if there is one.
func (x *Index) hintAtSite(name string) string {
	return x.hint(siteKind, name, func(yield func(string) bool) {
		for v := range x.scenario.Nodes {
			site := &x.scenario.Nodes[v]
			if !site.Junction && (!yield(site.Label) || !yield(site.ID)) {
				return
			}
		}
	})
}

func (x *Index) hintAtLink(name string) string {
	return x.hint(linkKind, name, func(yield func(string) bool) {
		for _, links := range x.linksByLabel {
			if !yield(x.scenario.Links[links[0]].Label) {
				return
			}
		}
	})
}

func (x *Index) hint(kind, name string, known iter.Seq[string]) string {
	hint, isKnown := x.hints[kind+name]
	if isKnown || len(x.hints) >= mostHints {
		return hint
	}
	wanted := []rune(table.Letters(name))
	nearest, fewest := "", min(len(wanted)/3, 4)
	for other := range known {
		halt.Check(x.ctx)
		slips := slipsBetween(wanted, []rune(table.Letters(other)), fewest)
		if other != "" && (slips < fewest || slips == fewest && (nearest == "" || other < nearest)) {
			nearest, fewest = other, slips
		}
	}
	if nearest != "" {
		hint = "; did you mean " + text.Quote(nearest) + "?"
	}
	x.hints[kind+name] = hint
	return hint
}

// slipsBetween counts the letters to add, drop, replace or swap, to make one word of another.
// Above the limit, the count is only known to be higher.
func slipsBetween(a, b []rune, limit int) int {
	const longest = 100
	if len(a) > len(b)+limit || len(b) > len(a)+limit || len(a) > longest {
		return limit + 1
	}
	var rows [3][longest + 1]int // by i modulo 3, the slips between b[:i] and a[:j]
	for i := range len(b) + 1 {
		row, last, second := &rows[i%3], &rows[(i+2)%3], &rows[(i+1)%3]
		for j := range len(a) + 1 {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case b[i-1] == a[j-1]:
				row[j] = last[j-1]
			case i > 1 && j > 1 && b[i-1] == a[j-2] && b[i-2] == a[j-1]:
				row[j] = 1 + min(second[j-2], last[j], row[j-1])
			default:
				row[j] = 1 + min(last[j-1], last[j], row[j-1])
			}
		}
	}
	return rows[len(b)%3][len(a)]
}
