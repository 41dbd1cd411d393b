package solver

import (
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// servingEveryValue returns the instance that requires all that a goal could choose.
func (p *problem) servingEveryValue() *graph.Instance {
	if !p.scenario.Goal.ChoosesSites() {
		return p.instance
	}
	choice := p.choosing()
	levels := make([]uint8, len(choice.Level))
	for v := range levels {
		levels[v] = choice.Wanted(int32(v))
	}
	return choice.Serving(levels)
}

var howAGoalIsPursued = map[GoalKind]string{
	Budget: "It takes three turns: for any design within the budget, for the most value, " +
		"and for the least cost of that value.",
	Coverage: "A site that the coverage cannot do without is first made required.",
	Profit:   "It charges for the value of each site that is left out, so the most profit is again a least cost.",
}

// notesOnRules takes the instance that is shown, with the rules that are then left out.
func (p *problem) notesOnRules(in *graph.Instance) (notes []string) {
	goal := p.scenario.Goal
	switch {
	case goal.ChoosesSites():
		notes = append(notes, "The paper's algorithm cannot choose sites, so this shows the cheapest design "+
			"that serves every site with a value. A search makes the choice. "+howAGoalIsPursued[goal.Kind])
		if in.HasDuctsOrLimits() {
			notes = append(notes, "Ducts and limits are left out too.")
		}
	case in.HasDuctsOrLimits():
		notes = append(notes, "This shows the solve without ducts and limits, whose cost no design can beat. "+
			"If its design does not meet them, a search finds the answer.")
	}
	switch {
	case in.SiteCost != nil:
		notes = append(notes, "The costs of sites are left out here, so the answer may take other links. "+
			"The solver pays at once for a site that every design passes, and adds the cost of one between two links "+
			"to those links. A search decides on any other.")
	case p.sitePrice != nil:
		notes = append(notes, sameSitesNote)
	}
	return append(notes, p.notesOnNetwork(in)...)
}

const sameSitesNote = "Every design pays for the same sites, so their costs are left out of the steps."

// notesWithAnswer is notesOnRules for steps that end on a given answer.
func (p *problem) notesWithAnswer(in *graph.Instance) (notes []string) {
	if goal := p.scenario.Goal; goal.ChoosesSites() {
		notes = append(notes, "The paper's algorithm cannot choose sites, so the steps serve those that the answer "+
			"chose. The search that chooses is not shown. "+howAGoalIsPursued[goal.Kind])
	}
	if in.HasDuctsOrLimits() {
		notes = append(notes, "The steps leave out ducts and limits. If their design does not meet those, "+
			"a search finds the answer, and the end shows what it changes.")
	}
	switch {
	case in.SiteCost != nil:
		notes = append(notes, "The paper's algorithm knows no costs of sites. So the steps leave out the links at "+
			"a site that the answer does not pay for, and the costs of the others are added at the end.")
	case p.sitePrice != nil:
		notes = append(notes, sameSitesNote)
	}
	return append(notes, p.notesOnNetwork(in)...)
}

func (p *problem) notesOnNetwork(in *graph.Instance) (notes []string) {
	if len(p.hubs) > 1 {
		notes = append(notes, "The backbone that joins the hubs counts as a site of the network, which never fails.")
	}
	if in.Accepts {
		notes = append(notes, "The accepted risks lie where blocks meet, so each block is solved alone.")
	}
	return notes
}

func (p *problem) notesOnSteps(parts division, hasHub bool) (notes []string) {
	if parts.isByBlocks {
		notes = append(notes, "The steps take one block after another, "+
			"in which a site stands for all that lies behind it. The bridges that a design needs are added at the end.")
	}
	if hasHub {
		notes = append(notes, "Rings may meet at the site that all routes lead to, so it is never eliminated. "+
			"It never fails, so a piece that ends there takes five of the paper's states for failures of links alone.")
	}
	if slices.ContainsFunc(p.scenario.Links, func(link Link) bool { return link.Status.isGiven() }) {
		notes = append(notes, "Every design has the built and the required links, so they count 0 in the steps. "+
			"Required links are paid for at the end.")
	}
	if !parts.isFeasible {
		notes = append(notes, "There is no design to look for.")
	}
	return notes
}
