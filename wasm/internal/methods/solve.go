// Package methods holds what the editor can ask of the solver's module.
// Their types are also written out in web/src/worker/protocol.ts.
package methods

import (
	"slices"
	"time"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/plan"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

// All are the methods, by name.
var All = service.Methods{
	"parse": service.With(parse), "solve": service.With(solve), "suggest": service.With(suggest),
	"requireMax": service.With(requireMax), "fixes": service.With(fixes), "routes": service.With(routes),
	"failures": service.With(failures), "audit": service.With(audit), "prices": service.With(prices),
	"linkPrice": service.With(linkPrice), "compare": service.With(compare), "explain": service.With(explain),
}

type none struct{}

// reportInterval is how often a bound that rises is worth a repaint.
const reportInterval = 100 * time.Millisecond

func parse(c *service.Call, _ none) (any, error) {
	s, notices, err := solver.ParseScenario(c.Files[0])
	return map[string]any{"scenario": s, "notices": append([]string{}, notices...)}, err
}

// An answer is a result without the ends of its links, which the page knows.
type answer struct {
	solver.Result
	Design []int  `json:"design"`
	Spurs  []int  `json:"spurs"`
	Proof  string `json:"proof"`
	Hub    string `json:"hub"`
}

func answerOf(s *solver.Scenario, result *solver.Result) *answer {
	a := &answer{Result: *result, Design: result.Design(), Spurs: analysis.Spurs(result), Proof: analysis.Proof(s, result)}
	if a.Links = nil; len(s.Nodes) > 0 {
		a.Hub = s.Nodes[plan.Hub(s)].ID
	}
	return a
}

type linkCost struct {
	Link     int               `json:"link"`
	Cost     float64           `json:"cost"`
	CostFrom solver.CostSource `json:"costFrom"`
}

// priceByLength fills in the costs that an edit has taken away because their length
// changed. The page may have moved on and ignore them, so they last only until undo.
func priceByLength(c *service.Call) (undo func()) {
	s := c.Scenario
	var stale []solver.Link
	var costs []linkCost
	for i := range s.Links {
		if link := &s.Links[i]; link.Cost == nil && link.CostFrom != "" && link.CostFrom != solver.CostTyped && s.Pricing != nil {
			stale, costs = append(stale, *link), append(costs, linkCost{Link: i})
		}
	}
	before := slices.Clone(stale)
	if stale != nil {
		plan.RepriceLinks(s, stale)
		for n, link := range stale {
			s.Links[costs[n].Link], costs[n].Cost, costs[n].CostFrom = link, *link.Cost, link.CostFrom
		}
		c.Report(map[string]any{"costs": costs})
	}
	return func() {
		for n, link := range before {
			s.Links[costs[n].Link] = link
		}
	}
}

func solve(c *service.Call, p struct{ Start []int }) (any, error) {
	defer priceByLength(c)()
	var reported solver.Progress
	result, err := solver.Solve(c.Context, c.Scenario, solver.Options{Start: p.Start, Progress: func(now solver.Progress) {
		if now.Best != nil && (reported.Best == nil || now.Elapsed-reported.Elapsed >= reportInterval) {
			update := map[string]any{"bound": now.Best.Bound, "proof": analysis.Proof(c.Scenario, now.Best)}
			if reported.Best == nil || !slices.Equal(now.Best.Links, reported.Best.Links) {
				update["best"] = answerOf(c.Scenario, now.Best)
			}
			reported = now
			c.Report(update)
		}
		c.Breathe()
	}})
	if err != nil {
		return nil, err
	}
	return answerOf(c.Scenario, result), nil
}

func suggest(c *service.Call, p struct{ AllPairs bool }) (any, error) {
	links, err := plan.Suggest(c.Scenario, p.AllPairs)
	reply := map[string]any{"links": links}
	if !p.AllPairs {
		reply["notice"] = plan.Unplaced(c.Scenario)
	}
	return reply, err
}

func requireMax(c *service.Call, _ none) (any, error) {
	s := *c.Scenario
	s.Nodes = slices.Clone(s.Nodes)
	notice, levels := plan.RequireMax(&s), make([]solver.Level, len(s.Nodes))
	for v := range levels {
		levels[v] = s.Nodes[v].Require
	}
	return map[string]any{"levels": levels, "notice": notice}, nil
}
