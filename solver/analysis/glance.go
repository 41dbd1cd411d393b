package analysis

import (
	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/round"
	"github.com/twinpath/twinpath/solver/plan"
)

// A Glance is what a headline says of a design, beside its cost.
type Glance struct {
	NewKm *float64 `json:"newKm,omitempty"` // nil if no link is new, or the length of one is unknown
	Sites int      `json:"sites,omitempty"` // those that must be served; counted only in a street scenario
}

// GlanceAt sums up a result that has a design. It measures only the new links, as it follows every edit.
func GlanceAt(s *solver.Scenario, result *solver.Result) (glance Glance) {
	for v := 0; s.Drops != nil && v < len(s.Nodes); v++ {
		if s.Nodes[v].Require > solver.Optional {
			glance.Sites++
		}
	}
	added := make([]int, 0, len(result.Links))
	for _, link := range result.Links {
		if s.Links[link.Index].Status != solver.Built {
			added = append(added, link.Index)
		}
	}
	if km, known := plan.KmOf(s, added); known && km > 0 {
		glance.NewKm = new(round.Km(km))
	}
	return glance
}
