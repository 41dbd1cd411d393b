package solver

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/branchcut"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// So many cuts of a search are shown, each with the names of so many links.
const mostCuts, mostCrossingNamed = 4, 8

// chooseRounds picks the root's first round, the last of each node, and those before and after each cut that is shown.
func (c *course) chooseRounds() {
	c.isShown, c.showCut = map[*branchcut.Round]bool{}, map[*branchcut.Round]bool{}
	var root []*branchcut.Round
	var last *branchcut.Round // with a solution
	for _, event := range c.part.Events {
		round, isRound := event.Detail.(*branchcut.Round)
		if !isRound {
			continue
		}
		if round.Path == nil {
			root = append(root, round)
		}
		if !round.IsCutOff {
			if last != nil && slices.Equal(last.Path, round.Path) {
				c.isShown[last] = false
			}
			c.isShown[round], last = true, round
		}
	}
	if root == nil {
		return
	}
	c.isShown[root[0]], c.isShown[root[len(root)-1]] = true, true
	for _, at := range tellingCuts(root) {
		c.showCut[root[at]], c.isShown[root[at]], c.isShown[root[min(at+1, len(root)-1)]] = true, true, true
	}
}

// tellingCuts returns the first round with each sort of cut, and then the rounds that raised the bound most.
func tellingCuts(rounds []*branchcut.Round) (chosen []int) {
	var others []int
	seen := map[int]bool{}
	for at, round := range rounds {
		switch {
		case round.Plainest == nil:
		case seen[sortOf(round.Plainest)]:
			others = append(others, at)
		default:
			seen[sortOf(round.Plainest)], chosen = true, append(chosen, at)
		}
	}
	slices.SortStableFunc(chosen, func(a, b int) int {
		return sortOf(rounds[a].Plainest)%2 - sortOf(rounds[b].Plainest)%2
	})
	gain := func(at int) int64 { return rounds[min(at+1, len(rounds)-1)].Bound - rounds[at].Bound }
	slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(gain(b), gain(a)) })
	chosen = append(chosen, others...)
	return chosen[:min(len(chosen), mostCuts)]
}

// sortOf tells cuts apart by their kind and their failure. It is even if a link crosses in part.
func sortOf(cut *branchcut.Cut) int {
	sort := 4 * int(cut.Kind)
	if cut.Failure != graph.NoFailure {
		sort += 2
	}
	isInPart := func(share branchcut.Share) bool { return share.Value > 0.01 && share.Value < 0.99 }
	if !slices.ContainsFunc(cut.Crossing, isInPart) {
		sort++
	}
	return sort
}

func (c *course) tellCut(round *branchcut.Round) {
	cut := round.Plainest
	step, _ := c.solution("cut", round)
	step.Heading, step.Needs = "A violated cut", rounded(cut.Needs, 3)
	crossing := slices.Clone(cut.Crossing)
	slices.SortStableFunc(crossing, func(a, b branchcut.Share) int { return cmp.Compare(b.Value, a.Value) })
	carried := 0.0
	for i, share := range crossing {
		carried += share.Value
		step.Crossing = append(step.Crossing, c.shareOf(share))
		if i < mostCrossingNamed {
			step.Figures = append(step.Figures, [2]string{c.edgeName(c.part, share.Edge), shareName(share.Value)})
		}
	}
	if others := crossing[min(len(crossing), mostCrossingNamed):]; len(others) > 0 {
		sum := 0.0
		for _, share := range others {
			sum += share.Value
		}
		step.Figures = append(step.Figures, [2]string{words.Count(len(others), "other link"), shareName(sum)})
	}

	failure, failed := c.failureOf(cut.Failure)
	demand, subject := c.demandOf(cut, failure)
	step.Text = demand + " " + shortfall(len(crossing), carried, cut.Needs) + " So that is added as a cut."
	step.Marks = append(step.Marks, subject, failed)
	c.counts.cutsShown++
	c.add(step)
}

func shortfall(crossing int, carried, needs float64) string {
	subject, verb := "These "+words.Count(crossing, "link")+" carry", "are"
	if crossing == 1 {
		subject = "This link carries"
	}
	if rounded(needs, 2) <= 1 {
		verb = "is"
	}
	return fmt.Sprintf("%s %s, but %s %s needed.", subject, decimal(carried), decimal(needs), verb)
}

