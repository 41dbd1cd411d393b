package analysis_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/internal/proptest"
	"github.com/twinpath/twinpath/solver/internal/scenariotest"
	"github.com/twinpath/twinpath/solver/plan"
)

func TestTheBillGoesByRate(t *testing.T) {
	s := scenariotest.Town(village + "\nOld Way: 6 11/built 12/built 6/built")
	s.Pricing.Rates = []solver.Rate{{Field: "highway", Value: "service", PerKm: 300}}
	s.Pricing.DropCost = new(50.0)
	plan.Reprice(s)
	s.Links[0].Cost, s.Links[0].CostFrom = new(7.5), solver.CostTyped
	bill := must(whole(s).Bill())
	var got []string
	for _, item := range bill.Items {
		line := fmt.Sprintf("%s: %d, %v km, %v", item.Name, item.Count, *item.Km, item.Cost)
		if item.PerKm != nil {
			line += fmt.Sprint(" per km ", *item.PerKm)
		}
		if item.Each != nil {
			line += fmt.Sprint(" each ", *item.Each)
		}
		got = append(got, line)
	}
	requireLines(t, append(got, fmt.Sprint(bill.Sites, *bill.NewKm, bill.Cost)),
		"Trench, standard rate: 0, 0.5 km, 500 per km 1000",
		"Trench, highway = service: 0, 0.1 km, 30 per km 300",
		"Trench, typed costs: 0, 0.1 km, 7.5",
		"Drops: 7, 0.07 km, 350 each 50",
		"Built lines, reused: 0, 0.2 km, 0",
		"Built lines, not needed: 0, 0.3 km, 0",
		"[{Connected sites connected 7}] 0.77 887.5")
}

func TestTheBillAddsUpToTheDesignsCost(t *testing.T) {
	solved := 0
	proptest.Check(t, 500, func(t *rapid.T) {
		s := scenariotest.RandomTown(t, 8, 16)
		result := solve(s)
		if result.Status == solver.Infeasible {
			return
		}
		solved++
		bill := must(must(analysis.NewDesign(s, result.Design())).Bill())
		var held, needed []int
		var costs []float64
		for _, item := range bill.Items {
			held, costs = append(held, item.Links...), append(costs, item.Cost)
			if item.Name != "Built lines, not needed" && item.Name != "Built links, not needed" {
				needed = append(needed, item.Links...)
			}
		}
		slices.Sort(held)
		if !slices.Equal(held, result.Design()) || solver.Total(costs...) != result.Cost || bill.Cost != result.Cost {
			t.Fatalf("the bill has %v at %v = %v, and the design costs %v", held, costs, bill.Cost, result.Cost)
		}
		if verdict := must(must(analysis.NewDesign(s, needed)).Audit(nil)); !verdict.Valid {
			t.Fatalf("without the lines that are not needed: %s", verdict.Message)
		}
	})
	if solved < 100 {
		t.Errorf("only %d towns had a design", solved)
	}
}
