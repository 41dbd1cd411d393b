package methods

import (
	"context"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

// How much the panels list.
const (
	mostRoutes       = 10
	mostSinglePoints = 200
	mostSteps        = 2000
)

// newDesign ends with a poll, as it takes several passes over the scenario.
func newDesign(ctx context.Context, s *solver.Scenario, links []int) (*analysis.Design, error) {
	design, err := analysis.NewDesign(s, links)
	if err != nil {
		return nil, err
	}
	return design, ctx.Err()
}

func fixes(c *service.Call, _ service.None) ([]analysis.Fix, error) {
	_, found, err := analysis.FixesContext(c.Context, c.Scenario)
	return orEmpty(found), err
}

type routesParams struct {
	Design []int    `json:"design"`
	Sites  []string `json:"sites"` // none, one to be reached from the hub, or two
}

type routesReply struct {
	Selected *analysis.Routes  `json:"selected,omitempty"`
	Longest  []analysis.Routes `json:"longest"`
}

func routes(c *service.Call, p routesParams) (*routesReply, error) {
	design, err := newDesign(c.Context, c.Scenario, p.Design)
	if err != nil {
		return nil, err
	}
	selected, err := selectedRoutes(design, p.Sites)
	if err != nil {
		return nil, err
	}
	longest, err := design.ProtectedRoutes(c.Context, mostRoutes)
	return &routesReply{Selected: selected, Longest: longest}, err
}

func selectedRoutes(design *analysis.Design, sites []string) (*analysis.Routes, error) {
	if len(sites) == 1 {
		sites = []string{design.Hub(), sites[0]}
	}
	if len(sites) != 2 || sites[0] == sites[1] {
		return nil, nil
	}
	selected, err := design.Routes(sites[0], sites[1])
	return &selected, err
}

type failuresParams struct {
	Design []int    `json:"design,omitempty"` // nil for the built links
	Sites  []string `json:"sites"`
	Links  []int    `json:"links"`
}

type failures struct {
	Outage analysis.Outage     `json:"outage"`
	Weak   analysis.Weaknesses `json:"weak"`
	Count  int                 `json:"count"` // of the single points, listed or not
	Caveat string              `json:"caveat"`
}

func findFailures(c *service.Call, p failuresParams) (*failures, error) {
	if p.Design == nil {
		p.Design = analysis.Built(c.Scenario)
	}
	design, err := newDesign(c.Context, c.Scenario, p.Design)
	if err != nil {
		return nil, err
	}
	outage, err := design.Fail(p.Sites, p.Links)
	if err != nil {
		return nil, err
	}
	weak, err := design.BriefWeaknesses(c.Context)
	if err != nil {
		return nil, err
	}
	count := len(weak.SinglePoints)
	weak.SinglePoints = weak.SinglePoints[:min(count, mostSinglePoints)]
	return &failures{Outage: outage, Weak: *weak, Count: count, Caveat: analysis.DuctCaveat}, nil
}

type auditParams struct {
	Design []int          `json:"design"`
	Best   *solver.Result `json:"best,omitempty" ts:"partial"`
}

func audit(c *service.Call, p auditParams) (*analysis.Verdict, error) {
	design, err := newDesign(c.Context, c.Scenario, analysis.WithGiven(c.Scenario, p.Design))
	if err != nil {
		return nil, err
	}
	return design.Audit(p.Best)
}

type compareParams struct {
	Baseline solver.Scenario `json:"baseline"` // with its design
	Design   []int           `json:"design"`
}

func compare(c *service.Call, p compareParams) (*analysis.Comparison, error) {
	baseline, err := newDesign(c.Context, &p.Baseline, p.Baseline.Design)
	if err != nil {
		return nil, err
	}
	design, err := newDesign(c.Context, c.Scenario, p.Design)
	if err != nil {
		return nil, err
	}
	return analysis.Compare(baseline, design)
}

func explain(c *service.Call, _ service.None) (*solver.Explanation, error) {
	return solver.Explain(c.Context, c.Scenario, mostSteps)
}
