package solver_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/generate"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
	"github.com/twinpath/twinpath/solver/internal/topology"
)

var (
	modes   = []solver.Connectivity{solver.NodeDisjoint, solver.EdgeDisjoint}
	methods = []solver.Method{solver.Auto, solver.BranchAndCut}
)

func solve(t rapid.TB, s *solver.Scenario, options solver.Options) *solver.Result {
	t.Helper()
	result, err := solver.Solve(context.Background(), s, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func generated(t testing.TB, family string, sites int, seed uint64) *solver.Scenario {
	t.Helper()
	s, err := generate.Scenario(family, sites, seed)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestNamedCases(t *testing.T) {
	for _, c := range []struct {
		name, text string
		cost       float64
		design     []int
		says       string
	}{
		{"nothing required", "000 AB BC", 0, []int{}, ""},
		{"built links are free and always there", "110 AB:5 BC:7/built AC:1", 1, []int{1, 2}, ""},
		{"required links are paid for, needed or not", "000 AB:5/required BC", 5, []int{0}, ""},
		{"excluded links are never used", "110 AB/excluded AC:2 BC:2", 4, []int{1, 2}, ""},
		{"a free link is left out unless needed", "1100 AB:0 AC:0 BC:0 AD:0 BD:0 CD:0 AB:0/built", 0, []int{6}, ""},
		{"a lone protected site", "21 AB:3 AB:4", 3, []int{0}, "Only A is protected"},
		{"no route", "101 AB", 0, nil, "No route joins A and C."},
		{"a bridge", "2202 AB BC AC CD", 0, nil, "Every route from A to D uses the link C–D."},
		{"a cut site", "20002 AB BC AC CD DE CE", 0, nil, "Every route from A to E passes through C."},
	} {
		for _, method := range methods {
			result := solve(t, scenariotest.Parse(c.text), solver.Options{Method: method})
			said := strings.Join(result.Notices, " ")
			if result.Reason != nil {
				said = result.Reason.Message
			}
			if (c.design == nil) != (result.Status == solver.Infeasible) || result.Cost != c.cost ||
				!slices.Equal(result.Design(), c.design) || !strings.Contains(said, c.says) {
				t.Errorf("%s by %s: got %+v, saying %q", c.name, method, result, said)
			}
		}
	}
}

func TestAnEmptyScenarioIsSolved(t *testing.T) {
	for _, method := range methods {
		result := solve(t, &solver.Scenario{}, solver.Options{Method: method})
		if result.Status != solver.Optimal || result.Links == nil {
			t.Errorf("%s: %+v", method, result)
		}
	}
}

// bruteForce counts in hundredths.
func bruteForce(s *solver.Scenario) (cost float64, feasible bool) {
	network := topology.Of(s)
	var sunk int64
	for e, link := range s.Links {
		switch price := int64(math.Round(*link.Cost * 100)); link.Status {
		case solver.Required:
			sunk += price
		case solver.Built:
		default:
			network.Edges[e].Cost = price
		}
	}
	usable := network.Select(func(e int) bool { return s.Links[e].Status != solver.Excluded })
	optimum, feasible := proptest.Optimum(network.Part(usable).Instance)
	return float64(optimum+sunk) / 100, feasible
}

func TestResultsMatchBruteForce(t *testing.T) {
	proptest.Check(t, 1500, func(t *rapid.T) {
		s, random := scenariotest.Random(t, 8, 16), proptest.Random(t)
		if random.IntN(3) == 0 {
			for i := range s.Links {
				*s.Links[i].Cost = []float64{0, 0, 0.01, 0.07, 3, 1e9, 1e9 - 0.01}[random.IntN(7)]
			}
		}
		want, feasible := bruteForce(s)
		for _, method := range methods {
			result := solve(t, s, solver.Options{Method: method})
			if !feasible && result.Status == solver.Infeasible {
				continue
			}
			if !feasible || result.Status != solver.Optimal || result.Cost != want || result.Bound != want {
				t.Fatalf("by %s: %+v, want %v (feasible %v)", method, result, want, feasible)
			}
			requireNoNeedlessLink(t, s, result.Design())
		}
	})
}

func requireNoNeedlessLink(t *rapid.T, s *solver.Scenario, design []int) {
	for at, i := range design {
		reason, _ := solver.Check(s, slices.Delete(slices.Clone(design), at, at+1))
		if reason == nil && s.Links[i].Status == "" {
			t.Fatalf("the design %v does not need link %d", design, i)
		}
	}
}

func TestBothMethodsAgreeOnEveryFamily(t *testing.T) {
	for _, family := range generate.Families() {
		for seed, sites := range []int{4, 5, 7, 26, 40} {
			s := generated(t, family, sites+100*strings.Count(family, "access"), uint64(seed))
			s.Connectivity = modes[seed%2]
			auto := solve(t, s, solver.Options{})
			searched := solve(t, s, solver.Options{Method: solver.BranchAndCut})
			if auto.Status != solver.Optimal || searched.Status != solver.Optimal || auto.Cost != searched.Cost {
				t.Errorf("%s: %s at %v, but by search %s at %v",
					s.Name, auto.Status, auto.Cost, searched.Status, searched.Cost)
			}
			if again := solve(t, s, solver.Options{}); !slices.Equal(again.Design(), auto.Design()) {
				t.Errorf("%s: two solves gave two designs", s.Name)
			}
		}
	}
}

func TestLongChainsNeedNoDeepStack(t *testing.T) {
	for _, family := range []string{"ring", "ladder"} {
		result := solve(t, generated(t, family, 60_000, 1), solver.Options{})
		if result.Method != solver.SeriesParallel {
			t.Errorf("%s: solved by %s", family, result.Method)
		}
	}
}

func TestCostsAreDecimals(t *testing.T) {
	for _, c := range []struct {
		a, b, total float64
		notice      string
	}{
		{0.1, 0.2, 0.3, ""},
		{1.0 / 3, 1, 1.333333, "rounded to 6 decimals"},
		{4e15, 0.25, 4e15, "rounded to whole numbers"},
	} {
		s := scenariotest.Parse("111 AB BC")
		s.Links[0].Cost, s.Links[1].Cost = &c.a, &c.b
		result := solve(t, s, solver.Options{})
		said := strings.Join(result.Notices, "")
		if result.Cost != c.total || !strings.Contains(said, c.notice) || c.notice == "" && said != "" {
			t.Errorf("%v + %v = %v, saying %q", c.a, c.b, result.Cost, said)
		}
	}
}

func TestWhatCannotBeSolvedIsAnError(t *testing.T) {
	missing, huge := scenariotest.Parse("111 AB BC AC"), scenariotest.Parse("11 AB")
	missing.Links[1].Cost = nil
	missing.Links[2].Cost = nil
	huge.Links[0].Cost = new(1e16)
	for want, s := range map[string]*solver.Scenario{
		"links[1]: the link B–C and 1 other have no cost": missing,
		"add up to more than":                             huge,
	} {
		var fault *solver.InputError
		_, err := solver.Solve(t.Context(), s, solver.Options{})
		if !errors.As(err, &fault) || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
	k4 := scenariotest.Parse("1111 AB AC AD BC BD CD")
	_, err := solver.Solve(t.Context(), k4, solver.Options{Method: solver.SeriesParallel})
	if !errors.Is(err, solver.ErrNotSeriesParallel) {
		t.Errorf("error %v for K4", err)
	}
}

func TestASavedDesignIsKeptUnlessBeaten(t *testing.T) {
	for _, c := range []struct {
		saved, want []int
		notice      string
	}{
		{[]int{1}, []int{1}, ""},
		{[]int{2}, []int{0}, "3 cheaper than the saved one"},
		{[]int{}, []int{0}, "does not meet the requirements"},
		{[]int{7}, []int{0}, "does not meet the requirements"},
	} {
		s := scenariotest.Parse("11 AB:2 AB:2 AB:5")
		s.Design = c.saved
		result := solve(t, s, solver.Options{})
		said := strings.Join(result.Notices, "")
		if !slices.Equal(result.Design(), c.want) || !strings.Contains(said, c.notice) {
			t.Errorf("saved %v: got %v, saying %q", c.saved, result.Design(), said)
		}
	}
}

func TestAStoppedSearchReturnsItsBestDesign(t *testing.T) {
	s := generated(t, "geometric", 1500, 1)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var seen []*solver.Result
	result, err := solver.Solve(ctx, s, solver.Options{Progress: func(p solver.Progress) {
		if p.Best != nil {
			seen = append(seen, p.Best)
			if p.Best.Bound > 0 {
				cancel()
			}
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range append(seen, solve(t, s, solver.Options{TimeLimit: time.Nanosecond})) {
		reason, _ := solver.Check(s, r.Design())
		if reason != nil || r.Status != solver.Feasible || r.Bound > result.Cost {
			t.Fatalf("%s at %v with bound %v: %v", r.Status, r.Cost, r.Bound, reason)
		}
	}
	last := seen[len(seen)-1]
	if result.Status != solver.Feasible || result.Cost > last.Cost || result.Bound < last.Bound {
		t.Errorf("ended %s at %v with bound %v, after %v with bound %v",
			result.Status, result.Cost, result.Bound, last.Cost, last.Bound)
	}
	if _, err := solver.Solve(ctx, s, solver.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v once cancelled", err)
	}
}
