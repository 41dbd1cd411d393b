package methods

import (
	"cmp"
	"time"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

const (
	// mostRows is how many routes and weak spots a panel lists.
	mostRows = 200
	// mostSteps is how many steps of the algorithm are recorded.
	mostSteps = 2000
	// timePerPrice ends a search for one figure, which then shows as a range.
	timePerPrice = 5 * time.Second
)

func fixes(c *service.Call, _ none) (any, error) {
	_, found, err := analysis.Fixes(c.Scenario)
	return append([]analysis.Fix{}, found...), err
}

type routesParams struct {
	Design []int
	Sites  []string // none, one or two
}

func routes(c *service.Call, p routesParams) (any, error) {
	design, err := analysis.NewDesign(c.Scenario, p.Design)
	if err != nil {
		return nil, err
	}
	reply := map[string]any{}
	if ends := append([]string{design.Hub()}, p.Sites...); len(p.Sites) > 0 && ends[len(ends)-2] != ends[len(ends)-1] {
		if reply["selected"], err = design.Routes(ends[len(ends)-2], ends[len(ends)-1]); err != nil {
			return nil, err
		}
	}
	reply["longest"], err = design.ProtectedRoutes(c.Context, mostRows/20)
	return reply, err
}

type failuresParams struct {
	Design []int // nil for the built links
	Sites  []string
	Links  []int
}

func failures(c *service.Call, p failuresParams) (any, error) {
	if p.Design == nil {
		p.Design = analysis.Built(c.Scenario)
	}
	design, err := analysis.NewDesign(c.Scenario, p.Design)
	if err != nil {
		return nil, err
	}
	outage, errOutage := design.Fail(p.Sites, p.Links)
	weak, err := design.Weaknesses(c.Context)
	if err = cmp.Or(errOutage, err); err != nil {
		return nil, err
	}
	count := len(weak.SinglePoints)
	weak.SinglePoints = weak.SinglePoints[:min(count, mostRows)]
	return map[string]any{"outage": outage, "weak": weak, "count": count, "caveat": analysis.DuctCaveat}, nil
}

type auditParams struct {
	Design []int
	Best   *solver.Result
}

func audit(c *service.Call, p auditParams) (any, error) {
	design, err := analysis.NewDesign(c.Scenario, analysis.WithGiven(c.Scenario, p.Design))
	if err != nil {
		return nil, err
	}
	return design.Audit(p.Best)
}

type pricesParams struct {
	Design []int
	Sites  []string
	Tiers  bool
	Link   int
}

func (p pricesParams) options(c *service.Call) solver.Options {
	return solver.Options{Start: p.Design, TimeLimit: timePerPrice, Progress: func(solver.Progress) { c.Breathe() }}
}

// prices reports the three grades if asked, and then each site's price as it is found.
func prices(c *service.Call, p pricesParams) (any, error) {
	pricer, err := analysis.NewPricer(c.Context, c.Scenario, p.options(c))
	if err != nil {
		return nil, err
	}
	c.Report(map[string]any{"count": pricer.Count()})
	if p.Tiers {
		tiers, err := pricer.Tiers(c.Context)
		if err != nil {
			return nil, err
		}
		c.Report(map[string]any{"tiers": tiers})
	}
	for price, err := range pricer.Sites(c.Context, p.Sites...) {
		if err != nil {
			return nil, err
		}
		c.Report(map[string]any{"price": price})
	}
	return true, nil
}

func linkPrice(c *service.Call, p pricesParams) (any, error) {
	return analysis.PriceLink(c.Context, c.Scenario, p.Link, p.options(c))
}

type compareParams struct {
	Baseline solver.Scenario // with its design
	Design   []int
}

func compare(c *service.Call, p compareParams) (any, error) {
	baseline, errBaseline := analysis.NewDesign(&p.Baseline, p.Baseline.Design)
	design, err := analysis.NewDesign(c.Scenario, p.Design)
	if err = cmp.Or(errBaseline, err); err != nil {
		return nil, err
	}
	return analysis.Compare(baseline, design)
}

func explain(c *service.Call, _ none) (any, error) {
	return solver.Explain(c.Context, c.Scenario, mostSteps)
}
