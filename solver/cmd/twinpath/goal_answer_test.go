package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/generate"
)

// hamlets is a line from the hub. Far is worth most, and lies beyond Near.
const hamlets = `{"version":2,"currency":"EUR","valueUnit":"people","hubs":["Hub"],"nodes":[{"id":"Hub","cost":5},` +
	`{"id":"Near","require":0,"value":30,"cost":1},{"id":"Far","require":0,"value":70}],` +
	`"links":[{"source":"Hub","target":"Near","cost":10},{"source":"Near","target":"Far","cost":100}]}`

const unrooted = "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 4\nEND\nSECTION Terminals\nTerminals 1\nTP 2 7\nEND\nEOF\n"

func TestAnswersUnderAGoal(t *testing.T) {
	design := filepath.Join(t.TempDir(), "design.csv")
	if err := os.WriteFile(design, []byte("from,to\nHub,Near"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args, input string
		status      int
		says        []string
	}{
		{"solve - --budget 20", hamlets, 0, []string{
			"1 site with 70 people is left out: Far.", "Cost    16 EUR: links 10, sites 6",
			"Value   30 of 100 people (30%)",
			"Budget  20 EUR: kept, with 4 to spare", "Proved  No design within the budget serves more, and none",
			"Cost 16 EUR for 30 people (30%), proved optimal",
		}},
		{"solve - --coverage 31%", hamlets, 0, []string{
			"Coverage  31: reached, with 69 to spare", "Serves 100 people (100%). Cost 116 EUR, proved optimal",
		}},
		{"solve - --coverage 30.5%", hamlets, 0, []string{"Coverage  31: reached, with 69 to spare"}},
		{"solve - --coverage 100.5", hamlets, 3, []string{"than the 101 asked for"}},
		{"solve - --profit", hamlets, 0, []string{"Profit  14 EUR", "(30%). Profit 14 EUR, proved optimal"}},
		{"solve - --profit --json", hamlets, 0, []string{
			`{"status":"optimal","cost":16,"method"`, `"goalBound":14`, `"leftOut":{"sites":["Far"]`, `"percent":30`,
		}},
		{"solve - --coverage 30 --json", hamlets, 0, []string{`"cost":16,"bound":16,`}},
		{"solve - --budget 4", hamlets, 3, []string{"No design is within the budget.", "--budget 5"}},
		{"solve - --coverage 101", hamlets, 3, []string{"No design reaches the coverage.", "--coverage 100"}},
		{"solve - --budget 200 --require 1", hamlets, 0, []string{"nothing to choose. --require 0"}},
		{"solve -", strings.Replace(hamlets, `"hubs":["Hub"],`, "", 1), 1, []string{"nodes[1].value", "(--hubs SITE)"}},
		{"curve -", strings.Replace(hamlets, `"hubs":["Hub"],`, "", 1), 1, []string{"needs --hubs SITE"}},
		{"curve - --require 1", hamlets, 0, []string{"--require 0 makes them optional"}},
		{"check - " + design + " --budget 15", hamlets, 3, []string{"Not valid.", "15 EUR: 1 over", "left out: Far"}},
		{"check - " + design + " --coverage 30", hamlets, 0, []string{"Valid.", "30: reached", "30 of 100 people"}},
		{"solve -", unrooted, 1, []string{"has no root", "--hubs N"}},
		{"solve - --hubs 1", unrooted, 0, []string{"7 less the profit", "Profit 3, proved optimal"}},
		{"solve - --hubs 1 --budget 3", unrooted, 0, []string{"Cost 0 for a value of 0 (0%)"}},
		{"convert - -o -", unrooted, 0, []string{`"value":7`}},
	} {
		status, out, messages := twinpath(t.Context(), c.args, c.input)
		for _, part := range c.says {
			if status != c.status || !strings.Contains(out+messages, part) {
				t.Errorf("%s: status %d, want %d and %s:\n%s%s", c.args, status, c.status, part, messages, out)
				break
			}
		}
	}
}

func TestANewSiteIsNotLeftWithoutItsValueUnsaid(t *testing.T) {
	more := filepath.Join(t.TempDir(), "more.csv")
	if err := os.WriteFile(more, []byte("name,lat,lon,homes,floors\nC,53.3,-6.3,70,2"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, saved, _ := twinpath(t.Context(), "convert - -o - --hubs A --column sites.value=homes",
		"name,lat,lon,floors,homes\nA,53.1,-6.1,1,1\nB,53.2,-6.2,3,20")
	const notice = "“homes” is only data for 1 new site, with no value."
	for flags, want := range map[string]bool{"": true, "--column sites.value=homes": false} {
		status, _, messages := twinpath(t.Context(), "convert - -o - --update "+more+" "+flags, saved)
		if status != 0 || strings.Contains(messages, notice) != want || strings.Contains(messages, "“floors” is only") {
			t.Errorf("with %q: status %d\n%s", flags, status, messages)
		}
	}
}

func TestOneBlankLinePartsTheSectionsOfAnAnswer(t *testing.T) {
	_, out, _ := twinpath(t.Context(), "solve - --coverage 100% --phases 20", hamlets)
	if strings.Contains(out, "\n\n\n") || !strings.Contains(out, "\n\nPhase ") || !strings.Contains(out, "\n\nCost  ") {
		t.Error(out)
	}
}

func TestABatchPlacesABadValueInItsOwnLine(t *testing.T) {
	path := filepath.Join(t.TempDir(), "batch.jsonl")
	if err := os.WriteFile(path, []byte(hamlets+"\n"+strings.Replace(hamlets, "70", "-1", 1)), 0o600); err != nil {
		t.Fatal(err)
	}
	if status, out, _ := twinpath(t.Context(), "solve "+path, ""); status != 1 ||
		!strings.Contains(out, "\nline 2: column 176: nodes[2].value: must be") {
		t.Errorf("status %d: %s", status, out)
	}
}

func TestABatchHasNoBoundBesideAGoalBound(t *testing.T) {
	path := filepath.Join(t.TempDir(), "batch.jsonl")
	if err := os.WriteFile(path, []byte(hamlets+"\n"+hamlets), 0o600); err != nil {
		t.Fatal(err)
	}
	_, out, _ := twinpath(t.Context(), "solve --json --budget 20 "+path, "")
	if strings.Count(out, `"goalBound":30`) != 2 || strings.Contains(out, `"bound"`) {
		t.Error(out)
	}
}

func TestAStoppedSearchUnderAGoalSaysWhatIsProved(t *testing.T) {
	s := &solver.Scenario{Currency: "EUR", Nodes: []solver.Node{{Value: 200}}}
	for _, c := range []struct {
		goal                     solver.GoalKind
		most                     float64
		summary, proof, progress string
	}{
		{
			solver.Budget, 100,
			"Cost 40 EUR for a value of 90 (45%), at most 10% below the most value, which is at most 100 (",
			"serves more than a value of 100.", " value 90, at most 100 ",
		},
		{
			solver.Budget, 90, "(45%), the most value is proved, but not its least cost (",
			"One may serve as much for less.", " value 90 is the most, cost 40 EUR ",
		},
		{
			solver.Profit, 100, "Profit 50 EUR, at most 50% below the most profit, which is at most 100 EUR (",
			"more profit than 100 EUR.", " profit 50 EUR, at most 100 ",
		},
	} {
		best := &solver.Result{Status: solver.Feasible, Goal: c.goal, Cost: 40, Value: new(90.0), GoalBound: &c.most}
		for got, want := range map[string]string{
			summary(s, best): c.summary, describeProof(s, best): c.proof,
			progressLine(s, solver.Progress{Best: best}): c.progress,
		} {
			if !strings.Contains(got, want) {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		}
	}
}

func TestAStopBeforeAnyDesignIsWithinTheBudget(t *testing.T) {
	s, err := generate.Scenario("geometric", 80, 1)
	if err != nil {
		t.Fatal(err)
	}
	s.Hubs, s.Nodes[1].Value = []string{s.Nodes[0].ID}, 1
	cheapest, err := solver.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s.Goal = solver.Goal{Kind: solver.Budget, Amount: cheapest.Cost}
	input, _ := s.MarshalJSON()
	for command, says := range map[string]string{
		"solve - -o -": "Nothing was written", "solve - --json": `"status":"unknown"`, "routes -": "none is ruled out",
	} {
		status, out, messages := twinpath(t.Context(), command+" --time-limit 1ns", string(input))
		if status != 4 || !strings.Contains(out+messages, says) {
			t.Errorf("%s: status %d\n%s%.300s", command, status, messages, out)
		}
	}
}
