package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

// wheel writes a rim with spokes from A, whose links are as long as they cost.
func wheel(t *testing.T) string {
	s := scenariotest.Parse("222222 AB:10 BC:100 CD:100 DE:100 EF:100 FA:20 AC:105 AE:110 AD:120")
	s.Currency = "EUR"
	for i := range s.Links {
		s.Links[i].Length = s.Links[i].Cost
	}
	return saved(t, s)
}

func saved(t *testing.T, s *solver.Scenario) string {
	path := filepath.Join(t.TempDir(), "scenario.json")
	text, err := s.MarshalJSON()
	if err == nil {
		err = os.WriteFile(path, text, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestTradeoffPricesAndCompareUnderRules(t *testing.T) {
	file := wheel(t)
	for _, c := range []struct {
		args         string
		status       int
		out, message string
	}{
		{"tradeoff FILE", 0, "405 km  405 km        535 EUR  +105 EUR (24.4%)  proved optimal\n", "The curve takes A"},
		{"tradeoff FILE --hubs A --max-backup-km 1", 0, "No design meets a limit below 210 km.", ""},
		{"tradeoff FILE --hubs A --max-backup-hops 4", 0, "5 hops  5 hops        430 EUR", ""},
		{"tradeoff FILE --by hops --points 2 --json", 0, `"bound":430,"design":[0,1,2,3,4,5]},{"limit":2,`, ""},
		{"tradeoff FILE --hubs A --max-km 5", 3, "whatever this limit is", ""},
		{"tradeoff FILE --require 1", 1, "", "only a protected site"},
		{"tradeoff FILE --points 0", 1, "", "at least 2"},
		{"tradeoff FILE -o curve.xlsx", 1, "", "must end in .csv"},
		{"prices FILE --hubs A,D --site D --json", 0, `"sites":[]`, "Hubs have no price"},
	} {
		status, out, messages := twinpath(t.Context(), strings.Replace(c.args, "FILE", file, 1), "")
		if status != c.status || !strings.Contains(out, c.out) || !strings.Contains(messages, c.message) {
			t.Errorf("twinpath %s: status %d\n%s%s", c.args, status, out, messages)
		}
	}
	_, limited, _ := twinpath(t.Context(), "convert -o - --hubs A --max-backup-km 330 "+file, "")
	_, out, _ := twinpath(t.Context(), "compare "+file+" -", limited)
	const want = "Hubs: was none, now A\nBackup limit: was none, now 330 km\n" +
		"Worst backup: was 420 km and 5 hops, now 320 km and 3 hops\n"
	if !strings.Contains(out, want) {
		t.Errorf("got\n%s", out)
	}
}

func TestTradeoffWritesItsPoints(t *testing.T) {
	path := filepath.Join(t.TempDir(), "curve.csv")
	twinpath(t.Context(), "tradeoff --points 2 --decimal point -o "+path+" "+wheel(t), "")
	const want = "\uFEFFLimit (km),Worst backup (km),Cost (EUR),Bound (EUR),Status\r\n" +
		"420,420,430,430,optimal\r\n210,210,645,645,optimal\r\n"
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
}

// An expiring context is cancelled once it has been polled so often.
type expiring struct {
	context.Context
	polls *int
}

func (e expiring) Err() error {
	*e.polls--
	if *e.polls < 0 {
		return context.Canceled
	}
	return nil
}

func TestAStoppedTradeoffKeepsItsPoints(t *testing.T) {
	file := wheel(t)
	for polls := 0; ; polls++ {
		status, out, messages := twinpath(expiring{t.Context(), new(polls)}, "tradeoff "+file, "")
		if status == 0 {
			isPartial := strings.Contains(out, "430 EUR") && !strings.Contains(out, "535 EUR")
			if !isPartial || !strings.Contains(messages, "Stopped.") {
				t.Errorf("after %d polls:\n%s%s", polls, out, messages)
			}
			return
		}
	}
}
