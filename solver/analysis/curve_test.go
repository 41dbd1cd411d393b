package analysis_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
)

// star has a spoke from the hub for each pair of a cost and a value.
func star(spokes ...[2]float64) *solver.Scenario {
	s := &solver.Scenario{Hubs: []string{"hub"}, Nodes: []solver.Node{{ID: "hub"}}}
	for i, spoke := range spokes {
		s.Nodes = append(s.Nodes, solver.Node{ID: fmt.Sprint(i), Value: spoke[1]})
		s.Links = append(s.Links, solver.Link{Source: "hub", Target: fmt.Sprint(i), Cost: new(spoke[0])})
	}
	return s
}

// evenStar can spend any whole amount up to 63, for as much value.
func evenStar() *solver.Scenario {
	return star([2]float64{1, 1}, [2]float64{2, 2}, [2]float64{4, 4}, [2]float64{8, 8},
		[2]float64{16, 16}, [2]float64{32, 32})
}

// valueStages writes each new stage of a curve as budget:value, and returns the last curve too.
func valueStages(s *solver.Scenario, options analysis.CurveOptions) (stages []string, last *analysis.ValueCurve) {
	for curve, err := range analysis.TraceValue(context.Background(), s, options) {
		last = must(curve, err)
		var points []string
		for _, p := range curve.Points {
			points = append(points, fmt.Sprint(p.Budget, ":", p.Value))
		}
		stages = append(stages, strings.Join(points, " "))
	}
	return slices.Compact(stages), last
}

func TestTheEndsComeFirstThenNinetyPercentThenRoundBudgets(t *testing.T) {
	stages, last := valueStages(evenStar(), analysis.CurveOptions{Points: 9})
	requireLines(t, append(stages[:4:4], stages[len(stages)-1]),
		"0:0", "0:0 63:63", "0:0 57:57 63:63", "0:0 50:50 57:57 63:63",
		"0:0 10:10 20:20 30:30 40:40 50:50 57:57 60:60 63:63")
	want := []analysis.CoverageCost{{Value: 56.7, Share: 0.9, Cost: analysis.Range{Low: 57, High: 57}}}
	if !slices.Equal(last.Coverages, want) || last.IsComplete {
		t.Errorf("got %+v", last)
	}
}

func TestPointsBelowTheHullAreFoundAndNoneTwice(t *testing.T) {
	stages, last := valueStages(star([2]float64{3, 1}, [2]float64{1000, 1000}), analysis.CurveOptions{})
	if len(last.Points) != 4 || last.Points[1].Cost != 3 || !last.IsComplete {
		t.Errorf("got %q", stages)
	}
}

func TestTheScenariosGoalAddsItsPoint(t *testing.T) {
	for _, c := range []struct {
		goal solver.Goal
		want string
	}{
		{solver.Goal{Kind: solver.Budget, Amount: 12.5}, "0:0 12.5:12 63:63"},
		{solver.Goal{Kind: solver.Coverage, Amount: 6.5}, "0:0 7:7 63:63"},
		{solver.Goal{Kind: solver.Profit}, "0:0 5:5 63:63"},
		{solver.Goal{Kind: solver.Coverage, Amount: 64}, "0:0 50:50 63:63"},
	} {
		s := evenStar()
		s.Goal = c.goal
		stages, _ := valueStages(s, analysis.CurveOptions{Points: 3, Start: []int{0, 2}})
		requireLines(t, stages[len(stages)-1:], c.want)
	}
}

func TestValuesAreNotRoundedForAProfitThatTheCurveSetsAside(t *testing.T) {
	s := star([2]float64{2e12, 0.666667}, [2]float64{1e12, 5})
	s.Goal.Kind = solver.Profit // costs this large leave three decimals, which its values share
	_, last := valueStages(s, analysis.CurveOptions{})
	if last.Attainable != 5.666667 || !last.IsComplete {
		t.Errorf("got %+v", last)
	}
}

func TestThereIsAlwaysTimeForTheEnds(t *testing.T) {
	s := mesh()
	for v := range s.Nodes {
		s.Nodes[v].Require, s.Nodes[v].Value, s.Nodes[v].ProtectedValue = solver.Optional, float64(v), 5
	}
	stages, last := valueStages(s, analysis.CurveOptions{TimeLimit: time.Nanosecond})
	if err := ownFault(s, last); err != nil || len(last.Points) != 2 || last.Points[1].Value != last.Attainable {
		t.Errorf("got %q, %v", stages, err)
	}
}

func TestACancelledValueCurveEndsWithTheError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var errs []error
	for _, err := range analysis.TraceValue(ctx, evenStar(), analysis.CurveOptions{}) {
		errs = append(errs, err)
		cancel()
	}
	if len(errs) != 2 || errs[0] != nil || !errors.Is(errs[1], context.Canceled) {
		t.Errorf("got %v", errs)
	}
}

func TestWhatHasNoValueCurveIsRefused(t *testing.T) {
	for want, c := range map[string]struct {
		s      *solver.Scenario
		points int
	}{
		"no site has one":     {s: star([2]float64{1, 0})},
		`needs "hubs"`:        {s: changed(evenStar(), func(s *solver.Scenario) { s.Hubs = nil })},
		"has no cost":         {s: changed(evenStar(), func(s *solver.Scenario) { s.Links[0].Cost = nil })},
		"200 points, not 1":   {evenStar(), 1},
		"200 points, not 201": {evenStar(), 201},
	} {
		var last error
		for _, err := range analysis.TraceValue(t.Context(), c.s, analysis.CurveOptions{Points: c.points}) {
			last = err
		}
		if last == nil || !strings.Contains(last.Error(), want) {
			t.Errorf("got %v, want %q", last, want)
		}
	}
}
