package solver_test

import (
	"context"
	"testing"
	"time"

	"github.com/twinpath/twinpath/solver"
)

// The editor relies on this when it adopts a design.
func TestNoReportIsDearerThanAValidStart(t *testing.T) {
	limited := generated(t, "geometric", 60, 1)
	limited.Hubs, limited.Limits.BackupHops = []string{limited.Nodes[0].ID}, new(12)
	for name, s := range map[string]*solver.Scenario{"plain": generated(t, "geometric", 150, 1), "limited": limited} {
		best := solve(t, s, solver.Options{TimeLimit: 300 * time.Millisecond})
		ctx, cancel := context.WithCancel(t.Context())
		var costs []float64
		watch := func(p solver.Progress) {
			if p.Best != nil {
				costs = append(costs, p.Best.Cost)
				cancel()
			}
		}
		_, err := solver.Solve(ctx, s, solver.Options{Start: best.Design(), Progress: watch})
		cancel()
		if err != nil || len(costs) == 0 || costs[0] > best.Cost {
			t.Errorf("%s: the reports cost %v, and the start %v: %v", name, costs, best.Cost, err)
		}
	}
}

// Trying each free link in turn takes quadratic time, for which the first report must not wait.
func BenchmarkFirstReportWithManyFreeLinks(b *testing.B) {
	s := generated(b, "grid", 10_000, 1)
	for i := 0; i < len(s.Links); i += 2 {
		s.Links[i].Cost = new(0.0)
	}
	for b.Loop() {
		ctx, cancel := context.WithCancel(b.Context())
		watch := func(p solver.Progress) {
			if p.Best != nil {
				cancel()
			}
		}
		_, err := solver.Solve(ctx, s, solver.Options{Progress: watch})
		cancel()
		if err != nil {
			b.Fatal(err)
		}
	}
}