// demandOf says why the links of a cut must carry so much, and marks the sites for whose sake.
func (c *course) demandOf(cut *branchcut.Cut, failure string) (text string, subject SearchMark) {
	site := c.part.sites[cut.Node]
	for _, v := range cut.Set { // a site of the scenario's own makes a plainer example than a gadget's
		level := c.part.Instance.Level
		isAlike := cut.Served == 1 && level[v] > 0 && level[v] == level[cut.Node]
		if isAlike && !c.isPlainSite(site) && c.isPlainSite(c.part.sites[v]) {
			site = c.part.sites[v]
		}
	}
	name := c.siteName(site)
	switch cut.Kind {
	case branchcut.Barrier:
		text = "Every route from a hub to " + name + " within " + limitName(cut.Limit) + " takes a marked link"
		if failure != "" {
			text = "Suppose that " + failure + ". " + text
		} else if cut.Limit.AfterFailure {
			text += ", and any one link can be cut"
		}
		text += "."
		if cut.Failure.Edge != graph.None {
			text += " The link that is cut counts too, as only a design that has it can lose it."
		}
	case branchcut.Feeding:
		text = "A path must lead into the shaded set, to reach " + name + ". Only links that lead inwards count."
	case branchcut.Connecting:
		text = "To reach " + name + ", a ring must cross the border of the shaded set twice, or a spur must lead in. " +
			"So a spur counts double, and only inwards."
	case branchcut.Protecting:
		text = "To protect " + name + ", rings must cross the border of the shaded set twice" + c.partnerOf(cut) + "."
		if failure != "" {
			text = "Even if " + failure + ", a link of a ring must lead out of the shaded set, to protect " + name + "."
		}
		if c.hasSpursIn(cut) {
			text += " What is bought as a spur does not count."
		}
	}
	if cut.Served < 0.99 {
		text += " The solution serves " + shareName(cut.Served) + " of that site, and needs that much of the routes."
	}
	if cut.Kind == branchcut.Barrier {
		return text, SearchMark{Kind: "site", Label: name, Sites: []int{site}}
	}
	return text, c.side(cut.Set)
}

// partnerOf names a protected site beyond the border, where there is no hub for the rings to lead to.
func (c *course) partnerOf(cut *branchcut.Cut) string {
	if len(c.hubs) > 0 || c.part.Instance.Accepts {
		return ""
	}
	inSet := graph.SetOf(cut.Set, len(c.part.sites))
	for v, site := range c.part.sites {
		if !inSet[v] && c.isPlainSite(site) && c.scenario.Nodes[site].Require == Protected {
			return ", as " + c.siteName(site) + " is protected too and lies outside"
		}
	}
	return ""
}

func limitName(limit graph.Limit) string {
	if limit.InHops {
		return words.Limit(float64(limit.Most), true)
	}
	return words.Limit(float64(limit.Most)/1000, false)
}

// hasSpursIn reports whether the solution buys more of a link than counts for a cut.
func (c *course) hasSpursIn(cut *branchcut.Cut) bool {
	bought := make([]float64, len(c.part.links))
	for _, share := range c.round.Shares {
		bought[share.Edge] = share.Value
	}
	return slices.ContainsFunc(cut.Crossing, func(s branchcut.Share) bool { return bought[s.Edge] > s.Value+0.01 })
}

// side marks a set of nodes, and the edges within it.
func (c *course) side(set []int32) SearchMark {
	mark := SearchMark{Kind: "side"}
	for _, v := range set {
		mark.Sites = append(mark.Sites, c.part.sites[v])
	}
	own := slices.DeleteFunc(slices.Clone(mark.Sites), func(site int) bool { return site >= len(c.scenario.Nodes) })
	switch {
	case len(own) == 0:
		mark.Label = "The set lies within gadgets"
	case len(own) < len(set):
		mark.Label = "The set: " + c.sitesName(own) + ", with part of a gadget"
	default:
		mark.Label = "The set: " + c.sitesName(own)
	}
	inSet := graph.SetOf(set, len(c.part.sites))
	for e, edge := range c.part.Instance.Edges {
		if inSet[edge.U] && inSet[edge.V] {
			mark.Links = append(mark.Links, c.part.links[e]...)
		}
	}
	return mark
}

func (c *course) failureOf(f graph.Failure) (clause string, mark SearchMark) {
	mark.Kind = "failed"
	switch {
	case f.Node != graph.None:
		mark.Sites = []int{c.part.sites[f.Node]}
		return c.siteName(mark.Sites[0]) + " fails", mark
	case f.Edge != graph.None:
		mark.Links = c.part.links[f.Edge]
		return c.edgeName(c.part, f.Edge) + " is cut", mark
	case f.Duct != graph.None:
		in := c.part.Instance
		mark.Links = c.part.linksOf(graph.Filter(in.AllEdges(), func(e int32) bool { return in.Breaks(f, e) }))
		return "the duct “" + c.ducts[f.Duct] + "” is cut", mark
	}
	return "", mark
}
