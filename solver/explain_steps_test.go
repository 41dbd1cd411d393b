package solver_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
)

// A lesson is an explanation, read as a student would: by its figures and the scenario alone.
type lesson struct {
	*solver.Explanation
	t        *rapid.T
	scenario *solver.Scenario
	seen     map[string]int
}

// checkLessons draws scenarios under every mix of rules, and fails if a kind of lesson was rare among them.
func checkLessons(t *testing.T, check func(lesson), kinds ...string) {
	t.Helper()
	seen := map[string]int{}
	draws := []func(*rapid.T, int, int) *solver.Scenario{
		scenariotest.Random, scenariotest.RandomWithRules, scenariotest.RandomWithMoney,
	}
	proptest.Check(t, 3000, func(t *rapid.T) {
		random := proptest.Random(t)
		s := draws[random.IntN(len(draws))](t, 8, 11)
		if random.IntN(2) == 0 {
			for i := range s.Links {
				s.Links[i].Cost = new(float64(random.IntN(3))) // for ties
			}
		}
		e, err := solver.Explain(context.Background(), s, 100)
		if err != nil {
			t.Fatal(err)
		}
		if e.SeriesParallel {
			check(lesson{Explanation: e, t: t, scenario: s, seen: seen})
		}
	})
	for _, kind := range kinds {
		if seen[kind] < 10 {
			t.Errorf("only %d of the kind %q, among %v", seen[kind], kind, seen)
		}
	}
}

func (l lesson) require(holds bool, format string, args ...any) {
	if !holds {
		l.t.Fatalf("%s\n"+format, append([]any{asJSON(l.scenario)}, args...)...)
	}
}

func (l lesson) count(kind string, is bool) {
	if is {
		l.seen[kind]++
	}
}

func (l lesson) linksOf(piece solver.Piece, state int) (links []int) {
	if piece.Step == nil {
		if piece.Takes == nil {
			return nil
		}
		return slices.Clone(piece.Links[:piece.Takes[state]])
	}
	if piece.Reversed {
		state = l.States[state].Mirror
	}
	step := l.Steps[*piece.Step]
	for n, operand := range step.Cases[state].States {
		if operand >= 0 {
			links = append(links, l.linksOf(step.Pieces[n], operand)...)
		}
	}
	return links
}

// cost counts the links with a status, which are the candidates if it is empty.
func (l lesson) cost(links []int, statuses ...solver.LinkStatus) (sum float64) {
	for _, i := range links {
		if link := l.scenario.Links[i]; link.Status == "" || slices.Contains(statuses, link.Status) {
			sum = solver.Total(sum, *link.Cost)
		}
	}
	return sum
}

func sumOf(step solver.Step, c solver.Case) *float64 {
	var parts []float64
	for n, operand := range c.States {
		if operand < 0 {
			continue
		}
		if step.Pieces[n].Values[operand] == nil {
			return nil
		}
		parts = append(parts, *step.Pieces[n].Values[operand])
	}
	return new(solver.Total(parts...))
}

func same(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }

func TestEveryCaseShownAddsUpAndTheLeastWins(t *testing.T) {
	checkLessons(t, func(l lesson) {
		l.count("hub", len(l.Recurrences) > 1)
		for n, step := range l.Steps {
			least := make([]*float64, len(l.States))
			for at, line := range l.Recurrences[step.Recurrence] {
				trial, won := step.Trials[at], step.Cases[line.Makes]
				isWinner := won != nil && *won == line.Case
				l.require(!isWinner || same(trial.Sum, step.Merged.Values[line.Makes]), "step %d: %v won", n, line)
				if trial.Obstacle != nil {
					l.count("ruled out", true)
					l.require(trial.Sum == nil && step.Obstacles[*trial.Obstacle] != "", "step %d: %v", n, line)
					continue
				}
				l.require(same(trial.Sum, sumOf(step, line.Case)), "step %d: %v is added wrongly", n, line)
				l.count("infinite", trial.Sum == nil)
				if trial.Sum != nil && (least[line.Makes] == nil || *trial.Sum < *least[line.Makes]) {
					least[line.Makes] = trial.Sum
				}
			}
			l.require(slices.EqualFunc(least, step.Merged.Values, same), "step %d: a state is not its least case", n)
		}
	}, "hub", "ruled out", "infinite")
}

