package seriesparallel

import (
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver/internal/engine"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

func TestAFaultyTracebackProvesNothing(t *testing.T) {
	in := proptest.Parse("111 AB:2 BC:3 AC:4", true)
	dearer := proptest.Parse("111 AB:2 BC:9 AC:4", true)
	faulty := Engine
	faulty.Begin = func(task *engine.Task, _ *engine.Meter) *engine.Search {
		plan := Eliminate(in, Options{})
		values := Evaluate(in, plan, Options{})
		values.winners = Evaluate(dearer, plan, Options{}).winners
		values.settle(task)
		return nil
	}
	scheduler := engine.Scheduler{Engines: []engine.Engine{faulty}}
	_, err := scheduler.Solve(in, nil)
	if err == nil || !strings.Contains(err.Error(), "the optimum is 5 units, but its design costs") {
		t.Errorf("error %v", err)
	}
}
