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

// sectionChanges takes links that have been checked for costs.
func sectionChanges(baseline, design *Design, dropped, added []int) *SectionChanges {
	gone, come := baseline.stretchesUncutIn(design, dropped), design.stretchesUncutIn(baseline, added)
	ends := func(s *Section) [2]string { return [2]string{min(s.Source, s.Target), max(s.Source, s.Target)} }
	between := make(map[[2]string]*Section, len(gone))
	for i := range gone {
		between[ends(&gone[i])] = &gone[i]
	}
	for i := range come {
		if old := between[ends(&come[i])]; old != nil && isRecut(old, &come[i]) {
			*old, come[i] = Section{}, Section{}
		}
	}
	return &SectionChanges{Added: design.changesOf(come, added), Dropped: baseline.changesOf(gone, dropped)}
}

// stretchesUncutIn chains those of the links that are no drops, through the junctions that another scenario lacks.
func (d *Design) stretchesUncutIn(other *Design, links []int) []Section {
	part := d.holding(slices.DeleteFunc(slices.Clone(links), d.isDrop))
	part.isJunction = slices.Clone(d.isJunction)
	for v, id := range d.siteIDs {
		if _, isShared := other.network.Site[id]; isShared {
			part.isJunction[v] = false
		}
	}
	return part.sections()
}

func isRecut(a, b *Section) bool {
	return a.Km != nil && b.Km != nil && math.Abs(*a.Km-*b.Km) <= recutKm &&
		len(a.Links)+len(b.Links) > 2 && a.Status == b.Status && slices.Equal(a.Streets, b.Streets)
}

// changesOf chains the stretches into sections, and adds the drops among the links.
func (d *Design) changesOf(stretches []Section, links []int) []Change {
	var trench []int
	for i := range stretches {
		trench = append(trench, stretches[i].Links...)
	}
	drops := slices.DeleteFunc(slices.Clone(links), func(link int) bool { return !d.isDrop(link) })
	changes := []Change{}
	for _, s := range append(d.holding(trench).sections(), d.holding(drops).sections()...) {
		changes = append(changes, Change{
			Source: s.Source, Target: s.Target, Name: s.Name, Cost: s.Cost, Built: s.Status == BuiltSection,
		})
	}
	return changes
}