func TestEachStatesLinksCostItsFigure(t *testing.T) {
	checkLessons(t, func(l lesson) {
		var pieces []solver.Piece
		for _, step := range l.Steps {
			pieces = append(append(pieces, step.Merged), step.Pieces[:]...)
		}
		for _, ending := range l.Endings {
			pieces = append(pieces, ending.Piece)
		}
		for _, piece := range pieces {
			l.count("reversed", piece.Reversed)
			l.count("parallel", len(piece.Links) == 2)
			l.count("pendant", piece.Step == nil && len(piece.Links) == 0)
			for state, value := range piece.Values {
				if value != nil {
					links := l.linksOf(piece, state)
					l.require(l.cost(links) == *value, "%v in state %d has %v for %v", piece.Ends, state, links, *value)
				}
			}
		}
	}, "reversed", "parallel", "pendant")
}

// requireEndsOn follows the running total through the traceback and the account.
func (l lesson) requireEndsOn(result *solver.Result) {
	var links []int
	for _, choice := range l.Traceback {
		links = append(links, choice.Bought...)
		l.require(choice.Total == l.cost(links), "the traceback has %v for %v", links, choice.Total)
	}
	links = slices.DeleteFunc(links, func(i int) bool { return l.scenario.Links[i].Status != "" })
	slices.Sort(links)
	l.require(slices.Equal(links, l.Account[0].Links), "the traceback has %v, not %v", links, l.Account[0])
	links = nil
	total := 0.0
	for _, entry := range l.Account {
		l.count(entry.Name, true)
		cost := solver.Total(l.cost(entry.Links, solver.Required), -l.cost(entry.Dropped))
		for _, v := range entry.Sites {
			cost = solver.Total(cost, l.scenario.Nodes[v].Cost)
		}
		total = solver.Total(total, cost)
		l.require(entry.Cost == cost && entry.Total == total, "%+v, want %v and %v", entry, cost, total)
		links = append(links, entry.Links...)
		links = slices.DeleteFunc(links, func(i int) bool { return slices.Contains(entry.Dropped, i) })
		isLeftOut := l.scenario.Ducts == solver.AvoidDucts || l.scenario.Limits != solver.Limits{}
		l.require(entry.Name != "Changes by the search" || isLeftOut, "the steps miss the answer: %+v", entry)
	}
	slices.Sort(links)
	l.require(total == result.Cost, "the steps end at %v, not %v", total, result.Cost)
	l.require(slices.Equal(links, result.Design()) && slices.Equal(links, l.Design),
		"the steps end on %v and %v, not %v", links, l.Design, result.Design())
}

func TestTheStepsEndOnTheResult(t *testing.T) {
	checkLessons(t, func(l lesson) {
		if result := solve(l.t, l.scenario, solver.Options{}); result.HasDesign() {
			l.requireEndsOn(result)
			l.count("blocks", len(l.Endings) > 1)
			l.count("hubs", len(l.scenario.Hubs) > 1)
			l.count("goal", l.scenario.Goal.ChoosesSites())
			l.count(string(l.scenario.Connectivity), true)
		}
	}, "Bridges", "Required links", "Built links", "Sites", "Changes by the search", "blocks", "hubs", "goal",
		"node", "edge")
}

func TestTheStepsEndOnWhicheverOptimumIsShown(t *testing.T) {
	checkLessons(t, func(l lesson) {
		// Another order of the links leads the solver to another optimum, as an earlier edit can.
		turned := *l.scenario
		turned.Links = slices.Clone(turned.Links)
		slices.Reverse(turned.Links)
		other := solve(l.t, &turned, solver.Options{})
		if !other.HasDesign() {
			return
		}
		start := []int{}
		for _, i := range other.Design() {
			start = append(start, len(turned.Links)-1-i)
		}
		result := solve(l.t, l.scenario, solver.Options{Start: start})
		l.count("another", !slices.Equal(result.Design(), l.Design))
		var err error
		l.Explanation, err = solver.ExplainDesign(context.Background(), l.scenario, result.Design(), 100)
		l.require(err == nil, "%v", err)
		l.requireEndsOn(result)
	}, "another")
}

func TestALastStateThatIsTooCheapNamesASiteThatItFails(t *testing.T) {
	checkLessons(t, func(l lesson) {
		for _, ending := range l.Endings {
			for _, verdict := range ending.Verdicts {
				value := ending.Values[verdict.State]
				isTooCheap := value != nil && (ending.Best == nil || *value < *ending.Values[*ending.Best])
				l.require(!isTooCheap || verdict.Unserved != nil, "%+v costs less than the best", verdict)
				if value != nil && l.scenario.Unavoidable == "" && l.scenario.Goal.Kind == "" {
					l.requireTrue(ending, verdict)
				}
			}
		}
	}, "valid", "cut off", "link")
}

