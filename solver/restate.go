package solver

import (
	"context"
	"errors"
	"time"
)

// Restate returns a result that has a design in the names of a scenario with the same [Fingerprint] as its own.
// It does not search. It checks the design, its cost and its value, and takes the status and the bounds on trust.
func Restate(s *Scenario, result *Result) (*Result, error) {
	if !result.HasDesign() {
		return nil, errors.New("the result has no design")
	}
	p, err := compile(s)
	if err != nil {
		return nil, err
	}
	design, _ := p.lower(result.Design())
	restated, _, err := newRun(context.Background(), p, Options{}, time.Now()).result(nil, design)
	if err != nil {
		return nil, err
	}
	if restated.Cost != result.Cost || restated.Reached() != result.Reached() {
		return nil, errors.New("the result is of another problem")
	}
	restated.Status, restated.Bound, restated.GoalBound = result.Status, result.Bound, result.GoalBound
	restated.Method, restated.Seconds, restated.Statistics = result.Method, result.Seconds, result.Statistics
	return restated, nil
}
