package solver

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/branchcut"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// leastShare is the least that shows in two decimals.
const leastShare = 0.005

func rounded(share float64, decimals int) float64 {
	return math.Round(share*math.Pow10(decimals)) / math.Pow10(decimals)
}

func decimal(share float64) string { return words.Number(rounded(share, 2)) }

var fractions = map[float64]string{0.25: "¼", 0.333: "⅓", 0.5: "½", 0.667: "⅔", 0.75: "¾"}

func shareName(share float64) string { return cmp.Or(fractions[rounded(share, 3)], decimal(share)) }

func (c *course) shareOf(share branchcut.Share) SearchShare {
	return SearchShare{Links: c.part.links[share.Edge], Value: rounded(share.Value, 3), Label: shareName(share.Value)}
}

// solution returns a step that draws a round, and the edges that it buys in part.
func (c *course) solution(kind string, round *branchcut.Round) (step SearchStep, inPart []branchcut.Share) {
	step = SearchStep{Kind: kind, Marks: c.marksOf(round.Path)}
	for _, share := range round.Shares {
		switch links := c.part.links[share.Edge]; {
		case share.Value >= 1-leastShare:
			step.Whole = append(step.Whole, links...)
		case share.Value > leastShare && len(links) > 0:
			step.Shares = append(step.Shares, c.shareOf(share))
			inPart = append(inPart, share)
		}
	}
	return step, inPart
}

func (c *course) tellRound(round *branchcut.Round) {
	step, inPart := c.solution("relaxation", round)
	step.Heading, step.Text = c.openRound(round)
	switch {
	case round.IsCutOff:
		step.Whole = c.bestLinks()
		step.Text += " Even with parts of links, nothing beats the best design."
	case inPart == nil && round.Plainest != nil:
		step.Text += " This solution has only whole links, but it misses a requirement."
	case inPart == nil:
		step.Text += " This solution has only whole links."
	default:
		step.Text += " This solution buys " + c.someOf(inPart, "in part") + "."
	}
	if inExcess := c.inExcess(round); len(inExcess) > 0 {
		step.Text += " It pays for " + c.someOf(inExcess, "more than once") + ". Nothing forbids that yet."
	}
	if round.IsRough {
		step.Text += " So large a relaxation is solved only roughly, but its bound is exact."
	}
	if round.Path != nil {
		c.branchSteps++
		step.Text += " " + c.branchBound(round)
	} else {
		step.Text += " " + c.boundNews()
	}
	c.add(step)
	c.hasSolved, c.cuts, c.parityCuts = true, 0, 0
	if c.showCut[round] {
		c.tellCut(round)
	}
}

// inExcess returns the edges that are drawn as whole, though a round buys more of them.
func (c *course) inExcess(round *branchcut.Round) []branchcut.Share {
	return slices.DeleteFunc(slices.Clone(round.Shares), func(share branchcut.Share) bool {
		return share.Value <= 1+leastShare || c.part.Instance.Edges[share.Edge].Cost == 0
	})
}

// someOf counts shares, and names the one that is nearest to a half.
func (c *course) someOf(shares []branchcut.Share, how string) string {
	halfway := slices.MinFunc(shares, func(a, b branchcut.Share) int {
		return int(1000 * (math.Abs(a.Value-0.5) - math.Abs(b.Value-0.5)))
	})
	example := shareName(halfway.Value) + " of " + c.edgeName(c.part, halfway.Edge)
	if len(shares) == 1 {
		return "1 link " + how + ": " + example
	}
	return fmt.Sprintf("%s %s, such as %s", words.Count(len(shares), "link"), how, example)
}

// openRound says how a relaxation differs from the last that was shown.
func (c *course) openRound(round *branchcut.Round) (heading, text string) {
	switch {
	case round.Path != nil:
		return c.headingOf(round.Path), "The relaxation is solved again in this branch."
	case !c.hasSolved:
		return "The relaxation", "A linear program may buy any part of a link, so no design beats it. " +
			"At first it asks for enough links around only a few sets of sites. " +
			"A bound is rounded to the next figure that a design could have."
	case c.cuts == 0:
		return "The relaxation again", "It is solved again, with other links in play, or with cuts that were set aside."
	}
	heading, cuts := "After more cuts", words.Count(c.cuts, "new cut")
	if c.run.Steps[len(c.run.Steps)-1].Kind == "cut" {
		heading, cuts = "After the cut", "that cut"
		if c.cuts > 1 {
			cuts += " and " + words.Count(c.cuts-1, "other")
		}
	}
	text = "The relaxation is solved again, with " + cuts + "."
	if c.parityCuts > 0 {
		text += " That includes " + words.Count(c.parityCuts, "parity cut") + ": sums of others, halved and rounded."
	}
	return heading, text
}
