package questions

import (
	"fmt"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

type tariffParams struct {
	Link int `json:"link"`
}

type tariff struct {
	Fixed      float64 `json:"fixed"`
	PerKm      float64 `json:"perKm"`
	Rate       int     `json:"rate"`       // its place among the rates, or -1
	IsForDrops bool    `json:"isForDrops"` // it is the price that drops have to themselves
}

func linkTariff(c *service.Call, p tariffParams) (tariff, error) {
	s := c.Scenario
	if p.Link < 0 || p.Link >= len(s.Links) || s.Pricing == nil {
		return tariff{}, fmt.Errorf("link %d has no tariff", p.Link)
	}
	link := &s.Links[p.Link]
	t := plan.TariffOf(s.Pricing, link)
	isForDrops := link.Kind == solver.Drop && (s.Pricing.DropCost != nil || s.Pricing.DropPerKm != nil)
	return tariff{Fixed: t.Fixed, PerKm: t.PerKm, Rate: t.Rate, IsForDrops: isForDrops}, c.Context.Err()
}
