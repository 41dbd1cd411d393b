package plan

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/round"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// FollowsLength reports whether the link's cost comes from its length, known or estimated,
// and is not typed.
func FollowsLength(link solver.Link) bool {
	return link.CostFrom == solver.CostByLength || link.CostFrom == solver.CostEstimated
}

// Reprice recomputes the costs that follow length, and marks those whose length is
// an estimate. A cost is rounded to 0.01, or below 1 to three significant digits and
// at most six decimals. [TariffOf] says what each link pays.
// Without s.Pricing nothing changes.
func Reprice(s *solver.Scenario) {
	RepriceLinks(s, s.Links)
}

// RepriceLinks is [Reprice] for the given links between sites of s. They may be a
// part of s.Links, copies or new links. A few links cost one pass over the sites.
func RepriceLinks(s *solver.Scenario, links []solver.Link) {
	if s.Pricing == nil {
		return
	}
	measure := s.Ruler(links)
	for i := range links {
		if FollowsLength(links[i]) {
			priceByLength(measure, &links[i], s.Pricing)
		}
	}
}

// PriceMissing prices by length the links that have no cost, and says what it did.
// The price becomes the scenario's own, unless other links already follow another;
// then the measured costs count as typed, so that [Reprice] leaves them alone.
func PriceMissing(s *solver.Scenario, perKm float64) (notices []string) {
	if !slices.ContainsFunc(s.Links, func(link solver.Link) bool { return link.Cost == nil }) {
		return nil
	}
	pricing := adoptPrice(s, perKm)
	measure := s.Ruler(s.Links)
	var priced, estimated int
	var estimate float64
	for i := range s.Links {
		link := &s.Links[i]
		if link.Cost != nil {
			continue
		}
		priceByLength(measure, link, pricing)
		priced++
		if link.CostFrom == solver.CostEstimated {
			estimated++
			estimate, _ = measure(link)
		} else if perKm != s.Pricing.PerKm {
			link.CostFrom = solver.CostTyped
		}
	}
	notices = append(notices, fmt.Sprintf("Priced %s by length, at %s per km.",
		words.Count(priced, "link"), words.Number(perKm)))
	if estimated > 0 {
		notices = append(notices, fmt.Sprintf(
			"The length of %s is unknown, as a site has no real position: "+
				"estimated at %s km, and marked as an estimate.",
			words.Count(estimated, "link"), words.Number(round.Cost(estimate))))
	}
	return notices
}

// adoptPrice returns the scenario's pricing at another price per km, and makes it
// the scenario's own if no stored cost depends on the old one.
func adoptPrice(s *solver.Scenario, perKm float64) *solver.Pricing {
	s.StartPricing(perKm)
	pricing := *s.Pricing
	pricing.PerKm = perKm
	inUse := func(link solver.Link) bool { return link.Cost != nil && FollowsLength(link) }
	if !slices.ContainsFunc(s.Links, inUse) {
		s.Pricing = &pricing
	}
	return &pricing
}

func priceByLength(measure ruler, link *solver.Link, pricing *solver.Pricing) {
	km, estimated := measure(link)
	tariff := TariffOf(pricing, link)
	link.Cost = new(round.Cost(tariff.Fixed + float64(km*tariff.PerKm*tariff.Detour)))
	link.CostFrom = solver.CostByLength
	if estimated {
		link.CostFrom = solver.CostEstimated
	}
}
