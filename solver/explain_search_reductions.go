package solver

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/decompose"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/seriesparallel"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// An effect is what some engines' reductions did to the links, in all the tasks that they replaced.
type effect struct {
	parts           []*recordedPart // that are left to solve
	bought, dropped []int
}

// apply lets the reductions of some engines count.
func (n *narrator) apply(engines ...string) (e effect) {
	for _, whole := range n.whole.those(engines...) {
		var kept []int
		for _, part := range whole.parts {
			part.isCounted = true
			bought := whole.linksOf(part.Lift(nil))
			e.bought = append(e.bought, bought...)
			kept = append(append(kept, bought...), part.allLinks()...)
			if part.Instance != nil {
				e.parts = append(e.parts, part)
			}
		}
		slices.Sort(kept)
		e.dropped = append(e.dropped, slices.DeleteFunc(whole.allLinks(), func(link int) bool {
			_, isKept := slices.BinarySearch(kept, link)
			return isKept
		})...)
	}
	return e
}

func (n *narrator) tellReductions() {
	if reach := n.apply(decompose.Reach.Name); reach.dropped != nil {
		n.add(SearchStep{
			Kind: "parts", Heading: "Out of reach",
			Text:  "No route within the limits can use " + linkCount(reach.dropped) + ". No design needs such a link.",
			Marks: []SearchMark{{Kind: "dropped", Label: "Out of reach", Links: reach.dropped}},
		})
	}
	sectors := n.apply(decompose.Hubs.Name)
	if len(sectors.parts) > 1 {
		step := SearchStep{Kind: "parts", Heading: "Sectors"}
		step.Text = fmt.Sprintf("No route need go on past a hub. Without %s the network falls into %s, "+
			"and each is solved alone.", n.hubsName(), words.Count(len(sectors.parts), "sector"))
		for _, sector := range sectors.parts {
			step.Marks = append(step.Marks, SearchMark{Kind: "sector", Links: sector.allLinks()})
		}
		n.add(step)
	}
	n.tellBlocks(sectors.dropped)
	n.tellChains()
}

func linkCount(those []int) string { return words.Count(len(those), "link") }

func (n *narrator) hubsName() string {
	var hubs []int
	for _, hub := range n.hubs {
		hubs = append(hubs, int(hub))
	}
	return n.sitesName(hubs)
}

func (n *narrator) tellBlocks(idle []int) {
	n.whole.isCounted = true
	split := n.apply(decompose.Trunk.Name, decompose.Blocks.Name)
	var solved, meshed [][]int
	var areTied bool
	n.whole.visit(func(p *recordedPart) {
		switch {
		case p.Engine == seriesparallel.Engine.Name:
			solved = append(solved, p.allLinks())
		case p.Engine == decompose.Gadgets.Name:
			meshed = append(meshed, p.allLinks())
		case p.isSearched() && !p.isCore():
			meshed, areTied = append(meshed, p.allLinks()), true
		}
	})
	cutSites := n.cutSites(slices.Concat(solved, meshed), split.bought)

	heading := "Blocks"
	text := "A block is a largest part that no single site can split. A design passes only one here."
	if len(solved)+len(meshed) > 1 || split.bought != nil {
		text = "The network comes apart where a single site joins its parts, and each block is solved alone."
		if cutSites != nil {
			text = "The network comes apart at " + n.sitesName(cutSites) + ", and each block is solved alone."
		}
	} else if areTied {
		heading, text = "One network", "It is not taken apart."
	}
	if split.bought != nil {
		text += " A bridge is the only way to a required site, so every design has it."
	}
	if solved != nil {
		text += " The paper’s algorithm solves a series-parallel block at once."
	}
	switch {
	case areTied:
		text += " Ducts, limits and goals reach across blocks and pieces, so what they concern is searched together."
	case meshed != nil:
		text += " A mesh has four sites that are all joined by separate paths. That takes a search."
	}
	idle = append(idle, split.dropped...)
	n.add(SearchStep{Kind: "parts", Heading: heading, Text: text, Marks: []SearchMark{
		{Kind: "mesh", Label: "To search: " + linkCount(slices.Concat(meshed...)), Links: slices.Concat(meshed...)},
		{Kind: "solved", Label: words.Count(len(solved), "series-parallel block"), Links: slices.Concat(solved...)},
		{Kind: "bridge", Label: words.Count(len(split.bought), "bridge") + ", bought", Links: split.bought},
		{Kind: "dropped", Label: "Leading to no required site: " + linkCount(idle), Links: idle},
		{Kind: "cut-site", Label: words.Count(len(cutSites), "cut site"), Sites: cutSites},
	}})
}

// cutSites returns those but the hubs at which a block meets another, or a bridge.
func (n *narrator) cutSites(blocks [][]int, bridges []int) (sites []int) {
	lastIn := make([]int, len(n.scenario.Nodes)) // the number of a block, from 1
	isCut := make([]bool, len(lastIn))
	for number, links := range append(blocks, bridges) {
		for _, link := range links {
			for _, site := range n.ends[link] {
				isCut[site] = isCut[site] || lastIn[site] != 0 && lastIn[site] != number+1
				lastIn[site] = number + 1
			}
		}
	}
	isHub := graph.SetOf(n.hubs, len(isCut))
	for site := range isCut {
		if isCut[site] && !isHub[site] {
			sites = append(sites, site)
		}
	}
	return sites
}

func (n *narrator) tellChains() {
	shortened := n.apply(decompose.Chains.Name)
	var merged []int
	chains := 0
	for _, part := range shortened.parts {
		for _, links := range part.links {
			if len(links) > 1 {
				merged, chains = append(merged, links...), chains+1
			}
		}
	}
	if len(merged)+len(shortened.bought)+len(shortened.dropped) == 0 {
		return
	}
	n.add(SearchStep{
		Kind: "parts", Heading: "Chains",
		Text: "Links in a row with no choice between them count as one link. " +
			"A link is dropped if others between the same sites are as good in every way.",
		Marks: []SearchMark{
			{Kind: "piece", Label: linkCount(merged) + " in " + words.Count(chains, "chain"), Links: merged},
			{Kind: "bridge", Label: "In every design: " + linkCount(shortened.bought), Links: shortened.bought},
			{Kind: "dropped", Label: "Dropped: " + linkCount(shortened.dropped), Links: shortened.dropped},
		},
	})
}
