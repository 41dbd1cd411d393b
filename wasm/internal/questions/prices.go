package questions

import (
	"time"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

// timePerPrice ends a search for one figure, which then shows as a range.
const timePerPrice = 5 * time.Second

type pricesParams struct {
	Design []int    `json:"design"`
	Sites  []string `json:"sites"` // none for all
	Tiers  bool     `json:"tiers,omitempty"`
}

type pricesProgress struct {
	Count *int                `json:"count,omitempty"` // of the prices of all sites
	Tiers *analysis.Tiers     `json:"tiers,omitempty"`
	Price *analysis.SitePrice `json:"price,omitempty"`
}

// prices reports the three grades if asked, and then each site's price as it is found.
func prices(c *service.Call, p pricesParams, report func(pricesProgress)) (service.None, error) {
	var done service.None
	pricer, err := analysis.NewPricer(c.Context, c.Scenario, solver.Options{Start: p.Design, TimeLimit: timePerPrice})
	if err != nil {
		return done, err
	}
	report(pricesProgress{Count: new(pricer.Count())})
	if p.Tiers {
		tiers, err := pricer.Tiers(c.Context)
		if err != nil {
			return done, err
		}
		report(pricesProgress{Tiers: &tiers})
	}
	for price, err := range pricer.Sites(c.Context, p.Sites...) {
		if err != nil {
			return done, err
		}
		report(pricesProgress{Price: &price})
	}
	return done, nil
}

type linkPriceParams struct {
	Design []int `json:"design"`
	Link   int   `json:"link"`
}

func linkPrice(c *service.Call, p linkPriceParams) (*analysis.LinkPrice, error) {
	return analysis.PriceLink(c.Context, c.Scenario, p.Link, solver.Options{Start: p.Design, TimeLimit: timePerPrice})
}
