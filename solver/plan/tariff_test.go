package plan

import (
	"testing"

	"github.com/twinpath/twinpath/solver"
)

func TestRatesAndDropPrices(t *testing.T) {
	const rates = `"perKm": 100, "detour": 2, "rates": [
		{"field": "highway", "value": "primary", "perKm": 150}, {"field": "Bridge", "value": "YES", "perKm": 400},
		{"field": "lanes", "value": "4", "perKm": 7}, {"field": "name", "value": "Mill Lane", "perKm": 9}]`
	for _, c := range []struct {
		pricing, link string
		want          float64
	}{
		{rates, `"data": {"highway": "service"}`, 600},
		{rates, `"data": {"highway": "primary"}, "length": 1`, 150},
		{rates, `"data": {"bridge": "yes ", "highway": "primary"}, "length": 1`, 400},
		{rates, `"data": {"lanes": 4}, "length": 1`, 7},
		{rates, `"label": "Mill Lane", "length": 1`, 9},
		{rates, `"label": "Mill Lane", "data": {"name": "other"}, "length": 1`, 100},
		{rates, `"kind": "drop"`, 300},
		{rates + `, "dropCost": 50`, `"kind": "drop"`, 50},
		{rates + `, "dropPerKm": 10`, `"kind": "drop"`, 30},
		{rates + `, "dropCost": 50, "dropPerKm": 10`, `"kind": "drop"`, 80},
		{rates + `, "dropCost": 50`, `"kind": "street", "length": 1`, 100},
		{`"perKm": 1, "rates": [{"field": "surface", "value": "", "perKm": 5}]`, `"data": {"surface": null}`, 15},
	} {
		s, _, err := solver.ParseScenario([]byte(`{"pricing": {` + c.pricing + `},
			"nodes": [{"id": "A", "x": 0, "y": 0}, {"id": "B", "x": 3, "y": 0}],
			"links": [{"source": "A", "target": "B", "costFrom": "length", ` + c.link + `}]}`))
		if err != nil {
			t.Fatal(err)
		}
		Reprice(s)
		if *s.Links[0].Cost != c.want {
			t.Errorf("%s costs %v, want %v", c.link, *s.Links[0].Cost, c.want)
		}
	}
}
