package report

import (
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/solver/format"
)

const mostRings = 60

// ringTable has a row for each ring, with the number and the colour that it has on the map.
func (c *contents) ringTable() (t table, introduction string) {
	rings, colours := first(c.overview.Rings, mostRings), format.RingColours(c.Scenario, c.overview.Rings)
	var km decimals
	for i := range rings {
		km = km.toShowKm(rings[i].Km)
	}
	t.header = []string{"Ring", "Sites", "km"}
	for i, ring := range rings {
		length := analysis.Work{Km: ring.Km, Estimated: ring.Estimated}
		cells := []string{number(len(ring.Sites)), km.writeKm(length)}
		r := row{name: ring.Name, detail: path(ring.Sites, c.nameOf), cells: cells}
		if colours != nil {
			r.number, r.colour = i+1, colours[i]
		}
		t.rows = append(t.rows, r)
	}
	if len(c.Hubs) > 1 {
		introduction = "The backbone closes a ring that runs from hub to hub. "
	}
	if slices.ContainsFunc(rings, func(ring analysis.Ring) bool { return ring.Tier > 0 }) {
		introduction += "A ring that hangs on others has only its own km. "
	}
	if len(rings) > 1 {
		introduction += "A site where rings meet counts in each. "
	}
	if all := len(c.overview.Rings); all > len(rings) {
		introduction += fmt.Sprintf("Of %s rings, the first %d are listed.", number(all), len(rings))
	}
	return t.withoutEmptyColumns(), introduction
}
