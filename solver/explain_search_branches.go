package solver

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/branchcut"
)

// sidesOf words both sides of a choice, and marks what it is about.
func (c *course) sidesOf(d branchcut.Decision) (taken, refused string, subject SearchMark) {
	var name string
	switch d.Kind {
	case branchcut.UseEdge, branchcut.RingEdge:
		name, subject.Links = c.edgeName(c.part, d.Of), c.part.links[d.Of]
	case branchcut.BuyUnits:
		units := fmt.Sprintf(" %d large units of cost", d.Of)
		return "with at least" + units, "with fewer than" + units, subject
	default:
		subject.Sites = []int{c.part.sites[d.Of]}
		name = c.siteName(subject.Sites[0])
	}
	with := "with " + name
	switch d.Kind {
	case branchcut.RingEdge, branchcut.RingNode:
		return with + " on a ring", with + " on no ring", subject
	case branchcut.LeaveUnconnected:
		return with + " left out", with + " connected", subject
	case branchcut.LeaveUnprotected:
		return with + " unprotected", with + " protected", subject
	case branchcut.ForkRing:
		return "with rings that fork at " + name, "with a single ring through " + name, subject
	default:
		return with, "without " + name, subject
	}
}

// markOf marks a decision as "with" if it makes a design have more of its subject.
func (c *course) markOf(d branchcut.Decision) SearchMark {
	taken, refused, mark := c.sidesOf(d)
	mark.Kind, mark.Label = "without", refused
	if d.IsTaken {
		mark.Label = taken
	}
	if waives := d.Kind == branchcut.LeaveUnconnected || d.Kind == branchcut.LeaveUnprotected; d.IsTaken != waives {
		mark.Kind = "with"
	}
	mark.Label = "W" + mark.Label[1:]
	return mark
}

func (c *course) marksOf(path []branchcut.Decision) (marks []SearchMark) {
	for _, d := range path {
		marks = append(marks, c.markOf(d))
	}
	return marks
}

func (c *course) headingOf(path []branchcut.Decision) string {
	return c.markOf(path[len(path)-1]).Label
}

func (c *course) tellBranch(branch *branchcut.Branched) {
	last := len(branch.Path) - 1
	taken, refused, subject := c.sidesOf(branch.Path[last])
	step := SearchStep{Kind: "branch"}
	why := "The relaxation gives no help here."
	if branch.Value > 0 && c.round != nil {
		step, _ = c.solution("branch", c.round)
		why = fmt.Sprintf("Cuts no longer help enough, and the solution is %s %s and %s %s.",
			shareName(branch.Value), taken, shareName(1-branch.Value), refused)
		if d := branch.Path[last]; d.Kind == branchcut.UseEdge {
			why = fmt.Sprintf("Cuts no longer help enough, and the solution still buys %s of %s.",
				shareName(branch.Value), c.edgeName(c.part, d.Of))
		}
	}
	subject.Kind, subject.Label = "choice", "To be decided"
	step.Heading, step.Marks = "A branch", append(c.marksOf(branch.Path[:last]), subject)
	step.Text = why + " A design cannot do that, so the search splits in two: " + taken + ", and " + refused + "."
	c.branches = 0
	c.branchSteps++
	c.counts.branchesShown++
	c.add(step)
}

// branchBound says what a round proves of its own branch.
func (c *course) branchBound(round *branchcut.Round) string {
	if round.NodeBound >= c.part.best.Score {
		return "Nothing in this branch beats the best design."
	}
	return "Nothing in this branch beats " + c.worded(c.whole.total(boundOf)-c.part.bound+round.NodeBound) + "."
}

func (c *course) tellPruned(pruned *branchcut.Pruned) {
	how := "Not even"
	if c.round != nil && c.round.Cuts > 0 && slices.Equal(c.round.Path, pruned.Path) {
		how = "With more cuts, not even"
	}
	c.branchSteps++
	c.add(SearchStep{
		Kind: "pruned", Heading: c.headingOf(pruned.Path) + ": pruned", Marks: c.marksOf(pruned.Path),
		Text: how + " the relaxation of this branch beats the best design, at " + c.worded(c.whole.total(scoreOf)) +
			". So the branch is dropped. " + c.boundNews(),
	})
}
