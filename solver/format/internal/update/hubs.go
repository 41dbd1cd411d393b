package update

import (
	"slices"

	"github.com/twinpath/twinpath/solver/format/internal/assemble"
	"github.com/twinpath/twinpath/solver/format/internal/table"
)

// hubCells holds what a row says on whether its site is a hub, which is no field of a site.
func hubCells(row *assemble.SiteRow) []cell[bool] {
	if row.IsHub == nil {
		return nil
	}
	show := func(isHub *bool) string {
		if *isHub {
			return table.Marked
		}
		return table.Unmarked
	}
	return []cell[bool]{fieldCell(string(table.Hub), func(isHub *bool) *bool { return isHub }, *row.IsHub, show)}
}

func (u *updater) applyToHub(c claim[bool], id string) {
	isHub := u.isHub[id]
	if changed := c.apply(siteKind, &isHub); changed != nil {
		u.Changed, u.isHub[id] = append(u.Changed, changed...), isHub
	}
}

// settleHubs keeps the hubs that stay in their order.
func (u *updater) settleHubs() {
	hubs := slices.DeleteFunc(slices.Clone(u.before.Hubs), func(id string) bool { return !u.isHub[id] })
	wasHub := u.before.HubSet()
	for _, site := range u.Scenario.Nodes {
		if u.isHub[site.ID] && !wasHub[site.ID] {
			hubs = append(hubs, site.ID)
		}
	}
	u.Notices = append(u.Notices, assemble.SetHubs(u.Scenario, hubs)...)
}
