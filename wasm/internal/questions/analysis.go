package questions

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
	mostUngrouped    = 20 // single points, where there are no junctions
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
	return service.OrEmpty(found), err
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
	// Grouped is to be shown where a list of the single points would bury the user.
	Grouped *grouped `json:"grouped,omitempty"`
}

// grouped is an exposure with its lists cut short.
type grouped struct {
	Spurs []listedSpur           `json:"spurs"`
	Count int                    `json:"count"` // of the spurs, listed or not
	Sites []analysis.SinglePoint `json:"sites"`
	Drops int                    `json:"drops"`
}

type listedSpur struct {
	analysis.Spur
	Count int `json:"count"` // of its sections, listed or not
}

func worst[T any](ranked []T) []T { return ranked[:min(len(ranked), mostSinglePoints)] }

func groupedOf(exposure analysis.Exposure) *grouped {
	g := &grouped{
		Spurs: []listedSpur{}, Count: len(exposure.Spurs), Sites: worst(exposure.Sites), Drops: exposure.Drops,
	}
	for _, spur := range worst(exposure.Spurs) {
		count := len(spur.Sections)
		spur.Sections = worst(spur.Sections)
		g.Spurs = append(g.Spurs, listedSpur{spur, count})
	}
	return g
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
	found := &failures{Outage: outage, Weak: *weak, Count: len(weak.SinglePoints), Caveat: analysis.DuctCaveat}
	if design.HasJunctions() || found.Count > mostUngrouped {
		found.Grouped = groupedOf(design.Exposure())
	}
	found.Weak.SinglePoints = worst(weak.SinglePoints)
	return found, nil
}

type billParams struct {
	Design []int `json:"design"`
}

func bill(c *service.Call, p billParams) (*analysis.Bill, error) {
	design, err := newDesign(c.Context, c.Scenario, p.Design)
	if err != nil {
		return nil, err
	}
	return design.Bill()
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
