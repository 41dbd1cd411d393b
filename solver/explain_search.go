package solver

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/portfolio"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// ExplainSearch solves a scenario under all its rules, and returns a selection of the steps that this took.
//
// It uses the reductions and branch-and-cut of [Solve], without the engines that only speed those up, and
// without the saved design. So in a tie it can end on another design. Once it has a design and has done
// the given work, it stops. A unit of that takes about a millisecond, and is counted, not timed.
func ExplainSearch(ctx context.Context, s *Scenario, work int) (*SearchRun, error) {
	unsaved := *s
	unsaved.Design = nil
	p, err := compile(&unsaved)
	if err != nil {
		return nil, err
	}
	record, result, err := p.recordSearch(ctx, work)
	if err != nil {
		return nil, err
	}
	n := &narrator{problem: p, names: newNames(s, p.ends), run: &SearchRun{Measure: "cost", Status: result.Status}}
	if result.HasDesign() {
		n.tell(record, result)
	} else {
		n.tellLackOfDesign(result)
	}
	return n.run, ctx.Err()
}

// recordSearch returns the record of the search for the goal. Of a budget's three, that is the one for value.
func (p *problem) recordSearch(ctx context.Context, work int) (kept *engine.Record, _ *Result, _ error) {
	r := newRun(ctx, p, Options{}, time.Now())
	r.engines = portfolio.Shown(portfolio.DefaultLimits)
	r.scheduler.Stop = func() bool { return r.poll() || work <= 0 && r.progress.hasDesign }
	r.scheduler.Watch = func(task *engine.Task) error {
		work--
		return r.watch(task)
	}
	r.scheduler.Keep = func(record *engine.Record) {
		if kept == nil || kept.Instance.Goal.Kind != graph.Budget {
			kept = record
		}
	}
	result, err := r.solve()
	if ctx.Err() != nil {
		return nil, nil, ctx.Err()
	}
	return kept, result, err
}

// A narrator turns the record of a solve into steps. It counts in scores.
type narrator struct {
	*problem
	names *Names
	run   *SearchRun
	goal  graph.GoalKind

	whole *recordedPart
	// gadgetOfLink and gadgetOfSite are for those that follow the scenario's.
	gadgetOfLink, gadgetOfSite []int

	bound     int64 // that was last shown
	hasDesign bool
	counts    struct{ cuts, cutsShown, branches, branchesShown int }
}

func (n *narrator) tell(record *engine.Record, result *Result) {
	n.goal = record.Instance.Goal.Kind
	switch n.goal {
	case graph.Budget:
		n.run.Measure = "value"
	case graph.Profit:
		n.run.Measure = "profit"
	default:
	}
	n.whole = n.follow(record, n.wholePlaces())
	n.tellReductions()
	n.tellPieces()
	n.tellSearches()
	n.tellEnd(result)
}

// amount returns what a score is in the run's measure.
func (n *narrator) amount(score int64) float64 {
	switch n.goal {
	case graph.Budget:
		return n.valueScale.amount(n.attainable - score)
	case graph.Profit:
		return n.scale.amount(n.attainable - n.sunk - score)
	default:
		return n.scale.amount(score + n.sunk)
	}
}

func (n *narrator) cost(units int64) string {
	return words.Money(n.scale.amount(units), n.scenario.Currency)
}

// worded returns a score as "12 EUR", "300 people" or "a profit of 12 EUR".
func (n *narrator) worded(score int64) string {
	if n.goal == graph.Budget {
		return words.Value(n.amount(score), n.scenario.ValueUnit)
	}
	money := words.Money(n.amount(score), n.scenario.Currency)
	if n.goal == graph.Profit {
		return "a profit of " + money
	}
	return money
}

// add gives a step the bound and the best design of the parts as they now stand.
func (n *narrator) add(step SearchStep) {
	n.bound = max(n.bound, n.whole.total(boundOf))
	step.Bound = n.amount(n.bound)
	if n.hasDesign {
		step.Best = new(n.amount(n.whole.total(scoreOf)))
	}
	step.Marks = slices.DeleteFunc(step.Marks, func(m SearchMark) bool { return len(m.Sites)+len(m.Links) == 0 })
	n.run.Steps = append(n.run.Steps, step)
}

// boundNews says what the next step does to the bound.
func (n *narrator) boundNews() string {
	bound, verb := n.whole.total(boundOf), "rises"
	if bound <= n.bound {
		return "The bound stays at " + n.worded(n.bound) + "."
	}
	if n.run.Measure != "cost" {
		verb = "falls"
	}
	return "The bound " + verb + " to " + n.worded(bound) + "."
}

func (n *narrator) tellEnd(result *Result) {
	score := n.whole.total(scoreOf)
	step := SearchStep{Kind: "end", Heading: "The bound meets the " + n.run.Measure, Whole: result.Design()}
	step.Text = "No design can beat the bound, and this one reaches it. So " + n.worded(score) + " is the optimum."
	switch {
	case max(n.bound, n.whole.total(boundOf)) < score:
		step.Heading = "The recording stops"
		step.Text = "It was cut short before its bound met its best design, at " + n.worded(score) + "."
	case n.goal == graph.Budget && result.Status == Optimal:
		step.Text += " A last search, of the same kind, finds the least cost of that value: " +
			words.Money(result.Cost, n.scenario.Currency) + "."
	}
	if c := n.counts; c.cuts > c.cutsShown || c.branches > c.branchesShown {
		step.Figures = [][2]string{
			{"Cuts", leftOut(c.cuts, c.cutsShown)}, {"Branchings", leftOut(c.branches, c.branchesShown)},
		}
	}
	n.add(step)
}

func leftOut(all, shown int) string {
	if all == 0 {
		return "none"
	}
	return fmt.Sprintf("%d shown, %s left out", shown, words.Number(float64(all-shown)))
}

func (n *narrator) tellLackOfDesign(result *Result) {
	step := SearchStep{Kind: "end", Heading: "The recording stops"}
	step.Text = "It was cut short before it found a design within the budget."
	if result.Reason != nil {
		step.Heading, step.Text = "There is no design", result.Reason.Message
	}
	n.run.Steps = []SearchStep{step}
}
