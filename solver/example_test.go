package solver_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/twinpath/twinpath/solver"
)

func ExampleSolve() {
	scenario := &solver.Scenario{
		Nodes: []solver.Node{
			{ID: "exchange", Require: solver.Protected},
			{ID: "hospital", Require: solver.Protected},
			{ID: "junction", Require: solver.Optional},
			{ID: "farm", Require: solver.Connected},
		},
		Links: []solver.Link{
			{Source: "exchange", Target: "hospital", Status: solver.Built},
			{Source: "exchange", Target: "junction", Cost: new(4.0)},
			{Source: "junction", Target: "hospital", Cost: new(3.5)},
			{Source: "junction", Target: "farm", Cost: new(2.0)},
			{Source: "hospital", Target: "farm", Cost: new(6.0)},
		},
	}
	result, err := solver.Solve(context.Background(), scenario, solver.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Cost)
	for _, link := range result.Links {
		fmt.Println(link.Source, link.Target, link.Cost)
	}
	// Output:
	// optimal 9.5
	// exchange hospital 0
	// exchange junction 4
	// junction hospital 3.5
	// junction farm 2
}

func ExampleCheck() {
	scenario, _, err := solver.ParseScenario([]byte(`{
		"nodes": [{"id": "A", "require": 2}, {"id": "B", "require": 2}],
		"links": [{"source": "A", "target": "B"}, {"source": "A", "target": "B"}]}`))
	if err != nil {
		log.Fatal(err)
	}
	reason, err := solver.Check(scenario, []int{0})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reason.Message)
	// Output: Every route from A to B uses the link A–B.
}
