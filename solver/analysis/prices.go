package analysis

import (
	"context"
	"errors"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
)

// A Pricer finds what one edit would do to a scenario's optimum, by making the edit and solving again. All else
// stays as it is, the goal too. Among streets, drops and found ducts follow the edit as [plan.Lay] lays them.
// It is not safe for concurrent use.
type Pricer struct {
	scenario *solver.Scenario // its own copy
	options  solver.Options
	// sharesTime says that the sites of a sweep share sweepTime.
	sharesTime bool
	base       *solver.Result
}

// NewPricer solves the scenario that prices are differences from. The options, and so the time limit,
// apply to each solve in turn. Where the scenario has limits or a goal and the options have no time
// limit, a solve gets 5 seconds, or less if the sites would then take more than a minute. With
// options.Threads, that many sites are priced at once, unless options.Progress is to follow each solve.
func NewPricer(ctx context.Context, s *solver.Scenario, options solver.Options) (*Pricer, error) {
	base, err := solveFully(ctx, s, withTimeToPrice(s, options))
	if err != nil {
		return nil, err
	}
	return NewPricerFrom(s, base, options)
}

// NewPricerFrom is [NewPricer] for a scenario that has been solved. If that search was stopped,
// prices are the ranges that its design and its bound guarantee.
func NewPricerFrom(s *solver.Scenario, base *solver.Result, options solver.Options) (*Pricer, error) {
	if len(s.Nodes) == 0 {
		return nil, errors.New("there is no site to price")
	}
	p := &Pricer{scenario: editable(s), options: withTimeToPrice(s, options), base: base}
	p.sharesTime = p.options.TimeLimit != options.TimeLimit
	if base.HasDesign() {
		p.options.Start = base.Design()
	}
	return p, nil
}

func withTimeToPrice(s *solver.Scenario, options solver.Options) solver.Options {
	if options.TimeLimit == 0 && s.Goal.ChoosesSites() {
		options.TimeLimit = usualSearch
	}
	return withTimeUnderLimits(s, options)
}

func withTimeUnderLimits(s *solver.Scenario, options solver.Options) solver.Options {
	if options.TimeLimit == 0 && s.Limits != (solver.Limits{}) {
		options.TimeLimit = usualSearch
	}
	return options
}

func (p *Pricer) solvesAtOnce() int {
	if p.options.Progress != nil {
		return 1
	}
	return p.options.Threads
}

// Base returns the figure that prices are differences from. Without a design, no site has a price.
func (p *Pricer) Base() Figure { return figureOf(p.base) }

// noChange is the price of an edit that is known to leave the optimum as it is.
func (p *Pricer) noChange() Figure {
	if p.base.GoalBound == nil {
		return Figure{Amount: &Range{}}
	}
	return Figure{Amount: &Range{}, Gain: &Range{}}
}

// Caveat says what the scenario's goal means for prices. It is empty if that is the cheapest design.
func (p *Pricer) Caveat() string {
	if !p.scenario.Goal.ChoosesSites() {
		return ""
	}
	return "The goal chooses its sites anew after each change, so a change can also move what is served."
}

// An outcome is what an edited scenario comes to.
type outcome struct {
	Figure
	result *solver.Result
	// isRelaid says that the edit changed links too. Its designs are then no choice among those of the base.
	isRelaid bool
}

// solve solves an edited scenario, once the given sites have their drops anew.
func (p *Pricer) solve(ctx context.Context, s *solver.Scenario, sites []string) (outcome, error) {
	if len(sites) == 0 {
		return outcomeOf(ctx, s, p.options)
	}
	return p.layAndSolve(ctx, s, sites)
}

func outcomeOf(ctx context.Context, s *solver.Scenario, options solver.Options) (outcome, error) {
	result, err := solveFully(ctx, s, options)
	if err != nil {
		return outcome{}, err
	}
	return outcome{Figure: figureOf(result), result: result}, nil
}

func (p *Pricer) layAndSolve(ctx context.Context, s *solver.Scenario, sites []string) (outcome, error) {
	unlaid, options := *s, p.options
	if s.Ducts != solver.AvoidDucts {
		unlaid.MinSeparationMetres = 0 // ducts then change no cost, and they take long to find
	}
	change, err := plan.Lay(ctx, &unlaid, sites)
	if err != nil {
		return outcome{}, err
	}
	movesLinks := len(change.RemovedLinks)+len(change.NewLinks) > 0
	if movesLinks {
		options.Start = nil
	}
	found, err := outcomeOf(ctx, change.Apply(&unlaid), options)
	if movesLinks && found.Impossible != nil {
		found.Impossible.Links = []int{} // their indices are not the caller's
	}
	found.isRelaid = movesLinks || len(change.ChangedLinks) > 0
	return found, err
}

// dueNewDrops returns those of some sites, whose levels have been edited, that gain or lose a second drop by it.
func dueNewDrops(s *solver.Scenario, edited ...int) (ids []string) {
	isWrong := plan.WrongDropCounts(s)
	for _, v := range edited {
		if isWrong[v] {
			ids = append(ids, s.Nodes[v].ID)
		}
	}
	return ids
}
