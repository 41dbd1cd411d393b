package analysis_test

import (
	"slices"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func TestAcceptedRisksHaveALineForEachSetOfSites(t *testing.T) {
	s := scenariotest.Parse("000022 AB BC CD ED FB")
	s.Hubs, s.Unavoidable = []string{"A"}, solver.AcceptRisks
	for i := 1; i <= 3; i++ {
		s.Nodes[i].Junction = true
		s.Links[i].Kind, s.Links[i].Label, s.Links[i].Length = solver.Street, "Mill Lane", new(0.12)
	}
	s.Links[3].Kind, s.Links[4].Kind = solver.Drop, solver.Drop
	s.Nodes[1].Junction = false
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var said []string
	for _, risk := range analysis.AcceptedRisks(s, result) {
		said = append(said, risk.Message)
	}
	want := []string{
		"E and F depend on the link A–B and the site B.",
		"E depends on its drop and 240 m of Mill Lane.", "F depends on its drop.",
	}
	if !slices.Equal(said, want) {
		t.Errorf("got %q", said)
	}
}
