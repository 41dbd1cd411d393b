package main

import (
	"slices"
	"strings"
	"time"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// solveBesideSearch is how long the usual solve may take, which the steps of a search are compared with.
const solveBesideSearch = 10 * time.Second

// A meshExplanation adds the steps of a search to the outline of a network that is not series-parallel.
type meshExplanation struct {
	*solver.Explanation
	Search *solver.SearchRun `json:"search"`
}

func (cmd *explainCommand) explainMesh(c *console, s *solver.Scenario, e *solver.Explanation) error {
	run, err := solver.ExplainSearch(c.ctx, s, cmd.Work)
	if err != nil || cmd.JSON {
		return c.jsonUnless(err, meshExplanation{Explanation: e, Search: run})
	}
	names, err := s.Names()
	if err != nil {
		return err
	}
	for _, note := range e.Notes {
		c.say("%s", note)
	}
	printBlocks(c, e, explainedNames{names}.ends)
	if err := printPresolve(c, e.Presolve); err != nil {
		return err
	}
	c.gap()
	c.say("That was an outline. These steps are a real run under all the rules, " +
		"by decomposition and branch-and-cut alone.")
	for n, step := range run.Steps[:min(max(cmd.Steps, 0), len(run.Steps))] {
		c.say("Step %d of %d. %s. %s", n+1, len(run.Steps), step.Heading, step.Text)
		if err := printSearchStep(c, run, step); err != nil {
			return err
		}
	}
	switch run.Status {
	case solver.Optimal:
		return compareWithSolve(c, s, run.Steps[len(run.Steps)-1].Whole)
	case solver.Infeasible:
	default:
		c.say("A larger --work records for longer.")
	}
	return nil
}

func printSearchStep(c *console, run *solver.SearchRun, step solver.SearchStep) error {
	for _, mark := range step.Marks {
		if mark.Label != "" && mark.Kind != "choice" && step.Gadget == nil {
			c.say("  %s", mark.Label)
		}
	}
	var rows [][]string
	for _, figure := range step.Figures {
		rows = append(rows, []string{"  " + figure[0], figure[1]})
	}
	if err := c.table(rows); err != nil {
		return err
	}
	if step.Gadget != nil {
		var costs []string
		for _, link := range run.Gadgets[*step.Gadget].Links {
			costs = append(costs, words.Number(link.Cost))
		}
		c.say("  The gadget's links cost %s", strings.Join(costs, "; "))
	}
	if step.Best != nil {
		c.say("  Bound %s, best %s %s", words.Number(step.Bound), run.Measure, words.Number(*step.Best))
	}
	return nil
}

func compareWithSolve(c *console, s *solver.Scenario, design []int) error {
	result, err := solver.Solve(c.ctx, s, solver.Options{TimeLimit: solveBesideSearch})
	if err != nil {
		return err
	}
	c.say("The design has the links %v.", design)
	if result.Status != solver.Optimal {
		return nil
	}
	if proof := result.Statistics; proof.Width > 0 {
		c.say("`twinpath solve` proves the optimum by %s, at width %d.", words.List(proof.ProvedBy), proof.Width)
	} else if proof.ProvedBy != nil {
		c.say("`twinpath solve` proves the optimum by %s.", words.List(proof.ProvedBy))
	}
	if !slices.Equal(result.Design(), design) {
		c.say("It gives another design that is just as good, with the links %v.", result.Design())
	}
	return nil
}
