package solver_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/generate"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

const ampleWork = 1 << 30

// A searchCheck holds the steps of a search against the solver's answer, and counts what they show.
type searchCheck struct {
	rapid.TB
	*solver.SearchRun
	s      *solver.Scenario
	answer *solver.Result
	seen   map[string]int
}

func checkSearch(t rapid.TB, s *solver.Scenario, seen map[string]int) *solver.SearchRun {
	run, err := solver.ExplainSearch(context.Background(), s, ampleWork)
	if err != nil {
		t.Fatal(err)
	}
	c := searchCheck{TB: t, SearchRun: run, s: s, answer: solve(t, s, solver.Options{}), seen: seen}
	if run.Status != c.answer.Status {
		t.Fatalf("the steps end as %s, and the solve as %s", run.Status, c.answer.Status)
	}
	if !c.answer.HasDesign() {
		if len(run.Steps) != 1 || run.Steps[0].Text != c.answer.Reason.Message {
			t.Fatalf("without a design, the steps are %+v", run.Steps)
		}
		seen["no design"]++
		return run
	}
	seen[run.Measure]++
	for i, step := range run.Steps {
		seen[step.Kind]++
		c.checkFigures(step, run.Steps[max(i-1, 0)])
		c.checkDrawing(step)
		if step.Kind == "cut" {
			c.checkCut(step)
		}
	}
	last := run.Steps[len(run.Steps)-1]
	if reached := c.optimum(); last.Kind != "end" || last.Bound != reached || *last.Best != reached {
		t.Fatalf("the optimum is %v, and the last step %+v", reached, last)
	}
	return run
}

// optimum is a cost also under a goal that leaves no site to choose.
func (c searchCheck) optimum() float64 {
	if c.Measure == "cost" {
		return c.answer.Cost
	}
	return c.answer.Reached()
}

func (c searchCheck) checkFigures(step, before solver.SearchStep) {
	inOrder := []float64{before.Bound, step.Bound, c.optimum()}
	for _, best := range []*float64{step.Best, before.Best} {
		if best != nil {
			inOrder = append(inOrder, *best)
		}
	}
	if c.Measure != "cost" {
		slices.Reverse(inOrder)
	}
	if !slices.IsSorted(inOrder) {
		c.Fatalf("the bounds, the optimum and the best designs are %v at %+v", inOrder, step)
	}
	if step.Kind != "design" && step.Kind != "end" {
		return
	}
	// A design that is drawn is valid, and no worse than its figure. A piece can give more than its gadget asks.
	saved := *c.s
	saved.Design = append([]int{}, step.Whole...)
	if reason, err := solver.Check(&saved, saved.Design); err != nil || reason != nil {
		c.Fatalf("%+v is no design: %+v, %v", step, reason, err)
	}
	if appraisal, _ := solver.Appraise(&saved, saved.Design); c.Measure == "cost" && appraisal.Cost > *step.Best {
		c.Fatalf("the design of %+v costs %v", step, appraisal.Cost)
	}
}

func (c searchCheck) checkDrawing(step solver.SearchStep) {
	sites, links := len(c.s.Nodes), len(c.s.Links)
	for _, gadget := range c.Gadgets {
		sites, links = sites+len(gadget.Levels), links+len(gadget.Links)
	}
	drawn := slices.Clone(step.Whole)
	for _, share := range step.Shares {
		drawn = append(drawn, share.Links...)
		if share.Value <= 0 || share.Value >= 1 {
			c.Fatalf("%+v is no part of a link", share)
		}
		c.seen["share"]++
	}
	for _, mark := range step.Marks {
		drawn = append(drawn, mark.Links...)
		if slices.ContainsFunc(mark.Sites, func(site int) bool { return site < solver.Backbone || site >= sites }) {
			c.Fatalf("%+v has a site that does not exist", mark)
		}
	}
	if slices.ContainsFunc(drawn, func(link int) bool { return link < 0 || link >= links }) {
		c.Fatalf("%+v has a link that does not exist", step)
	}
	if step.Heading == "" || step.Text == "" || strings.Contains(fmt.Sprint(step.Text, step.Figures), "%!") {
		c.Fatalf("%+v is not worded", step)
	}
}

func (c searchCheck) checkCut(step solver.SearchStep) {
	bought := map[int]float64{}
	for _, link := range step.Whole {
		bought[link] = 1
	}
	for _, share := range step.Shares {
		bought[share.Links[0]] = share.Value
	}
	weight := 1.0
	if strings.Contains(step.Text, "counts double") || c.s.Unavoidable == solver.AcceptRisks {
		weight = 2
	}
	var carried, ofOptimum float64
	isInOwnLinks := !c.s.Goal.ChoosesSites() // a goal's optimum may not serve the site
	for _, share := range step.Crossing {
		carried += share.Value
		if len(share.Links) == 0 || slices.Max(share.Links) >= len(c.s.Links) {
			isInOwnLinks = false
			continue
		}
		if whole := bought[share.Links[0]]; whole < 1 && share.Value > weight*whole+0.02 {
			c.Fatalf("%+v carries more than the %v that is drawn", share, whole)
		}
		if slices.Contains(c.Steps[len(c.Steps)-1].Whole, share.Links[0]) {
			ofOptimum += weight
		}
	}
	if carried >= step.Needs {
		c.Fatalf("%+v is not violated", step)
	}
	if isInOwnLinks {
		c.seen["cut that holds"]++
		if ofOptimum < step.Needs {
			c.Fatalf("%+v does not hold for the optimum", step)
		}
	}
}

