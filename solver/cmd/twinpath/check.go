package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format"
)

type checkCommand struct {
	File   string `arg:"" help:"A network in any format."`
	Design string `arg:"" optional:"" help:"${designHelp}"`

	solveFlags `embed:""`
}

func (cmd *checkCommand) Run(c *console) error {
	s, _, err := cmd.load(c, cmd.File, false)
	if err != nil {
		return err
	}
	links, best, err := cmd.design(c, s)
	if err != nil {
		return err
	}
	design, err := analysis.NewDesign(s, links)
	if err != nil {
		return err
	}
	verdict, err := design.Audit(best)
	if err != nil {
		return err
	}
	weak, err := design.BriefWeaknesses(c.ctx)
	if err != nil {
		return err
	}
	found, err := overviewOf(c, s, design, best)
	leftOut := weak.LeftOut
	switch {
	case err != nil:
	case cmd.JSON:
		err = c.json(struct {
			*analysis.Verdict
			Ducts   []analysis.Duct `json:"ducts"`
			HubLoss string          `json:"hubLoss,omitempty"`
			survey
		}{verdict, weak.Ducts, weak.HubLoss, survey{overview: found, LeftOut: leftOut}})
	default:
		printVerdict(c, s, verdict, weak)
		if leftOut != nil {
			c.say("%s", leftOut.Message)
		}
		if best == nil && s.Unavoidable == solver.AcceptRisks {
			countAccepted(c, weak.SinglePoints)
		}
		if len(found.Rings) > 0 {
			c.say("")
		}
		err = found.print(c, s)
	}
	if !verdict.Valid {
		return cmp.Or(err, errUnmet)
	}
	return err
}

func printVerdict(c *console, s *solver.Scenario, verdict *analysis.Verdict, weak *analysis.Weaknesses) {
	word := "Not valid."
	if verdict.Valid {
		word = "Valid."
	}
	c.say("%s %s", word, verdict.Message)
	c.say("%s", describeSpend(s, verdict.Spend))
	for _, row := range accountRows(s, verdict.Spend) {
		c.say("%-8s  %s", row[0], row[1])
	}
	printDucts(c, s, weak.Ducts, mostListed, "--json")
	if weak.HubLoss != "" {
		c.say("%s", weak.HubLoss)
	}
}

// countAccepted stands in for the list of risks, which only a solve gives.
func countAccepted(c *console, points []analysis.SinglePoint) {
	isOther := func(point analysis.SinglePoint) bool { return point.Standing != analysis.Accepted }
	if accepted := slices.DeleteFunc(points, isOther); len(accepted) > 0 {
		c.say("Single points of failure that are accepted risks: %d. “twinpath failures” lists them.", len(accepted))
	}
}

// design returns the links to audit and, if they are a design's, the optimum to hold them against.
func (cmd *checkCommand) design(c *console, s *solver.Scenario) (links []int, best *solver.Result, err error) {
	if cmd.Design == "" {
		return analysis.Built(s), nil, nil
	}
	options, err := cmd.options(c)
	if err != nil {
		return nil, nil, err
	}
	file, err := c.readFile(cmd.Design)
	if err == nil {
		links, err = format.ReadDesign(file, s, options)
	}
	if err != nil {
		return nil, nil, err
	}
	if reason, err := solver.Check(s, links); reason != nil || err != nil {
		return analysis.WithGiven(s, links), nil, err
	}
	best, err = cmd.solveToInspect(c, s)
	if err != nil {
		c.notice("The distance from the optimum is unknown: " + explained(c.placed(err)))
	}
	return analysis.WithGiven(s, links), best, nil
}

func describeSpend(s *solver.Scenario, spend analysis.Spend) string {
	return fmt.Sprintf("New: %s, at a cost of %s. Built: %s.", spend.New, analysis.Money(s, spend.Cost), spend.Built)
}
