package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/analysis"
)

// A network that is mostly built would bury what is new, so its list is cut to so many rows.
const mostBuilt = 40

// builtTable has a row for each section that exists already, the longest first.
func (c *contents) builtTable() (t table, introduction string) {
	built := slices.DeleteFunc(slices.Clone(c.sections), func(s analysis.Section) bool {
		return s.Status != analysis.BuiltSection
	})
	length := func(s analysis.Section) float64 { return *cmp.Or(s.Km, new(0.0)) }
	slices.SortStableFunc(built, func(a, b analysis.Section) int { return cmp.Compare(length(b), length(a)) })
	if len(built) > mostBuilt {
		introduction = fmt.Sprintf("Of %s, the longest %d are listed.", c.countParts(len(built)), mostBuilt)
	}
	built = first(built, mostBuilt)
	var km decimals
	for i := range built {
		km = km.toShowKm(built[i].Km)
	}
	t.header = []string{c.partsHeading(), "km"}
	for i := range built {
		section := &built[i]
		cells := []string{km.writeKm(section.Work)}
		t.rows = append(t.rows, row{name: section.Name, remark: c.labelOf(section), cells: cells})
	}
	return t.withoutEmptyColumns(), introduction
}
