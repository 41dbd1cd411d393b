package methods

import (
	"context"
	"slices"
	"time"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/plan"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

// reportInterval is how often a bound that rises is worth a repaint.
const reportInterval = 100 * time.Millisecond

type solveParams struct {
	Start []int `json:"start,omitempty"`
	// These are what an earlier search has proved of this scenario, as it was sent.
	// Under a budget, Bound is the least cost of the value GoalBound.
	Bound     float64  `json:"bound,omitempty"`
	GoalBound *float64 `json:"goalBound,omitempty"`
	// Verdicts are of this scenario or of others. One that holds is the reply, or else where the search begins.
	Verdicts []verdict `json:"verdicts,omitempty"`
	// IsHeld says that the search of the first verdict is still there, so that it needs no other if it holds.
	IsHeld bool `json:"isHeld,omitempty"`
	// Patience is after how many seconds a search ends that has found no design within its budget. At 0 it never does.
	Patience float64 `json:"patience,omitempty"`
	Edit     edit    `json:"edit"`
}

type solveProgress struct {
	Revision *revision `json:"revision,omitempty"` // always the first
	// Afresh is true, and is sent if a search was held for a verdict that does not hold.
	Afresh *bool        `json:"afresh,omitempty"`
	Search *searchState `json:"search,omitempty"`
}

type searchState struct {
	Bound     float64  `json:"bound"`
	GoalBound *float64 `json:"goalBound,omitempty"`
	Proof     string   `json:"proof"`
	Best      *answer  `json:"best,omitempty"` // if it is a new design, or now has its overview
}

// An answer is a result without the ends of its links, which the page knows.
type answer struct {
	solver.Result
	Links  struct{} `json:"links,omitzero"` // hides the result's
	Design []int    `json:"design"`
	Spurs  []int    `json:"spurs"`
	Proof  string   `json:"proof"`
	Hub    string   `json:"hub"`
	analysis.Glance
	HasBill bool `json:"hasBill,omitempty"` // one that says more than the cost
	analysis.Overview
	OverviewDue bool `json:"overviewDue,omitempty"` // it would have held the answer up, so the page must ask for it

	AcceptedRisks []analysis.RiskGroup `json:"acceptedRisks,omitempty"`
	// EnoughBudget is what a design is known to cost, if none was found within the budget.
	EnoughBudget float64 `json:"enoughBudget,omitempty"`

	Problem    string `json:"problem,omitempty"`    // if the answer is worth keeping as a verdict
	IsRestated bool   `json:"isRestated,omitempty"` // from a verdict, without a search
}

// isOverviewCheap reports whether an overview takes too little time to notice, or little beside the search so far.
func isOverviewCheap(s *solver.Scenario, result *solver.Result) bool {
	const linksAtOnce, linksPerSecond = 2000, 20_000
	return float64(len(s.Links)) <= linksAtOnce+linksPerSecond*result.Seconds
}

func answerOf(s *solver.Scenario, result *solver.Result) *answer {
	a := &answer{
		Result: *result,
		Design: result.Design(),
		Spurs:  analysis.SpursFrom(s.Hubs, result),
		Proof:  analysis.Proof(s, result),
	}
	if result.HasDesign() {
		a.Glance, a.HasBill = analysis.GlanceAt(s, result), analysis.IsItemised(s)
		a.AcceptedRisks = analysis.AcceptedRisks(s, result)
		a.OverviewDue = !isOverviewCheap(s, result)
		if !a.OverviewDue {
			design, _ := analysis.NewDesign(s, a.Design) // only a valid scenario has a result
			a.Overview, _ = design.Overview(context.Background())
		}
	}
	if len(s.Nodes) > 0 {
		a.Hub = s.Nodes[plan.Hub(s)].ID
	}
	return a
}

// solve revises the scenario first, so that an edit takes one call and not two.
func solve(c *service.Call, p solveParams, report func(solveProgress)) (*answer, error) {
	revised, err := revise(c, p.Edit)
	if err != nil {
		return nil, err
	}
	report(solveProgress{Revision: &revised})
	s := c.Scenario
	undo := revised.applyCosts(s)
	defer undo()
	var notices []string
	if change := revised.Change; change != nil {
		p.Start = carriedOver(p.Start, change, len(s.Links))
		s = change.Apply(s)
		if len(change.Unreached) == 0 { // the page names those itself, for as long as they have no drop
			notices = change.Notices
		}
	}

	if revised.Change != nil || len(revised.Costs) > 0 {
		p.Bound, p.GoalBound = 0, nil
	}
	posed := problemOf(s)
	if p.IsHeld && len(p.Verdicts) > 0 {
		if held := posed.restate(p.Verdicts[0]); held != nil {
			return held, nil
		}
		report(solveProgress{Afresh: new(true)})
	}
	if known := posed.restate(p.Verdicts...); known != nil {
		if known.Status != solver.Feasible {
			return known, nil
		}
		p.Start, p.Bound, p.GoalBound = known.Design, known.Bound, known.GoalBound
	}
	a, err := runSearch(c.Context, posed, p, report)
	if err != nil {
		return nil, err
	}
	a.Notices = append(a.Notices, notices...)
	return a, nil
}

func runSearch(ctx context.Context, posed problem, p solveParams, report func(solveProgress)) (*answer, error) {
	s := posed.scenario
	search := &boundedSearch{Context: ctx, bound: p.Bound, goalBound: p.GoalBound}
	if s.Goal.Kind == solver.Budget {
		search.patience = time.Duration(p.Patience * float64(time.Second))
	}
	var last solver.Progress
	watch := func(now solver.Progress) {
		if now.Best == nil {
			return
		}
		now.Best = search.judge(now.Best)
		if last.Best != nil && now.Elapsed-last.Elapsed < reportInterval {
			return
		}
		state := searchState{Bound: now.Best.Bound, GoalBound: now.Best.GoalBound, Proof: analysis.Proof(s, now.Best)}
		if last.Best == nil || !slices.Equal(now.Best.Links, last.Best.Links) ||
			isOverviewCheap(s, now.Best) != isOverviewCheap(s, last.Best) {
			state.Best = answerOf(s, now.Best)
			state.Best.Problem = posed.nameFor(now.Best)
		}
		last = now
		report(solveProgress{Search: &state})
	}
	result, err := search.solve(s, solver.Options{Start: p.Start, Progress: watch})
	if err != nil {
		return nil, err
	}
	a := answerOf(s, search.judge(result))
	if last.Best != nil || search.isMet || !isQuickToRepeat(result) {
		a.Problem = posed.nameFor(result)
	}
	a.EnoughBudget, err = enoughBudget(ctx, s, result, p.Start, search.gaveUp)
	return a, err
}
