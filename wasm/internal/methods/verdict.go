package methods

import (
	"errors"
	"slices"
	"sync"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

// quickProof is in seconds.
const quickProof = 0.05

// A verdict is what the page keeps of an answer. It holds for every scenario that poses the same problem.
type verdict struct {
	Problem    string            `json:"problem"`
	Status     solver.Status     `json:"status"`
	Design     []int             `json:"design"`
	Cost       float64           `json:"cost"`
	Value      *float64          `json:"value,omitempty"`
	Bound      float64           `json:"bound"`
	Goal       solver.GoalKind   `json:"goal,omitempty"`
	GoalBound  *float64          `json:"goalBound,omitempty"`
	Method     solver.Method     `json:"method"`
	Seconds    float64           `json:"seconds"`
	Statistics solver.Statistics `json:"statistics"`
	// These count only if there is no design.
	Reason       *solver.Reason `json:"reason,omitempty"`
	Notices      []string       `json:"notices"`
	EnoughBudget float64        `json:"enoughBudget,omitempty"`
}

func (v *verdict) result() *solver.Result {
	result := &solver.Result{
		Status: v.Status, Cost: v.Cost, Value: v.Value, Bound: v.Bound, Goal: v.Goal, GoalBound: v.GoalBound,
		Method: v.Method, Seconds: v.Seconds, Statistics: v.Statistics, Reason: v.Reason, Notices: v.Notices,
	}
	for _, link := range v.Design {
		result.Links = append(result.Links, solver.ChosenLink{Index: link})
	}
	return result
}

// A problem is what a scenario asks of the solver. Its fingerprint is taken only if that is needed.
type problem struct {
	scenario    *solver.Scenario
	fingerprint func() (string, error)
}

func problemOf(s *solver.Scenario) problem {
	return problem{s, sync.OnceValues(func() (string, error) { return solver.Fingerprint(s) })}
}

// isQuickToRepeat reports whether solving again is as good as keeping a result.
func isQuickToRepeat(result *solver.Result) bool {
	if result.Reason != nil {
		return result.Reason.Kind != solver.OverBudget // no other takes a search
	}
	return result.Status == solver.Optimal && result.Seconds <= quickProof
}

// nameFor is empty for a scenario that cannot be solved.
func (p problem) nameFor(result *solver.Result) string {
	name, err := p.fingerprint()
	if err == nil && !result.HasDesign() {
		name += p.scenario.Currency // its texts are kept as they are
	}
	return name
}

// restate returns the answer of the first verdict that holds, or nil.
func (p problem) restate(verdicts ...verdict) *answer {
	at := slices.IndexFunc(verdicts, func(v verdict) bool {
		return v.Problem != "" && v.Problem == p.nameFor(v.result())
	})
	if at < 0 {
		return nil
	}
	result := verdicts[at].result()
	if result.HasDesign() {
		var err error
		result, err = solver.Restate(p.scenario, result)
		if err != nil {
			return nil // the browser's storage was damaged, and a search will do
		}
	}
	a := answerOf(p.scenario, result)
	a.Problem, a.EnoughBudget, a.IsRestated = verdicts[at].Problem, verdicts[at].EnoughBudget, true
	return a
}

// restate is for a search that has outlasted an edit, and still speaks in the names from before it.
func restate(c *service.Call, v verdict) (*answer, error) {
	if a := problemOf(c.Scenario).restate(v); a != nil {
		return a, nil
	}
	return nil, errors.New("the search was of another problem")
}
