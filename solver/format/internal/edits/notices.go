package edits

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// tell names the links of each verdict, before they are priced.
func (r *review) tell(typed, remeasured, filled []int) {
	if len(typed)+len(remeasured)+len(filled) == 0 {
		return
	}
	called, _ := r.scenario.Names() // it is valid
	say := func(links []int, format string, name func(link int) string) {
		if len(links) == 0 {
			return
		}
		var names []string
		for _, link := range links[:min(len(links), words.Listed)] {
			names = append(names, name(link))
		}
		count := words.Count(len(links), "link")
		r.notices = append(r.notices, fmt.Sprintf(format, count)+": "+words.Sample(names, len(links))+".")
	}
	say(typed, "The cost of %s was edited, so it now counts as typed and stays when the price changes", called.Link)
	say(remeasured, "Priced %s anew, as a site was moved or a route or length changed", func(link int) string {
		return called.Link(link) + " (was " + words.Number(*r.scenario.Links[link].Cost) + ")"
	})
	if moved := r.movedSites(remeasured, called); len(moved) > 0 {
		r.notices[len(r.notices)-1] += " The change is at " + words.List(moved) + "."
	}
	say(filled, "Priced %s by length, as the cost is empty and cost_from asks for that", called.Link)
}

// movedSites names the sites at which no straight link has kept its length. Of two
// neighbours it leaves out the one with fewer changes, if the other explains them all.
func (r *review) movedSites(remeasured []int, called *solver.Names) (names []string) {
	if len(remeasured) == 0 {
		return nil
	}
	changed := map[string][]int{}
	for _, i := range remeasured {
		for _, site := range ends(&r.scenario.Links[i]) {
			if r.basis(i) == straight {
				changed[site] = append(changed[site], i)
			}
		}
	}
	for i, verdict := range r.verdicts {
		if link := &r.scenario.Links[i]; verdict == untouched && r.isMeasured(i) && r.basis(i) == straight {
			delete(changed, link.Source)
			delete(changed, link.Target)
		}
	}
	for v := range r.scenario.Nodes {
		site := &r.scenario.Nodes[v]
		own := changed[site.ID]
		if slices.ContainsFunc(own, func(link int) bool { return len(changed[r.farEnd(link, site.ID)]) <= len(own) }) {
			names = append(names, called.Site(v))
		}
	}
	return names
}
