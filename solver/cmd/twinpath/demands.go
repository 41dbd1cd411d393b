package main

import (
	"context"
	"fmt"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

// setDemands sets the rules and then the levels, as what can be protected depends on the rules. Drops follow both.
func (f *inputFlags) setDemands(ctx context.Context, s *solver.Scenario) (notices []string, err error) {
	dropsBefore := plan.DropsDue(s)
	if err := f.setRules(s); err != nil {
		return nil, err
	}
	notices, err = layDrops(ctx, s, dropsBefore)
	notices = append(s.SetAsideClashes(), notices...)
	if err != nil || f.Require == "" {
		return notices, err
	}
	required, err := requireWithDrops(ctx, s, f.Require)
	return append(notices, required...), err
}

// requireWithDrops is [require], after which drops follow the levels. What can be protected depends on the second
// drops, so for "max" every site has one at first.
func requireWithDrops(ctx context.Context, s *solver.Scenario, level string) (notices []string, err error) {
	if s.Drops == nil {
		return require(s, level), nil
	}
	if level == "max" {
		if _, err := requireWithDrops(ctx, s, "2"); err != nil {
			return nil, err
		}
	}
	for {
		before := plan.DropsDue(s)
		required := require(s, level)
		// A site that loses its second drop may break the ring of another.
		isSettled := level != "max" || totalOf(plan.DropsDue(s)) >= totalOf(before)
		laid, err := layDrops(ctx, s, before)
		notices = append(notices, laid...)
		if isSettled || err != nil {
			return append(required, notices...), err
		}
	}
}

func totalOf(drops []int) (total int) {
	for _, count := range drops {
		total += count
	}
	return total
}

// require gives the sites a level, and leaves junctions optional.
func require(s *solver.Scenario, level string) (notices []string) {
	junctions := 0
	for v, isJunction := range s.Junctions() {
		if isJunction {
			junctions++
		} else if level != "max" {
			s.Nodes[v].Require = solver.Level(level[0] - '0')
		}
	}
	if level == "max" {
		notices = append(notices, plan.RequireMax(s))
	}
	if junctions > 0 && level != "0" && s.Drops == nil {
		notices = append(notices, fmt.Sprintf(`--require leaves %s optional ("kind": "junction").`,
			words.Count(junctions, "junction")))
	}
	return notices
}
