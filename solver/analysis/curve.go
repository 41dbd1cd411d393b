package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"time"

	"github.com/twinpath/twinpath/solver"
)

// CurveOptions are the optional parts of [TraceValue].
type CurveOptions struct {
	// Points is the most that the curve has: 20 if zero, and otherwise from 2 to [MostPoints].
	Points int
	// TimeLimit, if above 0, is the time of the whole curve. There is always time for its two ends.
	// Without one, the curve is traced until every point is proved.
	TimeLimit time.Duration
	Method    solver.Method
	// Start is a design that is known. The search for the scenario's own goal begins from it.
	Start []int
	// Threads, if above 1, is how many threads may compute at once. It changes nothing in a
	// curve whose searches are proved in their time.
	Threads int
	// Searcher, if set, does the solves in place of those threads.
	Searcher Searcher
}

// MostPoints is the most that a [ValueCurve] can be asked for.
const MostPoints = 200

const usualValuePoints = 20

// A ValueCurve says what money buys.
type ValueCurve struct {
	Notices []string `json:"notices"`
	// Impossible says why there is no design, whatever the budget.
	Impossible *solver.Reason `json:"impossible,omitempty"`
	// Total is the value of all sites, and Attainable that of those which all links together serve.
	Total      float64 `json:"total"`
	Attainable float64 `json:"attainable"`
	// Points run from the cheapest design to the least cost of all attainable value.
	// Each costs more than the budget of the one before, and has more value.
	Points []ValuePoint `json:"points"`
	// IsComplete says that the points are proved, and that no budget buys anything between them.
	IsComplete bool `json:"complete"`
	// Coverages say what some round shares cost, and the scenario's own coverage, by rising value.
	Coverages []CoverageCost `json:"coverages"`
}

// A ValuePoint is the best design that is known for a budget.
type ValuePoint struct {
	// Budget is the scenario's or a round one. It is the cost if the design was sought for its value.
	Budget float64 `json:"budget"`
	Cost   float64 `json:"cost"`
	Value  float64 `json:"value"`
	Share  float64 `json:"share"` // of the total value, from 0 to 1
	// No design within the budget has more value than ValueBound, and none with this value costs less than CostBound.
	ValueBound float64 `json:"valueBound"`
	CostBound  float64 `json:"costBound"`
	Design     []int   `json:"design"`
	// Result is the same as a solve under the budget would give it.
	Result *solver.Result `json:"-"`
}

// A CoverageCost is the least cost of a value, or of more. One of the curve's points has its high end.
type CoverageCost struct {
	Value float64 `json:"value"`
	Share float64 `json:"share"`
	Cost  Range   `json:"cost"`
}

// TraceValue yields the curve of value against cost, anew after each solve. All the scenario's rules hold, and its
// goal only adds a point. The two ends come first, then the points between them, from coarse to fine, and then
// further rounds give more time to those that are not proved.
// An error ends the sequence. If it is that of ctx, the last curve holds all that was found.
func TraceValue(ctx context.Context, s *solver.Scenario, options CurveOptions) iter.Seq2[*ValueCurve, error] {
	return func(yield func(*ValueCurve, error) bool) {
		t, err := newValueTracer(s, options)
		if err != nil {
			yield(nil, err)
			return
		}
		yieldStages(ctx, t, options.Searcher, options.Threads, yield)
	}
}

// A valueTracer finds a curve.
type valueTracer struct {
	valueFront
	options  CurveOptions
	scenario *solver.Scenario // its own copy, without the saved design
	began    time.Time
	outline  ValueCurve

	own       *question  // what the scenario's goal asks
	questions []question // each is answered by a point
	// searched holds the goals of this round, so that none is sought twice with the same time.
	searched []solver.Goal
}

func newValueTracer(s *solver.Scenario, options CurveOptions) (*valueTracer, error) {
	t := &valueTracer{options: options, scenario: editable(s), began: time.Now()}
	t.options.Points = cmp.Or(options.Points, usualValuePoints)
	if t.options.Points < 2 || t.options.Points > MostPoints {
		return nil, fmt.Errorf("a curve has from 2 to %d points, not %d", MostPoints, options.Points)
	}
	if err := s.Validate(); err != nil {
		return nil, err
	}
	if !s.HasValues() {
		return nil, errors.New("the curve weighs the values of sites, but no site has one")
	}
	if s.Goal.Kind == solver.Profit { // it can round values as no search of the curve does
		t.scenario.Goal = solver.Goal{}
	}
	everything, err := solver.Appraise(t.scenario, offered(s))
	if err != nil {
		return nil, err
	}
	t.attainable, t.isWhole = everything.Value, hasWholeValues(s)
	t.outline = ValueCurve{Notices: []string{}, Total: s.TotalValue(), Attainable: t.attainable}
	t.own = ownQuestion(s, options.Start)
	return t, nil
}

func (t *valueTracer) curve() *ValueCurve {
	curve := t.outline
	curve.Points, curve.Coverages = []ValuePoint{}, []CoverageCost{}
	curve.IsComplete = len(t.questions) > 1 && !slices.ContainsFunc(t.questions, t.isOpen)
	answers := t.answers()
	for i, a := range answers {
		point := t.pointOf(a)
		curve.Points = append(curve.Points, point)
		curve.IsComplete = curve.IsComplete && (i == 0 || t.isClosed(answers[i-1].design, a.design))
		for _, q := range a.questions {
			if q.kind == withValue && q.amount > 0 && (q.amount < t.attainable || t.isOwn(q)) {
				cost := Range{t.costBound(q), point.Cost}
				curve.Coverages = append(curve.Coverages, CoverageCost{q.amount, t.shareOf(q.amount), cost})
			}
		}
	}
	sortStably(curve.Coverages, func(a, b CoverageCost) int { return cmp.Compare(a.Value, b.Value) })
	return &curve
}

func (t *valueTracer) isOwn(q question) bool { return t.own != nil && q == *t.own }

// shareOf keeps 90% from coming out as 0.8999999999999999.
func (t *valueTracer) shareOf(value float64) float64 {
	return math.Round(1e12*value/max(t.outline.Total, math.SmallestNonzeroFloat64)) / 1e12
}

func (t *valueTracer) pointOf(a answer) ValuePoint {
	point := ValuePoint{
		Budget: t.budgetOf(a), Cost: a.design.Cost, Value: *a.design.Value, Share: t.shareOf(*a.design.Value),
		CostBound: t.costBound(question{withValue, *a.design.Value}), Design: a.design.Design(),
	}
	point.ValueBound = t.valueBound(point.Budget)
	result := *a.design
	result.Goal, result.Status = solver.Budget, solver.Feasible
	result.GoalBound, result.Bound = new(point.ValueBound), 0
	if point.ValueBound == point.Value && point.CostBound == point.Cost {
		result.Status = solver.Optimal
	}
	point.Result = &result
	return point
}

// budgetOf returns the scenario's budget if the design answers that, and otherwise the least that it answers.
func (t *valueTracer) budgetOf(a answer) float64 {
	budget := math.Inf(1)
	for _, q := range a.questions {
		switch {
		case q.kind != withinBudget:
		case t.isOwn(q):
			return q.amount
		default:
			budget = min(budget, q.amount)
		}
	}
	if math.IsInf(budget, 1) {
		return a.design.Cost
	}
	return budget
}
