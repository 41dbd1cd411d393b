package questions

import (
	"time"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

// timePerPrice ends a search for one figure, which then shows as a range.
const timePerPrice = 5 * time.Second

// priced is the answer on the page, which prices are differences from.
type priced struct {
	Design []int         `json:"design"`
	Best   solver.Result `json:"best" ts:"partial"` // without its links
}

// pricer leaves the time under limits or a goal to the analysis, which shares it out so that a sweep ends.
func (p priced) pricer(s *solver.Scenario) (*analysis.Pricer, error) {
	for _, link := range p.Design {
		p.Best.Links = append(p.Best.Links, solver.ChosenLink{Index: link})
	}
	var options solver.Options
	if s.Limits == (solver.Limits{}) && !s.Goal.ChoosesSites() {
		options.TimeLimit = timePerPrice
	}
	return analysis.NewPricerFrom(s, &p.Best, options)
}

type pricesParams struct {
	Base  priced   `json:"base"`
	Sites []string `json:"sites"` // none for all
	Tiers bool     `json:"tiers,omitempty"`
}

type pricesProgress struct {
	Count  *int                `json:"count,omitempty"`  // of the prices of all sites
	Caveat *string             `json:"caveat,omitempty"` // what a goal means for them
	Tiers  *analysis.Tiers     `json:"tiers,omitempty"`
	Price  *analysis.SitePrice `json:"price,omitempty"`
}

// prices reports the three grades if asked, and then each site's price as it is found.
func prices(c *service.Call, p pricesParams, report func(pricesProgress)) (service.None, error) {
	var done service.None
	pricer, err := p.Base.pricer(c.Scenario)
	if err != nil {
		return done, err
	}
	report(pricesProgress{Count: new(pricer.Count())})
	if caveat := pricer.Caveat(); caveat != "" {
		report(pricesProgress{Caveat: &caveat})
	}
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
	Base priced `json:"base"`
	Link int    `json:"link"`
}

func linkPrice(c *service.Call, p linkPriceParams) (*analysis.LinkPrice, error) {
	pricer, err := p.Base.pricer(c.Scenario)
	if err != nil {
		return nil, err
	}
	return pricer.Link(c.Context, p.Link)
}
