package analysis

import (
	"math"
	"slices"
)

// SectionChanges are the added and the dropped links, each chained into sections, and then the drops.
// A change has no Link. A stretch that was only cut into other links, as for a new drop, is no change.
type SectionChanges struct {
	Added   []Change `json:"added"`
	Dropped []Change `json:"dropped"`
}

// recutKm is by how much the length of a stretch can differ once it is cut anew.
const recutKm = 0.002

func sectionChanges(baseline, design *Design, dropped, added []int) *SectionChanges {
	gone, come := baseline.changedSections(dropped), design.changedSections(added)
	ends := func(s *Section) [2]string { return [2]string{min(s.Source, s.Target), max(s.Source, s.Target)} }
	between := make(map[[2]string]*Section, len(gone))
	for i := range gone {
		between[ends(&gone[i])] = &gone[i]
	}
	isRecut := map[*Section]bool{}
	for i := range come {
		if old := between[ends(&come[i])]; old != nil && !isRecut[old] && sameStretch(old, &come[i]) {
			isRecut[old], isRecut[&come[i]] = true, true
		}
	}
	describe := func(sections []Section) []Change {
		changes := []Change{}
		for i, s := range sections {
			if !isRecut[&sections[i]] {
				changes = append(changes, Change{
					Source: s.Source, Target: s.Target, Name: s.Name, Cost: s.Cost, Built: s.Status == BuiltSection,
				})
			}
		}
		return changes
	}
	return &SectionChanges{Added: describe(come), Dropped: describe(gone)}
}

func sameStretch(a, b *Section) bool {
	return a.Km != nil && b.Km != nil && math.Abs(*a.Km-*b.Km) <= recutKm &&
		len(a.Links)+len(b.Links) > 2 && a.Status == b.Status && slices.Equal(a.Streets, b.Streets)
}

// changedSections gives each drop a section of its own. The links have been checked for costs.
func (d *Design) changedSections(links []int) []Section {
	var trench, drops []int
	for _, link := range links {
		if d.isDrop(link) {
			drops = append(drops, link)
		} else {
			trench = append(trench, link)
		}
	}
	return append(d.holding(trench).sections(), d.holding(drops).sections()...)
}
