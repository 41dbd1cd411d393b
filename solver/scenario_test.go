package solver_test

import (
	"maps"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

func TestASiteIsNamedByItsLabelOrElseItsID(t *testing.T) {
	s := solver.Scenario{Nodes: []solver.Node{{ID: "1", Label: "Bern"}, {ID: "2"}}}
	if got, want := s.SiteNames(), map[string]string{"1": "Bern", "2": "2"}; !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
