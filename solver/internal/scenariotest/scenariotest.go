// Package scenariotest makes small scenarios for the tests of packages that build on the solver.
package scenariotest

import (
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/proptest"
)

// Parse reads the notation of [proptest.Parse], with two additions: the word
// "edge" after the levels, and a status after a link, as in "220 edge AB:5/built BC".
func Parse(text string) *solver.Scenario {
	edgeMode := strings.Contains(text, " edge")
	words := strings.Fields(strings.Replace(text, " edge", "", 1))
	statuses := make([]string, len(words))
	for i := range words {
		words[i], statuses[i], _ = strings.Cut(words[i], "/")
	}
	s := scenarioOf(proptest.Parse(strings.Join(words, " "), !edgeMode))
	for i, status := range statuses[1:] {
		s.Links[i].Status = solver.LinkStatus(status)
	}
	return s
}

// Random draws a scenario of at most 26 sites, feasible or not, with links of every
// status, decimal costs, whole lengths, shared ducts and perhaps a hub and a self-loop.
func Random(t *rapid.T, maxSites, maxLinks int) *solver.Scenario {
	s := scenarioOf(proptest.Multigraph(t, maxSites, maxLinks))
	random := proptest.Random(t)
	special := []solver.LinkStatus{solver.Built, solver.Built, solver.Required, solver.Excluded}
	for i := range s.Links {
		link := &s.Links[i]
		link.Cost = new(float64(int64(*link.Cost)%1000) / 10)
		link.Length = new(float64(random.IntN(12)))
		if pick := random.IntN(4 * len(special)); pick < len(special) {
			link.Status = special[pick]
		}
		for range random.IntN(3) {
			link.Risks = append(link.Risks, "duct "+strconv.Itoa(random.IntN(4)))
		}
		if random.IntN(40) == 0 {
			link.Target = link.Source
		}
	}
	for i := range s.Nodes {
		s.Nodes[i].Plane = &solver.Point{X: float64(random.IntN(100)), Y: float64(random.IntN(100))}
	}
	if random.IntN(3) == 0 {
		s.Hub = s.Nodes[random.IntN(len(s.Nodes))].ID
	}
	return s
}

func scenarioOf(in *graph.Instance) *solver.Scenario {
	s := &solver.Scenario{Connectivity: solver.EdgeDisjoint}
	if in.NodeDisjoint {
		s.Connectivity = solver.NodeDisjoint
	}
	for v, level := range in.Level {
		s.Nodes = append(s.Nodes, solver.Node{ID: string(rune('A' + v)), Require: solver.Level(level)})
	}
	for _, edge := range in.Edges {
		source, target := s.Nodes[edge.U].ID, s.Nodes[edge.V].ID
		s.Links = append(s.Links, solver.Link{Source: source, Target: target, Cost: new(float64(edge.Cost))})
	}
	return s
}
