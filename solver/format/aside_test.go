package format_test

import (
	"testing"

	"github.com/twinpath/twinpath/solver/format"
)

func withPricingAside(aside string) string {
	return `{"version": 1, "kmPerUnit": 1, "pricingAside": ` + aside + `,
	"nodes": [{"id": "A", "x": 0, "y": 0}, {"id": "B", "x": 4, "y": 0}, {"id": "C", "x": 0, "y": 4}],
	"links": [{"source": "A", "target": "B"}]}`
}

func TestAPricePerKmTakesUpThePricingThatWasSetAside(t *testing.T) {
	options := format.Options{CostPerKm: new(10.0)}
	for _, c := range []struct {
		aside   string
		cost    float64
		isOther bool
	}{
		{`{"detour": 1.5, "source": "tender"}`, 60, false},
		{`{"detour": 2, "dropCost": 1, "rates": [{"field": "f", "value": "v", "perKm": 1}]}`, 80, false},
		{`{"detour": 2, "perKm": 5}`, 40, true},
		{`{"detour": 2, "rates": [null]}`, 40, true},
		{`{"detour": "2"}`, 40, true},
		{`{"note": 1}`, 40, true},
		{`"see memo"`, 40, true},
		{`null`, 40, true},
	} {
		text := withPricingAside(c.aside)
		read, err := format.Read([]format.File{{Name: "a.json", Data: []byte(text)}}, options)
		if err != nil {
			t.Fatal(err)
		}
		if s := read.Scenario; *s.Links[0].Cost != c.cost || (s.Unknown != nil) != c.isOther {
			t.Errorf("read with %s: the cost is %v, and %s is left", c.aside, *s.Links[0].Cost, s.Unknown)
		}
		updated, err := tryUpdate(scenarioOf(t, text), options, "from,to\nA,C\n")
		if err != nil {
			t.Fatal(err)
		}
		if s := updated.Scenario; *s.Links[1].Cost != c.cost || (s.Unknown != nil) != c.isOther {
			t.Errorf("updated with %s: the cost is %v, and %s is left", c.aside, *s.Links[1].Cost, s.Unknown)
		}
	}
}
