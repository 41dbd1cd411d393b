package assemble

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// A span is the sites that one table added.
type span struct {
	table      *table.Table
	start, end int
}

// connectUnleveled connects the sites of a file that lists nothing else and gives no levels,
// beside files that do. They would otherwise be optional without anyone having said so.
func (a *Assembly) connectUnleveled(tables []*table.Table) {
	if !a.HasLevels {
		return
	}
	for _, s := range a.spans {
		saysMore := func(t *table.Table) bool {
			return t.File == s.table.File && (t.Kind == table.Links || t.Takes(table.Level))
		}
		if slices.ContainsFunc(tables, saysMore) || !slices.Contains(a.leveled[s.start:s.end], false) {
			continue
		}
		for v := s.start; v < s.end; v++ {
			if !a.leveled[v] && !a.Nodes[v].Junction {
				a.Nodes[v].Require = solver.Connected
			}
		}
		s.table.Notice("%s gives no levels, so its sites must be connected (level 1).", s.table.Name)
	}
}
