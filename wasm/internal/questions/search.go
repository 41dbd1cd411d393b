package questions

import (
	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

type explainSearchParams struct {
	Work int `json:"work"` // in units of about a millisecond
}

func explainSearch(c *service.Call, p explainSearchParams) (*solver.SearchRun, error) {
	return solver.ExplainSearch(c.Context, c.Scenario, p.Work)
}
