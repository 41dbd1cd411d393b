package files

import (
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/solver/plan"
)

// rangesOf returns the extremes of the links' costs and lengths. A length that is only estimated does not count.
func rangesOf(s *solver.Scenario) map[string]format.Extremes {
	var costs, lengths []float64
	for i, length := range plan.Lengths(s) {
		if cost := s.Links[i].Cost; cost != nil {
			costs = append(costs, *cost)
		}
		if !length.Estimated {
			lengths = append(lengths, length.Km)
		}
	}
	ranges := map[string]format.Extremes{}
	if costs != nil {
		ranges["cost"] = format.Extremes{Least: slices.Min(costs), Most: slices.Max(costs), Unit: s.Currency}
	}
	if lengths != nil {
		ranges["length"] = format.Extremes{Least: slices.Min(lengths), Most: slices.Max(lengths), Unit: "km"}
	}
	return ranges
}
