package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// ductAdvice is empty if the scenario avoids ducts.
func ductAdvice(s *solver.Scenario) string {
	if advice := analysis.DuctAdvice(s); advice != "" {
		return strings.TrimSuffix(advice, ".") + " (--ducts avoid)."
	}
	return ""
}

// warnOfDucts keeps ducts and a separation from passing for rules that the design obeys.
func warnOfDucts(c *console, s *solver.Scenario, result *solver.Result) error {
	isInDuct := func(link solver.ChosenLink) bool { return len(s.Links[link.Index].Risks) > 0 }
	if s.Ducts == solver.AvoidDucts || !slices.ContainsFunc(result.Links, isInDuct) {
		return nil
	}
	design, err := analysis.NewDesign(s, result.Design())
	if err != nil {
		return err
	}
	weak, err := design.BriefWeaknesses(context.WithoutCancel(c.ctx)) // a stopped search still has its answer
	if err != nil || len(weak.Ducts) == 0 {
		return err
	}
	c.notice(weak.Ducts[0].Message + " " + ductAdvice(s))
	if more := len(weak.Ducts) - 1; more > 0 {
		c.notice(fmt.Sprintf("“twinpath failures” lists %s.", words.Count(more, "more such duct")))
	}
	return nil
}

// printDucts lists the worst few, and then how to see the rest.
func printDucts(c *console, s *solver.Scenario, ducts []analysis.Duct, most int, howToSeeAll string) {
	for _, duct := range ducts[:min(len(ducts), most)] {
		if duct.Standing == analysis.Accepted {
			duct.Message += " That risk is accepted."
		}
		c.say("%s", duct.Message)
	}
	if more := len(ducts) - most; more > 0 {
		c.say("And %s (%s).", words.Count(more, "more duct"), howToSeeAll)
	}
	if advice := ductAdvice(s); advice != "" && len(ducts) > 0 {
		c.say("%s", advice)
	}
}