// requireTrue holds a verdict on the whole network against the referee.
func (l lesson) requireTrue(ending solver.Ending, verdict solver.StateVerdict) {
	if strings.Contains(strings.Join(l.Notes, ""), "one block after another") {
		return
	}
	s := *l.scenario
	s.Ducts, s.Limits = "", solver.Limits{}
	links, referee := l.linksOf(ending.Piece, verdict.State), scenariotest.NewReferee(&s)
	for i, link := range s.Links {
		if link.Status == solver.Built || link.Status == solver.Required {
			links = append(links, i)
		}
	}
	links = slices.Compact(slices.Sorted(slices.Values(links)))
	l.require(referee.Valid(links) == (verdict.Unserved == nil), "%+v, of %v", verdict, links)
	l.count("valid", verdict.Valid)
	if verdict.Unserved == nil {
		return
	}
	site, failure := s.Nodes[*verdict.Unserved], solver.Failure{}
	if verdict.Failure != nil {
		failure = *verdict.Failure
		l.require(site.Require == solver.Protected, "%+v names a site that is not protected", verdict)
	}
	l.count("cut off", verdict.Failure == nil)
	l.count("link", failure.Link != nil)
	other := strings.TrimSuffix(verdict.Reason[strings.LastIndex(verdict.Reason, " ")+1:], ".")
	sources := []string{other}
	if other == "backbone" {
		sources = s.Hubs
	}
	l.require(strings.Contains(verdict.Reason, "So "+site.ID+" would") &&
		len(referee.Joined(links, failure, sources, []string{site.ID})) == 0, "%+v, of %v", verdict, links)
}

func TestALastStateCanFailAtASiteOrAHub(t *testing.T) {
	betweenHubs := scenariotest.Parse("00200 AD/built AD/built BE DC/built DC/built EC")
	betweenHubs.Hubs, betweenHubs.Unavoidable = []string{"A", "B"}, solver.AcceptRisks
	for want, s := range map[string]*solver.Scenario{
		"losing A parts it from B.":            scenariotest.Parse("022 AB/built AB/built AC/built AC/built BC:5"),
		"losing A parts it from the backbone.": betweenHubs,
	} {
		e, err := solver.Explain(t.Context(), s, 100)
		says := func(v solver.StateVerdict) bool { return strings.HasSuffix(v.Reason, want) && v.Failure.Site == "A" }
		if err != nil || !slices.ContainsFunc(e.Endings[0].Verdicts, says) {
			t.Errorf("no %q in %+v (%v)", want, e.Endings, err)
		}
	}
}

func TestFreeLinksOfTheAnswerAreAddedAtTheEnd(t *testing.T) {
	e, err := solver.ExplainDesign(t.Context(), scenariotest.Parse("110 AB:2 AB:0 AB:0 AB:0"), []int{1, 2, 3}, 100)
	if err != nil || e.Account[1].Name != "Free links" || !slices.Equal(e.Design, []int{1, 2, 3}) {
		t.Errorf("%+v, %v", e, err)
	}
}

func TestTheAccountIsWholeWhereTheStepsAreCutShort(t *testing.T) {
	e, err := solver.Explain(t.Context(), scenariotest.Parse("22222 AB BC CD DE EA"), 1)
	if err != nil || len(e.Steps) != 1 || e.Traceback != nil || e.Account[0].Total != 5 || len(e.Design) != 5 {
		t.Errorf("%+v, %v", e, err)
	}
}

func TestAMeshThatNoDesignPassesDoesNotStopTheSteps(t *testing.T) {
	e, err := solver.Explain(t.Context(), scenariotest.Parse("222000 AB BC CA CD CE CF DE DF EF"), 100)
	if err != nil || !e.SeriesParallel || e.StepCount != 1 || !slices.Equal(e.Design, []int{0, 1, 2}) {
		t.Errorf("%+v, %v", e, err)
	}
}

func TestOnlyAValidDesignIsExplained(t *testing.T) {
	s := scenariotest.Parse("222 AB BC CA")
	for cause, design := range map[string][]int{"there is no link 7": {7}, "uses the link": {0, 1}} {
		if _, err := solver.ExplainDesign(t.Context(), s, design, 100); err == nil ||
			!strings.Contains(err.Error(), cause) {
			t.Errorf("%v: %v", design, err)
		}
	}
}