func requireSeen(t *testing.T, seen map[string]int, times int, kinds ...string) {
	t.Helper()
	t.Log(seen)
	for _, kind := range kinds {
		if seen[kind] < times {
			t.Errorf("%q occurred %d times, and not %d", kind, seen[kind], times)
		}
	}
}

func TestTheStepsOfASearchAreTrueUnderEveryRule(t *testing.T) {
	seen := map[string]int{}
	proptest.Check(t, 1500, func(t *rapid.T) { checkSearch(t, scenariotest.RandomWithMoney(t, 10, 20), seen) })
	requireSeen(t, seen, 3, "cost", "value", "profit", "no design", "piece", "share", "cut that holds", "branch")
}

func TestTheStepsOfASearchAreTrueOnMeshes(t *testing.T) {
	seen := map[string]int{}
	proptest.Check(t, 150, func(t *rapid.T) {
		random := proptest.Random(t)
		family := []string{"grid", "geometric", "access", "treewidth-4"}[random.IntN(4)]
		s, err := generate.Scenario(family, 65+random.IntN(40), random.Uint64())
		if err != nil {
			t.Fatal(err)
		}
		if random.IntN(2) == 0 {
			s.Connectivity = solver.EdgeDisjoint
		}
		for range random.IntN(4) {
			s.Hubs = append(s.Hubs, s.Nodes[15*len(s.Hubs)].ID)
		}
		checkSearch(t, s, seen)
	})
	requireSeen(t, seen, 5, "piece", "share", "cut", "cut that holds", "branch", "pruned")
}

func TestEveryExampleSteps(t *testing.T) {
	files, _ := filepath.Glob("../static/examples/*.json")
	showsAll := 0
	for _, file := range files {
		var s solver.Scenario
		text, err := os.ReadFile(file)
		if err := errors.Join(err, json.Unmarshal(text, &s)); err != nil {
			t.Fatal(err)
		}
		seen := map[string]int{}
		run := checkSearch(t, &s, seen)
		if len(run.Steps) > 60 {
			t.Errorf("%s takes %d steps", file, len(run.Steps))
		}
		if min(seen["piece"], seen["share"], seen["cut"], seen["branch"], seen["pruned"]) > 0 {
			showsAll++
		}
	}
	if showsAll == 0 {
		t.Errorf("none of %d examples has a piece, a part of a link, a cut and a branch", len(files))
	}
}

func TestARecordingThatIsCutShortSaysSo(t *testing.T) {
	run, err := solver.ExplainSearch(t.Context(), generated(t, "grid", 2000, 1), 40)
	if err != nil {
		t.Fatal(err)
	}
	last := run.Steps[len(run.Steps)-1]
	if run.Status != solver.Feasible || last.Heading != "The recording stops" || last.Bound >= *last.Best {
		t.Errorf("it is %s, and ends with %q at %v", run.Status, last.Heading, last.Bound)
	}
}

func TestTheCutsThatAreLeftOutAreCounted(t *testing.T) {
	seen := map[string]int{}
	run := checkSearch(t, generated(t, "grid", 150, 1), seen)
	var shown, leftOut int
	_, err := fmt.Sscanf(run.Steps[len(run.Steps)-1].Figures[0][1], "%d shown, %d left out", &shown, &leftOut)
	if err != nil || shown != seen["cut"] || leftOut < 50 {
		t.Errorf("%d cuts are shown, and it says %d and %d (%v)", seen["cut"], shown, leftOut, err)
	}
}

func TestASavedDesignIsNoHeadStart(t *testing.T) {
	s := generated(t, "grid", 60, 1)
	s.Design = solve(t, s, solver.Options{}).Design()
	run := checkSearch(t, s, map[string]int{})
	first := slices.IndexFunc(run.Steps, func(step solver.SearchStep) bool { return step.Kind == "design" })
	if optimum := *run.Steps[len(run.Steps)-1].Best; *run.Steps[first].Best == optimum {
		t.Errorf("the first design is the saved one, at %v", optimum)
	}
}

func TestAResultNamesItsProof(t *testing.T) {
	for _, c := range []struct {
		family       string
		sites, width int
		provedBy     string
	}{{"ladder", 20, 0, "series-parallel"}, {"grid", 30, 0, "branch-and-cut"}, {"treewidth-3", 6000, 3, "treewidth"}} {
		got := solve(t, generated(t, c.family, c.sites, 1), solver.Options{}).Statistics
		if !slices.Contains(got.ProvedBy, c.provedBy) || got.Width != c.width {
			t.Errorf("%s is proved by %v, at width %d", c.family, got.ProvedBy, got.Width)
		}
	}
}
