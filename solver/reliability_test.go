package solver_test

import (
	"math"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
)

func withReliability(value string) string {
	return `{"version":1,"connectivity":"node","reliability":` + value + `,"nodes":[` + "\n" +
		`{"id":"A","require":0}],"links":[]}`
}

func TestReliabilityIsReadAndWrittenInTheFirstVersion(t *testing.T) {
	for value, want := range map[string]solver.Reliability{
		`{"cutsPer1000Km":0.5,"repairHours":8}`: {CutsPer1000Km: 0.5, RepairHours: 8},
		`{"cutsPer1000Km":8}`:                   {CutsPer1000Km: 8, RepairHours: 12},
		`{"ductKm":0.3}`:                        {CutsPer1000Km: 3, RepairHours: 12, DuctKm: 0.3},
		`{"repairHours":4}`:                     {CutsPer1000Km: 3, RepairHours: 4},
	} {
		s := parsed(t, withReliability(value))
		if got := s.Reliability.OrDefault(); got != want || s.Unknown != nil {
			t.Errorf("%s was read as %+v, with %v unknown", value, got, s.Unknown)
		}
		expectWritten(t, s, withReliability(value))
	}
}

func TestOtherValuesOfReliabilityStayUnknown(t *testing.T) {
	for _, value := range []string{
		`0.999`, `"high"`, `{}`, `null`, `{"repairHours":0}`, `{"repairHours":"4"}`, `{"repairHours":4,"crew":2}`,
	} {
		s := parsed(t, withReliability(value))
		if s.Reliability != (solver.Reliability{}) {
			t.Errorf("%s was read as %+v", value, s.Reliability)
		}
		expectWritten(t, s, withReliability(value))
	}
}

func TestReliabilityIsValidated(t *testing.T) {
	for want, r := range map[string]solver.Reliability{
		"reliability.cutsPer1000Km": {CutsPer1000Km: -1}, "reliability.repairHours": {RepairHours: math.NaN()},
		"reliability.ductKm": {DuctKm: -1},
	} {
		s := solver.Scenario{Reliability: r}
		if err := s.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a fault in %s", err, want)
		}
	}
}
