package plan

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/lay"
)

// Lay returns the change that gives the named sites their drops anew, and all links their found ducts.
//
// A drop leads straight to the nearest point of a street that is not excluded, and the street is cut
// there. One that would come out the same is kept as it is. A site on a street needs none, and takes
// the place of the junction. A street is joined up again where a drop has gone. Junctions get no
// drops, and nor does any site if s.Drops is nil.
//
// Two links share a found duct where they cross, or stay within s.MinSeparationMetres of each other
// for at least that far, apart from where they meet.
//
// What is new or cut is priced by s.Pricing. It is an error if ctx is cancelled, or if the separation
// is so wide that most routes lie within it of each other.
func Lay(ctx context.Context, s *solver.Scenario, sites []string) (_ *Change, err error) {
	defer halt.Recover(&err)
	d := lay.NewDraft(ctx, s)
	d.LayDrops(sites)
	d.FindDucts()
	return changeTo(d, s), nil
}

// DropsDue returns how many drops [Lay] seeks for each site: s.Drops.Count for a hub and a site that is protected
// or has a ProtectedValue, and one for any other. It is nil if s.Drops is.
func DropsDue(s *solver.Scenario) []int {
	if s.Drops == nil {
		return nil
	}
	due, isHub := make([]int, len(s.Nodes)), s.HubSet()
	for v := range s.Nodes {
		due[v] = lay.DropsDue(s.Drops, &s.Nodes[v], isHub[s.Nodes[v].ID])
	}
	return due
}

// WrongDropCounts returns the indices of the sites that are due a second drop and lack it, or have one
// and are not. Such a site gets its drops anew when its level changes.
func WrongDropCounts(s *solver.Scenario) map[int]bool {
	if s.Drops == nil || s.Drops.Count < 2 {
		return nil
	}
	drops, isWrong := map[string]int{}, map[int]bool{}
	for i := range s.Links {
		if s.Links[i].Kind == solver.Drop {
			drops[s.Links[i].Source]++
		}
	}
	for v, due := range DropsDue(s) {
		if (due > 1) != (drops[s.Nodes[v].ID] > 1) {
			isWrong[v] = true
		}
	}
	return isWrong
}

// IsFoundDuct reports whether a name among a link's risks is one that [Lay] makes and removes.
func IsFoundDuct(name string) bool { return lay.IsFoundDuct(name) }

// Tap returns the change that adds links from [Suggest], and lets them end on built lines too.
// From each end of a link, another leads as far as the first built line with a route that it crosses,
// which gets a junction there. If canTap is not nil, it says which of the links of s may be cut so.
func Tap(
	ctx context.Context, s *solver.Scenario, suggested []solver.Link, canTap func(link int) bool,
) (_ *Change, err error) {
	defer halt.Recover(&err)
	if canTap == nil {
		canTap = func(int) bool { return true }
	}
	d := lay.NewDraft(ctx, s)
	d.Tap(suggested, canTap)
	return changeTo(d, s), nil
}

// changeTo prices what the draft has redrawn, and compares it with the scenario that it was made of.
func changeTo(d *lay.Draft, s *solver.Scenario) *Change {
	repriceRedrawn(d)
	c := &Change{Unreached: d.Unreached, Notices: d.Notices}
	for v, site := range d.Nodes {
		if isNew, isRemoved := v >= len(s.Nodes), d.RemovedSites[site.ID]; isNew && !isRemoved {
			c.NewSites = append(c.NewSites, site)
		} else if isRemoved && !isNew {
			c.RemovedSites = append(c.RemovedSites, site.ID)
		}
	}
	for i, fate := range d.Fates {
		switch isNew := i >= len(s.Links); {
		case isNew && !fate.Removed:
			c.NewLinks = append(c.NewLinks, NewLink{Link: d.Links[i], Origin: fate.Origin})
		case isNew:
		case fate.Removed:
			c.RemovedLinks = append(c.RemovedLinks, i)
		case fate.Changed && differ(&s.Links[i], &d.Links[i]):
			c.ChangedLinks = append(c.ChangedLinks, ChangedLink{Index: i, Link: d.Links[i]})
		}
	}
	return c
}

func repriceRedrawn(d *lay.Draft) {
	var at []int
	var links []solver.Link
	for i, fate := range d.Fates {
		if fate.Redrawn && !fate.Removed {
			at, links = append(at, i), append(links, d.Links[i])
		}
	}
	RepriceLinks(&d.Scenario, links)
	for n, i := range at {
		d.Links[i] = links[n]
	}
}

// differ looks at the fields that laying can change. A new route always comes with a new end.
func differ(a, b *solver.Link) bool {
	isSameCost := a.Cost == b.Cost || a.Cost != nil && b.Cost != nil && *a.Cost == *b.Cost
	return a.Source != b.Source || a.Target != b.Target || !isSameCost || a.CostFrom != b.CostFrom ||
		!slices.Equal(a.Risks, b.Risks)
}
