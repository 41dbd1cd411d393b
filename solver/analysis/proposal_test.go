package analysis_test

import (
	"context"
	"io"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/format/xlsx"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

func TestTheBestDesignProposedHasTheFiguresOfItsSolve(t *testing.T) {
	risks := 0
	proptest.Check(t, 400, func(t *rapid.T) {
		s := scenariotest.RandomWithMoney(t, 6, 10)
		best := solve(s)
		if !best.HasDesign() {
			return
		}
		got := must(analysis.Propose(context.Background(), s, best.Design()))
		if got.Reason != nil || got.Cost != best.Cost || !reflect.DeepEqual(got.Value, best.Value) ||
			!slices.Equal(got.Links, best.Links) || !slices.Equal(got.ChosenSites, best.ChosenSites) {
			t.Fatalf("got %+v, want %+v", got, best)
		}
		if !reflect.DeepEqual(got.Unavoidable, best.Unavoidable) {
			t.Fatalf("the risks are %+v, and not %+v", got.Unavoidable, best.Unavoidable)
		}
		if verdict := must(must(analysis.NewDesign(s, best.Design())).Audit(best)); !verdict.Optimal {
			t.Fatalf("it is not judged optimal: %s", verdict.Message)
		}
		risks += len(got.Unavoidable)
	})
	if risks == 0 {
		t.Error("no design had an accepted risk")
	}
}

func TestAnyProposalIsJudgedAndWritten(t *testing.T) {
	valid := map[bool]int{}
	proptest.Check(t, 150, func(t *rapid.T) {
		s := anyScenario(t)
		links := analysis.WithGiven(s, someOfferedLinks(t, s))
		proposal, best := must(analysis.Propose(context.Background(), s, links)), solve(s)
		verdict := must(must(analysis.NewDesign(s, links)).Audit(best))
		isAsGood := proposal.Reached() == best.Reached() && (s.Goal.Kind == solver.Profit || proposal.Cost == best.Cost)
		if verdict.Valid != (proposal.Reason == nil) || verdict.Optimal != (verdict.Valid && isAsGood) {
			t.Fatalf("%+v is judged %+v", proposal, verdict)
		}
		valid[verdict.Valid]++
		for _, f := range []format.Format{"csv", "xlsx", "geojson", "gpkg", "graphml", "dot", "svg"} {
			out := format.Output{Format: f, Workbooks: xlsx.Workbooks}
			if err := format.Write(io.Discard, s, proposal, out); err != nil {
				t.Fatal(f, err)
			}
		}
	})
	if len(valid) < 2 {
		t.Errorf("valid: %v", valid)
	}
}
