package questions

import (
	"cmp"
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

// mostSteps is how many a walkthrough lists.
const mostSteps = 2000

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
	Sites  []string `json:"sites"`          // none, one to be reached from the hubs, or two
	Most   int      `json:"most,omitempty"` // of the longest
}

type routesReply struct {
	Selected *analysis.Routes  `json:"selected,omitempty"`
	Longest  []analysis.Routes `json:"longest"`
	Count    int               `json:"count"` // of the protected sites, listed or not
}

func routes(c *service.Call, p routesParams) (*routesReply, error) {
	design, err := newDesign(c.Context, c.Scenario, p.Design)
	if err != nil {
		return nil, err
	}
	selected, err := selectedRoutes(c.Context, design, p.Sites)
	if err != nil {
		return nil, err
	}
	longest, err := design.ProtectedRoutes(c.Context, cmp.Or(p.Most, usualLength))
	return &routesReply{Selected: selected, Longest: longest, Count: countProtected(c.Scenario, design)}, err
}

// countProtected leaves out the hubs.
func countProtected(s *solver.Scenario, design *analysis.Design) (count int) {
	isHub, assumed := s.HubSet(), design.Hub()
	for v, level := range design.Levels() {
		if id := s.Nodes[v].ID; level == solver.Protected && !isHub[id] && id != assumed {
			count++
		}
	}
	return count
}

func selectedRoutes(ctx context.Context, design *analysis.Design, sites []string) (*analysis.Routes, error) {
	if len(sites) == 1 && !slices.Contains(design.Hubs(), sites[0]) {
		selected, err := design.RoutesTo(ctx, sites[0])
		return &selected, err
	}
	if len(sites) != 2 || sites[0] == sites[1] {
		return nil, nil
	}
	selected, err := design.Routes(sites[0], sites[1])
	return &selected, err
}

type designParams struct {
	Design []int `json:"design"`
}

func bill(c *service.Call, p designParams) (*analysis.Bill, error) {
	design, err := newDesign(c.Context, c.Scenario, p.Design)
	if err != nil {
		return nil, err
	}
	return design.Bill()
}

func overview(c *service.Call, p designParams) (*analysis.Overview, error) {
	design, err := newDesign(c.Context, c.Scenario, p.Design)
	if err != nil {
		return nil, err
	}
	found, err := design.Overview(c.Context)
	return &found, err
}

type auditParams struct {
	Design []int          `json:"design"`
	Best   *solver.Result `json:"best,omitempty" ts:"partial"`
}

type auditReply struct {
	analysis.Verdict
	Ducts        []analysis.Duct       `json:"ducts"`
	HubLoss      string                `json:"hubLoss,omitempty"`
	Requirements string                `json:"requirements"`
	WorstBackup  *analysis.WorstBackup `json:"worstBackup,omitempty"` // of a valid design
}

func audit(c *service.Call, p auditParams) (*auditReply, error) {
	design, err := newDesign(c.Context, c.Scenario, analysis.WithGiven(c.Scenario, p.Design))
	if err != nil {
		return nil, err
	}
	verdict, err := design.Audit(p.Best)
	if err != nil {
		return nil, err
	}
	weak, err := design.BriefWeaknesses(c.Context)
	if err != nil {
		return nil, err
	}
	reply := &auditReply{Verdict: *verdict, Ducts: weak.Ducts, HubLoss: weak.HubLoss}
	reply.Requirements = design.Requirements()
	if verdict.Valid {
		found, err := design.Overview(c.Context)
		reply.WorstBackup = found.WorstBackup
		return reply, err
	}
	return reply, nil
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

type explainParams struct {
	Design []int `json:"design,omitempty"` // the answer on screen, if there is one
}

func explain(c *service.Call, p explainParams) (*solver.Explanation, error) {
	return solver.ExplainDesign(c.Context, c.Scenario, p.Design, mostSteps)
}
