package methods

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/plan"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

// reportInterval is how often a bound that rises is worth a repaint.
const reportInterval = 100 * time.Millisecond

// mostLinksAtOnce is the size of scenario up to which an overview does not hold up its answer.
const mostLinksAtOnce = 20_000

type solveParams struct {
	Start []int `json:"start,omitempty"`
	Edit  edit  `json:"edit"`
}

type solveProgress struct {
	Revision *revision    `json:"revision,omitempty"` // always the first
	Search   *searchState `json:"search,omitempty"`
}

type searchState struct {
	Bound float64 `json:"bound"`
	Proof string  `json:"proof"`
	Best  *answer `json:"best,omitempty"` // if it is a new design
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
	overview
}

// An overview is what the page shows of a design beside its cost.
type overview struct {
	WorstBackup *analysis.WorstBackup `json:"worstBackup,omitempty"`
	Rings       []analysis.Ring       `json:"rings,omitempty"`
}

func overviewOf(ctx context.Context, s *solver.Scenario, links []int) (overview, error) {
	design, err := analysis.NewDesign(s, links)
	if err != nil {
		return overview{}, err
	}
	worst, err := design.WorstBackup(ctx)
	if err != nil && !errors.Is(err, analysis.ErrTooMeshed) {
		return overview{}, err
	}
	return overview{WorstBackup: worst, Rings: design.Rings()}, nil
}

func answerOf(s *solver.Scenario, result *solver.Result) *answer {
	a := &answer{
		Result: *result,
		Design: result.Design(),
		Spurs:  analysis.SpursFrom(s.Hubs, result),
		Proof:  analysis.Proof(s, result),
	}
	if result.Status != solver.Infeasible {
		a.Glance, a.HasBill = analysis.GlanceAt(s, result), analysis.IsItemised(s)
		if len(s.Links) <= mostLinksAtOnce {
			a.overview, _ = overviewOf(context.Background(), s, a.Design) // the scenario is valid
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

	var last solver.Progress
	watch := func(now solver.Progress) {
		if now.Best == nil || last.Best != nil && now.Elapsed-last.Elapsed < reportInterval {
			return
		}
		state := searchState{Bound: now.Best.Bound, Proof: analysis.Proof(s, now.Best)}
		if last.Best == nil || !slices.Equal(now.Best.Links, last.Best.Links) {
			state.Best = answerOf(s, now.Best)
		}
		last = now
		report(solveProgress{Search: &state})
	}
	result, err := solver.Solve(c.Context, s, solver.Options{Start: p.Start, Progress: watch})
	if err != nil {
		return nil, err
	}
	result.Notices = append(result.Notices, notices...)
	return answerOf(s, result), nil
}
