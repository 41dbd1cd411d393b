package analysis

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/round"
)

// roundPercents are the shares whose cost is asked, as far as there is one for each pointsPerShare points.
var roundPercents = [...]float64{90, 75, 95, 50}

const pointsPerShare = 5

// An answer is a point of the curve: a design, and the questions to which it is the best that is known.
type answer struct {
	design    *solver.Result
	questions []question
}

// answers rise in cost.
func (t *valueTracer) answers() (answers []answer) {
	best := make([]*solver.Result, len(t.questions))
	for i, q := range t.questions {
		best[i] = t.best(q)
	}
	for _, design := range t.designs {
		a := answer{design: design}
		for i, q := range t.questions {
			if best[i] == design {
				a.questions = append(a.questions, q)
			}
		}
		if a.questions != nil {
			answers = append(answers, a)
		}
	}
	return answers
}

// thin drops the last questions, if those that shared a design have come to have too many.
func (t *valueTracer) thin() {
	for len(t.answers()) > t.options.Points {
		t.questions = t.questions[:len(t.questions)-1]
	}
}

// nextQuestion returns one that may add a point, if there is room for it.
func (t *valueTracer) nextQuestion() (_ question, found bool) {
	answers := t.answers()
	unproved := 0
	for _, q := range t.questions {
		if t.isOpen(q) {
			unproved++
		}
	}
	// Where hurried searches find nothing new, more time does more than more questions.
	if len(answers) >= t.options.Points || 2*unproved >= 3*t.options.Points {
		return question{}, false
	}
	further := t.furtherQuestions(answers)
	if len(further) == 0 {
		return question{}, false
	}
	return further[0], true
}

// furtherQuestions returns those that may add a point, the most wanted first.
func (t *valueTracer) furtherQuestions(answers []answer) (further []question) {
	for _, q := range t.landmarks(*answers[0].design.Value) {
		if t.best(q) != nil && !slices.Contains(t.questions, q) {
			further = append(further, q)
		}
	}
	return append(further, t.between(answers)...)
}

// ownQuestion is nil for the cheapest design, which every curve has. The most profit is the best for its own cost.
func ownQuestion(s *solver.Scenario, start []int) *question {
	switch amount := solver.Total(s.Goal.Amount); {
	case s.Goal.Kind == solver.Budget:
		return &question{withinBudget, amount}
	case s.Goal.Kind == solver.Coverage:
		return &question{withValue, amount}
	case s.Goal.Kind == solver.Profit && start != nil:
		if appraisal, err := solver.Appraise(s, start); err == nil {
			return &question{withinBudget, appraisal.Cost}
		}
	}
	return nil
}

// landmarks are the scenario's own question, and the round shares that lie between the ends.
func (t *valueTracer) landmarks(leastValue float64) (questions []question) {
	for _, percent := range roundPercents {
		value := round.Millionths(t.outline.Total * percent / 100)
		if value > leastValue && value < t.attainable && len(questions) < t.options.Points/pointsPerShare {
			questions = append(questions, question{withValue, value})
		}
	}
	if t.own != nil {
		return append([]question{*t.own}, questions...)
	}
	return questions
}

// between asks, in each stretch, for the roundest budget that no point answers yet. The roundest come
// first, and among equally round ones that where an unseen design could change the curve most.
func (t *valueTracer) between(answers []answer) (questions []question) {
	grid := newBudgetGrid(answers[0].design.Cost, answers[len(answers)-1].design.Cost, t.options.Points)
	var units, areas []float64 // of the questions
	for i, a := range answers[:len(answers)-1] {
		above, beyond := answers[i+1].design, question{beyondValue, *a.design.Value}
		isTooNear := *above.Value < beyond.goal().Amount // no search tells the two values apart
		if isTooNear || t.isClosed(a.design, above) || slices.Contains(t.questions, beyond) {
			continue
		}
		from, isFlat := t.reachOf(a)
		budget, unit := grid.roundestBetween(from, above.Cost)
		area := (above.Cost - from) * (*above.Value - *a.design.Value)
		next := question{withinBudget, budget}
		if isFlat || unit == 0 {
			next = beyond // which finds the next step, however far off it is
		}
		at := 0
		for at < len(questions) && (units[at] > unit || units[at] == unit && areas[at] >= area) {
			at++
		}
		questions = slices.Insert(questions, at, next)
		units, areas = slices.Insert(units, at, unit), slices.Insert(areas, at, area)
	}
	return questions
}

// reachOf returns the largest budget that a point answers, and whether two are proved to have been asked in vain.
// One can be chance, where a share costs just less than a round budget.
func (t *valueTracer) reachOf(a answer) (budget float64, isFlat bool) {
	budget, vain := a.design.Cost, 0
	for i, q := range a.questions {
		if q.kind != withinBudget {
			continue
		}
		budget = max(budget, q.amount)
		if i > 0 && t.isProved(q) {
			vain++
		}
	}
	return budget, vain > 1
}

// A budgetGrid finds round budgets between the ends of a curve.
type budgetGrid struct {
	low, high float64
	// coarsest is the finest unit all of whose multiples find room. Those of larger ones are no rounder.
	coarsest float64
	// margin keeps a point from being spent right beside an end.
	margin float64
}

// finestUnit is that of the solver's last decimal.
const finestUnit = 1e-6

func newBudgetGrid(low, high float64, points int) budgetGrid {
	g := budgetGrid{low: low, high: high, margin: (high - low) / float64(4*points)}
	room := float64(max(points-2-min(points/pointsPerShare, len(roundPercents)), 1))
	for unit := range roundUnits {
		if high-low > room*unit {
			break
		}
		g.coarsest = unit
	}
	return g
}

// roundUnits yields … 100, 50, 10, 5, 1 …, so that each divides the one before.
func roundUnits(yield func(float64) bool) {
	for exponent := 16; math.Pow10(exponent) >= finestUnit; exponent-- {
		if !yield(5*math.Pow10(exponent)) || !yield(math.Pow10(exponent)) {
			return
		}
	}
}

// roundestBetween returns the multiple nearest the middle, of the largest unit that has one. That is 0 if none has.
func (g budgetGrid) roundestBetween(from, to float64) (budget, unit float64) {
	margin := min(g.margin, (to-from)/8)
	for unit := range roundUnits {
		budget := solver.Total(math.Round((from+to)/2/unit) * unit)
		if unit <= g.coarsest && budget > max(from, g.low+margin) && budget < min(to, g.high-margin) {
			return budget, unit
		}
	}
	return 0, 0
}
