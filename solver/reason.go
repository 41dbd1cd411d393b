package solver

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// Check tests a design, given as indices in s.Links, against the scenario's
// requirements. Built and required links count whether they are listed or not.
// It returns nil if the design is valid, and otherwise its weak spot. It needs no costs.
func Check(s *Scenario, design []int) (*Reason, error) {
	p, err := newProblem(s)
	if err != nil {
		return nil, err
	}
	for at, i := range design {
		if i < 0 || i >= len(s.Links) {
			return nil, inputError("", "there is no link %d", i).in("design", at)
		}
		if s.Links[i].Status == Excluded {
			return nil, inputError("", "the link %s is excluded", p.linkName(i)).in("design", at)
		}
	}
	edges, _ := p.edgesOf(design)
	return p.weakSpot(edges), nil
}

// weakSpot returns why the edges miss a requirement, or nil.
func (p *problem) weakSpot(edges []int32) *Reason {
	var inspector graph.Inspector
	spot, found := inspector.Find(&p.instance, edges)
	if !found {
		return nil
	}
	side := inspector.Side(spot, spot.B)
	if other := inspector.Side(spot, spot.A); len(other) < len(side) {
		side, spot.A, spot.B = other, spot.B, spot.A
	}
	slices.Sort(side)
	reason := &Reason{Sites: p.siteIDs(spot.A, spot.B), Links: []int{}, Side: p.siteIDs(side...)}
	a, b := p.siteName(spot.A), p.siteName(spot.B)
	switch {
	case spot.Edge != graph.None:
		link := int(p.link[spot.Edge])
		reason.Kind, reason.Links = Bridge, []int{link}
		reason.Message = fmt.Sprintf("Every route from %s to %s uses the link %s.", a, b, p.linkName(link))
	case spot.Node != graph.None:
		reason.Kind, reason.Site = CutSite, p.scenario.Nodes[spot.Node].ID
		reason.Message = fmt.Sprintf("Every route from %s to %s passes through %s.", a, b, p.siteName(spot.Node))
	default:
		reason.Kind, reason.Message = NoRoute, fmt.Sprintf("No route joins %s and %s.", a, b)
	}
	return reason
}

func (p *problem) siteIDs(nodes ...int32) []string {
	ids := make([]string, len(nodes))
	for i, v := range nodes {
		ids[i] = p.scenario.Nodes[v].ID
	}
	return ids
}
