package edits

import (
	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
)

// DropComputedCosts takes the records out of links that were read from tables, and with them
// each cost that is still the one which the export worked out. What is left was typed.
func DropComputedCosts(links []solver.Link, headers [][]string) {
	for i, was := range takeRecords(&solver.Scenario{Links: links}, headers) {
		link := &links[i]
		switch {
		case was == nil || link.Cost == nil || !plan.FollowsLength(*link):
		case was.cost != nil && SameCost(*link.Cost, *was.cost):
			link.Cost = nil
		default:
			link.CostFrom = solver.CostTyped
		}
	}
}
