package plan

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/twinpath/twinpath/solver"
)

// A Tariff is what a link costs if its cost follows its length: Fixed, and PerKm for each km times Detour.
type Tariff struct {
	Fixed, PerKm float64
	Detour       float64 // 1 for a drop, and for a link that states its length or has a route
	Rate         int     // the one of the pricing's rates that gave PerKm, or -1
}

// TariffOf returns the tariff of a link under a pricing.
//
// A rate matches a link that has its value in its column, whatever the case. An empty value matches a
// link without one. The columns "label" and "name" are the link's label, unless the user has one so called.
func TariffOf(pricing *solver.Pricing, link *solver.Link) Tariff {
	t := Tariff{PerKm: pricing.PerKm, Detour: 1, Rate: -1}
	isDrop := link.Kind == solver.Drop
	if !isDrop && link.Length == nil && len(link.Route) < 2 {
		t.Detour = cmp.Or(pricing.Detour, 1)
	}
	if isDrop && (pricing.DropCost != nil || pricing.DropPerKm != nil) {
		t.Fixed, t.PerKm = orZero(pricing.DropCost), orZero(pricing.DropPerKm)
		return t
	}
	for i, rate := range slices.Backward(pricing.Rates) {
		if strings.EqualFold(strings.TrimSpace(valueUnder(link, rate.Field)), strings.TrimSpace(rate.Value)) {
			t.PerKm, t.Rate = rate.PerKm, i
			break
		}
	}
	return t
}

func orZero(amount *float64) float64 {
	if amount == nil {
		return 0
	}
	return *amount
}

func valueUnder(link *solver.Link, column string) string {
	for _, field := range link.Data {
		if !strings.EqualFold(field.Name, column) {
			continue
		}
		switch jsontext.Value(field.Value).Kind() {
		case 'n':
			return ""
		case '"':
			text, _ := jsontext.AppendUnquote(nil, field.Value) // text that is no JSON matches nothing
			return string(text)
		}
		return string(field.Value)
	}
	if strings.EqualFold(column, "label") || strings.EqualFold(column, "name") {
		return link.Label
	}
	return ""
}
