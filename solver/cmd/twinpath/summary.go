package main

import (
	"fmt"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// summary says on one line what a result reaches, and what it proves.
func summary(s *solver.Scenario, result *solver.Result) string {
	switch {
	case result.Status == solver.Unknown:
		return "No design within the budget was found in time, and none is ruled out. Give it a longer --time-limit."
	case result.Status == solver.Infeasible && result.Reason.Kind == solver.OverBudget:
		return "No design is within the budget. " + result.Reason.Message
	case result.Status == solver.Infeasible && result.Reason.Kind == solver.ShortOfCoverage:
		return "No design reaches the coverage. " + result.Reason.Message
	case result.Status == solver.Infeasible:
		return "No design meets the requirements. " + result.Reason.Message
	}
	size := words.Count(len(result.Links), "link")
	if s.Drops != nil {
		glance := analysis.GlanceAt(s, result)
		size = words.Count(sitesServed(s, result), "site")
		if glance.NewKm != nil {
			size += ", " + words.Km(*glance.NewKm) + " new"
		}
	}
	return fmt.Sprintf("%s, %s%s (%s, %s, %.3f s).",
		describeReach(s, result), analysis.Proof(s, result), describeBound(s, result),
		size, result.Method, result.Seconds)
}

// sitesServed counts those that are required, and those that are chosen for their value.
func sitesServed(s *solver.Scenario, result *solver.Result) (count int) {
	for v := range s.Nodes {
		if s.Nodes[v].Require > solver.Optional {
			count++
		}
	}
	for _, site := range result.ChosenSites {
		if site.Value > 0 && s.Nodes[site.Index].Require == solver.Optional {
			count++
		}
	}
	return count
}

// describeReach ends with what the goal measures, since the proof that follows is about that.
func describeReach(s *solver.Scenario, result *solver.Result) string {
	cost := analysis.Money(s, result.Cost)
	if result.Value == nil {
		return "Cost " + cost
	}
	value := fmt.Sprintf("%s (%s)", analysis.ValueText(s, *result.Value), shareServed(s, *result.Value))
	switch result.Goal {
	case solver.Budget:
		return fmt.Sprintf("Cost %s for %s", cost, value)
	case solver.Profit:
		return fmt.Sprintf("Cost %s for %s. Profit %s", cost, value, analysis.Money(s, result.Reached()))
	}
	return fmt.Sprintf("Serves %s. Cost %s", value, cost)
}

func shareServed(s *solver.Scenario, value float64) string {
	gain := analysis.GlanceAt(s, &solver.Result{Value: &value}).Gain
	return words.Number(gain.Percent) + "%"
}

func describeBound(s *solver.Scenario, result *solver.Result) string {
	switch most := result.GoalBound; {
	case result.Status != solver.Feasible || most != nil && *most == result.Reached():
	case most != nil && result.Goal == solver.Profit:
		return ", which is at most " + analysis.Money(s, *most)
	case most != nil:
		return ", which is at most " + words.Number(*most)
	case result.Bound > 0:
		return ", which is at least " + analysis.Money(s, result.Bound)
	}
	return ""
}

// progressLine is short, because a line that wraps cannot be overwritten.
func progressLine(s *solver.Scenario, p solver.Progress) string {
	reached, proof := analysis.Money(s, p.Best.Reached()), analysis.Proof(s, p.Best)
	switch most := p.Best.GoalBound; {
	case most == nil:
	case p.Best.Goal == solver.Profit:
		reached, proof = "profit "+reached, "at most "+words.Number(*most)
	case *most == p.Best.Reached():
		reached, proof = "value "+words.Number(*most)+" is the most", "cost "+analysis.Money(s, p.Best.Cost)
	default:
		reached, proof = "value "+words.Number(p.Best.Reached()), "at most "+words.Number(*most)
	}
	return plain(fmt.Sprintf("%.1f s  %s, %s  (Ctrl-C stops)", p.Elapsed.Seconds(), reached, proof))
}

// accountRows set what a design costs beside what it serves, and both beside the goal.
func accountRows(s *solver.Scenario, spend analysis.Spend) (rows [][]string) {
	add := func(name string, texts ...string) { rows = append(rows, []string{name, strings.Join(texts, "")}) }
	if spend.Value == nil && spend.SiteCost == 0 {
		return nil
	}
	cost := analysis.Money(s, spend.Cost)
	if spend.SiteCost > 0 {
		cost += fmt.Sprintf(": links %s, sites %s",
			words.Number(solver.Total(spend.Cost, -spend.SiteCost)), words.Number(spend.SiteCost))
	}
	add("Cost", cost)
	if spend.Value == nil {
		return rows
	}
	value, amount := *spend.Value, s.Goal.Amount
	total := strings.TrimSpace(words.Number(s.TotalValue()) + " " + s.ValueUnit)
	add("Value", words.Number(value), " of ", total, " (", shareServed(s, value), ")")
	if s.Goal.Kind == solver.Profit || s.ValueUnit != "" && s.ValueUnit == s.Currency {
		add("Profit", analysis.Money(s, solver.Total(value, -spend.Cost)))
	}
	switch s.Goal.Kind {
	case solver.Budget:
		add("Budget", analysis.Money(s, amount), describeMargin(solver.Total(amount, -spend.Cost), "kept", "over"))
	case solver.Coverage:
		amount = s.ValueSought()
		add("Coverage", words.Number(amount), describeMargin(solver.Total(value, -amount), "reached", "short"))
	}
	return rows
}

func describeMargin(margin float64, met, missed string) string {
	if margin < 0 {
		return ": " + words.Number(-margin) + " " + missed
	}
	return ": " + met + ", with " + words.Number(margin) + " to spare"
}

// describeProof spells out what is proved under a goal, or returns "".
func describeProof(s *solver.Scenario, result *solver.Result) string {
	isOptimal, most := result.Status == solver.Optimal, result.GoalBound
	switch {
	case result.Goal == solver.Coverage && isOptimal:
		return "No design reaches the coverage for less."
	case result.Goal == solver.Coverage:
		return "No design reaches the coverage for less than " + analysis.Money(s, result.Bound) + "."
	case most == nil:
		return ""
	case result.Goal == solver.Profit && isOptimal:
		return "No design makes more profit."
	case result.Goal == solver.Profit:
		return "No design makes more profit than " + analysis.Money(s, *most) + "."
	case isOptimal:
		return "No design within the budget serves more, and none serves as much for less."
	case *most == result.Reached():
		return "No design within the budget serves more. One may serve as much for less."
	}
	return "No design within the budget serves more than " + analysis.ValueText(s, *most) + "."
}

func printAccount(c *console, s *solver.Scenario, result *solver.Result, leftOut *analysis.LeftOut) error {
	rows := accountRows(s, analysis.Spend{Cost: result.Cost, SiteCost: result.SiteCost, Value: result.Value})
	if proof := describeProof(s, result); proof != "" {
		rows = append(rows, []string{"Proved", proof})
	}
	if leftOut != nil {
		c.gap()
		c.say("%s", leftOut.Message)
	}
	if rows == nil {
		return nil
	}
	c.gap()
	err := c.table(rows)
	c.say("")
	return err
}
