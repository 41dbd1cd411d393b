package analysis

import (
	"fmt"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/graph"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

func (d *Design) linkFix(kind FixKind, ends [2]int32, why string) Fix {
	link, length := d.priceNewLink(ends)
	what := "a link"
	if slices.ContainsFunc(d.adjacency.At(ends[0]), func(arc graph.Arc) bool { return arc.To == ends[1] }) {
		what = "a second link"
	}
	how := "at a"
	if link.CostFrom == solver.CostEstimated {
		how = "at an estimated"
	}
	if !length.Estimated {
		how = words.Km(length.Km) + " " + how
	}
	where := d.siteName(ends[0]) + "–" + d.siteName(ends[1])
	if d.isJunction[ends[0]] || d.isJunction[ends[1]] {
		where = "from " + d.siteName(ends[0]) + " to " + d.siteName(ends[1])
	}
	return Fix{Kind: kind, Link: &link, Message: fmt.Sprintf("Add %s %s, %s cost of %s.%s",
		what, where, how, words.Money(link.Cost, d.scenario.Currency), why)}
}

// priceNewLink uses the scenario's pricing. Without one it estimates, at the median
// cost per km of the other links, and at 1 per km if none has a cost.
func (d *Design) priceNewLink(ends [2]int32) (NewLink, plan.Length) {
	s := editable(d.scenario)
	s.Links = append(s.Links, solver.Link{Source: d.id(ends[0]), Target: d.id(ends[1]), CostFrom: solver.CostByLength})
	last := len(s.Links) - 1
	if s.Pricing == nil {
		s.Pricing = &solver.Pricing{PerKm: d.medianCostPerKm()}
	}
	plan.RepriceLinks(s, s.Links[last:])
	link := s.Links[last]
	if d.scenario.Pricing == nil {
		link.CostFrom = solver.CostEstimated
	}
	return NewLink{link.Source, link.Target, *link.Cost, link.CostFrom}, plan.Lengths(s)[last]
}

func (d *Design) medianCostPerKm() float64 {
	var rates []float64
	for i, length := range d.lengths() {
		if cost := d.scenario.Links[i].Cost; cost != nil && *cost > 0 && length.Km > 0 {
			rates = append(rates, min(*cost/length.Km, math.MaxFloat64))
		}
	}
	if len(rates) == 0 {
		return 1
	}
	slices.Sort(rates)
	return rates[len(rates)/2]
}
