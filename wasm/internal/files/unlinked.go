package files

import (
	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format"
)

// unlinked tells of the sites that must be served and that no link reaches. With any, there is no design.
type unlinked struct {
	Sites int      `json:"sites"`
	Gaps  []string `json:"gaps"` // the ids of the near misses that would join some of them
}

// unlinkedIn returns nil if there are none.
func unlinkedIn(found *format.Import) *unlinked {
	linked := map[string]bool{}
	for _, link := range found.Scenario.Links {
		if link.Status != solver.Excluded && link.Source != link.Target {
			linked[link.Source], linked[link.Target] = true, true
		}
	}
	u := &unlinked{}
	positions := map[[2]float64]bool{}
	served := 0
	for _, site := range found.Scenario.Nodes {
		if site.Require == solver.Optional {
			continue
		}
		served++
		if linked[site.ID] {
			continue
		}
		u.Sites++
		if site.Geo != nil {
			positions[[2]float64{site.Geo.Lon, site.Geo.Lat}] = true
		} else if site.Plane != nil {
			positions[[2]float64{site.Plane.X, site.Plane.Y}] = true
		}
	}
	if u.Sites == 0 || served < 2 {
		return nil
	}
	u.Gaps = gapsAt(positions, found.Gaps)
	return u
}

// gapsAt returns one near miss for each position that has any. A site's own gap goes before that of a line which ends
// near it.
func gapsAt(positions map[[2]float64]bool, gaps []format.Gap) []string {
	ids := []string{}
	take := func(gap format.Gap, end [2]float64) {
		if !gap.Mended && positions[end] {
			ids = append(ids, gap.ID)
			delete(positions, end)
		}
	}
	for _, gap := range gaps {
		take(gap, gap.From)
	}
	for _, gap := range gaps {
		take(gap, gap.To)
	}
	return ids
}
