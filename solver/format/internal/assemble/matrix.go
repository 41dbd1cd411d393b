package assemble

import (
	"github.com/twinpath/twinpath/solver/format/internal/text"
)

// oneForEachPair keeps the larger of a matrix's two figures for a pair of sites.
func (r *tableReader) oneForEachPair(entries []entry) (kept []entry) {
	figure := func(e *entry) *float64 {
		if e.link.Cost != nil {
			return e.link.Cost
		}
		return e.link.Length
	}
	at := map[[2]string]int{}
	for _, e := range entries {
		i, seen := at[[2]string{e.link.Target, e.link.Source}]
		if !seen {
			at[[2]string{e.link.Source, e.link.Target}] = len(kept)
			kept = append(kept, e)
			continue
		}
		if a, b := figure(&kept[i]), figure(&e); a != nil && b != nil && *a != *b {
			r.remark("Where the two directions differ, the larger figure is kept",
				text.Quote(e.link.Target+"–"+e.link.Source))
			if *b > *a {
				kept[i] = e
			}
		}
	}
	return kept
}
