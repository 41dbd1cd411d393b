//go:build !js

package main

import (
	"bytes"
	"os"
	"slices"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
)

func example(t *testing.T) *solver.Scenario {
	t.Helper()
	data, err := os.ReadFile("../../../static/examples/small-town.json")
	if err != nil {
		t.Fatal(err)
	}
	s, _, err := solver.ParseScenario(data)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func areSame(a, b *solver.Scenario) bool {
	textA, errA := a.MarshalJSON()
	textB, errB := b.MarshalJSON()
	return errA == nil && errB == nil && bytes.Equal(textA, textB)
}

func TestTheExampleIsWhatTheRulesMake(t *testing.T) {
	s := example(t)
	var sites []string
	for v, isJunction := range s.Junctions() {
		if !isJunction {
			sites = append(sites, s.Nodes[v].ID)
		}
	}
	change, err := plan.Lay(t.Context(), s, sites)
	if err != nil || s.Drops == nil || !change.IsEmpty() {
		t.Errorf("laying the drops anew gives %+v, %v", change, err)
	}
	plan.Reprice(s)
	if !areSame(s, example(t)) {
		t.Error("repricing changes a cost")
	}
}

func TestTheImportStillMakesATownOfTheSameCost(t *testing.T) {
	made, err := scenario()
	if err != nil {
		t.Fatal(err)
	}
	got, want := solve(t, made).Cost, solve(t, example(t)).Cost
	if got < want-1 || got > want+1 {
		t.Errorf("it costs %v, and the example %v: write the example anew", got, want)
	}
}

func solve(t *testing.T, s *solver.Scenario) *solver.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil || result.Status != solver.Optimal {
		t.Fatalf("got %+v, %v", result, err)
	}
	return result
}

func TestTheRingCrossesBothBridges(t *testing.T) {
	s := example(t)
	design := solve(t, s).Design()
	for _, bridge := range bridges {
		if !slices.ContainsFunc(design, func(link int) bool { return s.Links[link].Label == bridge.name }) {
			t.Errorf("the design does not cross %s", bridge.name)
		}
	}
}
