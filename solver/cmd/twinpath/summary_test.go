package main

import (
	"testing"
	"time"

	"github.com/twinpath/twinpath/solver"
)

func TestAStoppedSearchSaysWhatIsProved(t *testing.T) {
	s := &solver.Scenario{Currency: "EUR"}
	for _, c := range []struct {
		bound             float64
		summary, progress string
	}{
		{
			6001,
			"Cost 10,000 EUR, at most 66.64% above the optimum, which is at least 6,001 EUR (0 links, auto, 1.500 s).",
			"1.5 s  10,000 EUR, at most 66.64% above the optimum  (Ctrl-C stops)",
		},
		{
			0,
			"Cost 10,000 EUR, not proved optimal (0 links, auto, 1.500 s).",
			"1.5 s  10,000 EUR, not proved optimal  (Ctrl-C stops)",
		},
	} {
		best := &solver.Result{Status: solver.Feasible, Cost: 10_000, Bound: c.bound, Method: solver.Auto, Seconds: 1.5}
		if got := summary(s, best); got != c.summary {
			t.Errorf("got  %s\nwant %s", got, c.summary)
		}
		if got := progressLine(s, solver.Progress{Elapsed: 1500 * time.Millisecond, Best: best}); got != c.progress {
			t.Errorf("got  %s\nwant %s", got, c.progress)
		}
	}
}
