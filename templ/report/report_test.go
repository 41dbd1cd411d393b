package report_test

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
	"github.com/twinpath/twinpath/templ/report"
)

// ring has links of 4 m, and a junction after the hub.
func ring(t *testing.T, sites int) (*solver.Scenario, *solver.Result) {
	s := &solver.Scenario{Currency: "EUR"}
	name := func(v int) string { return "s" + strconv.Itoa(v%sites) }
	for v := range sites {
		s.Nodes = append(s.Nodes, solver.Node{ID: name(v), Require: solver.Protected})
		s.Links = append(s.Links, solver.Link{Source: name(v), Target: name(v + 1), Length: new(0.004)})
	}
	s.Nodes[1].Junction, s.Nodes[1].Require = true, solver.Optional
	plan.PriceMissing(s, 1.1)
	result, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s, result
}

func TestShortLinksAndLongRoutes(t *testing.T) {
	s, result := ring(t, 70)
	var page strings.Builder
	if err := report.Write(t.Context(), &page, s, result); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		">0.004<", ">0.0044<", ">0.3080<", "0.308 EUR", ">69<", "all protected",
		"68 sections, 0.276 km", "s19 – s20 – … – s50 – s51",
	} {
		if !strings.Contains(page.String(), want) {
			t.Errorf("no %q in the report", want)
		}
	}
	spelt, all := strings.Count(page.String(), "Backup:"), strings.Count(page.String(), " sections, ")
	if spelt != 10 || all < 68 {
		t.Errorf("%d backups are spelt out, and %d routes have a length", spelt, all)
	}
}

type cancelling struct {
	cancel context.CancelFunc
	writes int
}

func (w *cancelling) Write(data []byte) (int, error) {
	w.writes++
	w.cancel()
	return len(data), nil
}

func TestACancelledReportStops(t *testing.T) {
	s, result := ring(t, 200)
	ctx, cancel := context.WithCancel(t.Context())
	w := &cancelling{cancel: cancel}
	if err := report.Write(ctx, w, s, result); !errors.Is(err, context.Canceled) || w.writes != 1 {
		t.Errorf("got %v after %d writes", err, w.writes)
	}
}
