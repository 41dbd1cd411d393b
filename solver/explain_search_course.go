package solver

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/branchcut"
	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// So many parts have their searches shown, each with so many steps from its first branch on.
const mostSearches, mostBranchSteps = 3, 24

// A course tells the search of one part.
type course struct {
	*narrator
	part    *recordedPart
	isShown map[*branchcut.Round]bool
	showCut map[*branchcut.Round]bool

	round     *branchcut.Round // the last with a solution
	hasSolved bool             // a relaxation has been shown
	// These have come since the last step.
	cuts, parityCuts, branches int
	better                     *engine.Found
	howFound                   string

	branchSteps int
}

// tellSearches takes the parts one after another. They are independent, though the solve lets them take turns.
func (n *narrator) tellSearches() {
	var searched []*recordedPart
	n.whole.visit(func(p *recordedPart) {
		p.isCounted = true
		if p.isSearched() {
			searched = append(searched, p)
		}
	})
	n.hasDesign = true
	if searched == nil {
		return
	}
	slices.SortStableFunc(searched, func(a, b *recordedPart) int { return len(b.links) - len(a.links) })
	n.tellFirstDesign(searched[0])
	var others []int
	for i, part := range searched {
		c := course{narrator: n, part: part}
		if i >= mostSearches {
			c.skip()
			others = append(others, part.allLinks()...)
			continue
		}
		if len(searched) > 1 {
			n.add(SearchStep{
				Kind: "ascent", Heading: fmt.Sprintf("Search %d of %d", i+1, len(searched)),
				Text:  "Next, these " + linkCount(part.allLinks()) + " are searched. All totals are for the whole.",
				Marks: []SearchMark{{Kind: "mesh", Links: part.allLinks()}},
			})
		}
		c.tell()
	}
	if others != nil {
		parts := words.Count(len(searched)-mostSearches, "smaller part")
		n.add(SearchStep{
			Kind: "skipped", Heading: "The other searches", Marks: []SearchMark{{Kind: "mesh", Links: others}},
			Text: "The same is done for " + parts + ". " + n.boundNews(),
		})
	}
}

func (n *narrator) tellFirstDesign(largest *recordedPart) {
	how := "A local search gives a design that meets the rules."
	switch {
	case largest.Events[0].Engine != branchcut.Name:
	case largest.Instance.MayProtect():
		how = "Each protected site joins by its cheapest pair of separate paths, and any other by one path."
	default:
		how = "Each required site joins by its cheapest path."
	}
	n.add(SearchStep{
		Kind: "design", Heading: "A first design", Whole: n.bestLinks(),
		Text: how + " That makes " + n.worded(n.whole.total(scoreOf)) + ". Nothing shows yet that it is the best.",
	})
}

// skip only keeps count.
func (c *course) skip() {
	for _, event := range c.part.Events {
		c.note(event)
	}
	c.takeBetter()
	c.part.bound = c.part.Bound
}

// takeBetter reports whether a better design was waiting.
func (c *course) takeBetter() bool {
	better := c.better
	if better != nil {
		c.part.best, c.better = *better, nil
	}
	return better != nil
}

func (c *course) originOf(found *engine.Found, finder string) string {
	isBought := func(e int32, share branchcut.Share) bool { return e == share.Edge && share.Value >= 1-leastShare }
	switch {
	case finder != branchcut.Name:
		return "A local search, which takes turns with branch-and-cut, finds a better design"
	case c.round != nil && slices.EqualFunc(found.Design, c.round.Shares, isBought):
		return "The relaxation’s solution has only whole links, and misses no requirement. So it is a design"
	}
	return "Building on the links that the bound favours gives a better design"
}

// note takes what an event changes.
func (c *course) note(event engine.Event) {
	switch e := event.Detail.(type) {
	case *engine.Found:
		if e.Score < c.part.best.Score {
			c.better, c.howFound = e, c.originOf(e, event.Engine)
		}
	case *branchcut.Ascended:
		c.part.bound = max(c.part.bound, e.Bound)
	case *branchcut.Round:
		c.part.bound = max(c.part.bound, e.Bound)
		if e.Path == nil {
			c.part.bound = max(c.part.bound, e.NodeBound)
		}
		c.counts.cuts += e.Cuts
		if !e.IsCutOff {
			c.round = e
		}
	case *branchcut.Branched:
		c.counts.branches++
		c.branches++
	case *branchcut.Pruned:
		c.part.bound = max(c.part.bound, e.Bound)
	}
}

func (c *course) tell() {
	c.chooseRounds()
	for _, event := range c.part.Events {
		round, isRound := event.Detail.(*branchcut.Round)
		_, isDesign := event.Detail.(*engine.Found)
		isTold := !isDesign && (!isRound || c.isShown[round]) && c.branchSteps < mostBranchSteps
		if _, isAscent := event.Detail.(*branchcut.Ascended); isTold && !isAscent { // which may have led to it
			c.tellBetterDesign()
		}
		c.note(event)
		if isTold {
			c.tellEvent(event)
		}
		if isRound {
			c.cuts, c.parityCuts = c.cuts+round.Cuts, c.parityCuts+round.ParityCuts
		}
	}
	if c.branches > 0 {
		c.takeBetter()
		c.add(SearchStep{
			Kind: "skipped", Heading: "And so on", Whole: c.bestLinks(),
			Text: "The search goes on in the same way, with " + words.Count(c.branches, "further branching") +
				". This is its best design by then. " + c.boundNews(),
		})
	}
	c.tellBetterDesign()
	c.part.bound = c.part.Bound
}

func (c *course) tellEvent(event engine.Event) {
	switch e := event.Detail.(type) {
	case *branchcut.Ascended:
		c.tellAscent(e)
	case *branchcut.Round:
		if !e.IsCutOff || e.NodeBound >= c.part.best.Score { // else it has proved nothing yet
			c.tellRound(e)
		}
	case *branchcut.Branched:
		c.tellBranch(e)
	case *branchcut.Pruned:
		c.tellPruned(e)
	}
}

func (c *course) tellBetterDesign() {
	if c.takeBetter() {
		text := c.howFound + ", at " + c.worded(c.whole.total(scoreOf)) + "."
		c.add(SearchStep{Kind: "design", Heading: "A better design", Text: text, Whole: c.bestLinks()})
	}
}

func (c *course) tellAscent(ascent *branchcut.Ascended) {
	ruledOut := c.part.linksOf(ascent.RuledOut)
	step := SearchStep{Kind: "ascent", Heading: "A first bound"}
	step.Text = "Dual ascent grows a set around each site that is to be served. A design must cross the border of " +
		"each set, and the least that this costs adds up. " + c.boundNews()
	if c.better == nil && c.part.bound < c.part.best.Score {
		label := "In no better design: " + linkCount(ruledOut)
		step.Marks = []SearchMark{{Kind: "dropped", Label: label, Links: ruledOut}}
	}
	step.Whole = c.bestLinks()
	c.add(step)
}
