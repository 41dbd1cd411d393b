package format_test

import (
	"errors"
	"testing"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

func TestRatesAskForThePriceOfTheOtherLinks(t *testing.T) {
	rate := func(value string) solver.Rate { return solver.Rate{Field: "highway", Value: value, PerKm: 1000} }
	for _, options := range []format.Options{{Rates: []solver.Rate{rate("primary")}}, {DropCost: new(7.0)}} {
		_, err := format.Read(block(), options)
		if fault, ok := errors.AsType[*format.Error](err); !ok || fault.Ask != "costPerKm" {
			t.Errorf("error %v", err)
		}
		options.Draft = true
		draft := imported(t, options, block()...)
		requireNotice(t, draft, "so a price per km is needed")
		if s := draft.Scenario; s.Pricing == nil || s.Drops == nil || draft.MissingCost == nil {
			t.Fatalf("the draft has lost its settings: %+v", s)
		}
		for _, link := range draft.Scenario.Links {
			isCovered := options.Rates != nil && link.Label == "High Street" ||
				options.DropCost != nil && link.Kind == solver.Drop
			if isCovered != (link.Cost != nil) {
				t.Errorf("the cost of %+v", link)
			}
		}
	}
	rates := []solver.Rate{rate("primary"), rate("residential"), rate("service")}
	all := format.Options{Rates: rates, DropCost: new(7.0)}
	requireCost(t, imported(t, all, block()...), 421)
}

func TestTheCostOfStreetsIsReadOnlyIfItIsMapped(t *testing.T) {
	for _, header := range []string{"cost", "Cost (EUR)", "trench_cost", "price"} {
		streets := layer("streets", header+",wkt\n2000,\"LINESTRING (1000 1000, 1400 1000)\"\n")
		found := byTheMetre(t, format.Options{}, block()[0], streets)
		requireCost(t, found, 200+290)
		requireNotice(t, found, `map it to their cost in the preview, or with --column "cost=`+header+`"`)
		mapped := format.Options{Columns: map[string]string{"cost": header}}
		requireCost(t, byTheMetre(t, mapped, block()[0], streets), 1000+290)
	}
}
