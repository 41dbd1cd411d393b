package files

import (
	"github.com/twinpath/twinpath/solver/format"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

// An updateReport says how the scenario of a reply differs from the one that was sent.
type updateReport struct {
	Summary string              `json:"summary"`
	Changed []format.Difference `json:"changed,omitempty"`
	Added   []format.Addition   `json:"added,omitempty"`
	Skipped []string            `json:"skipped,omitempty"` // each with its file and line
	Origins []int               `json:"origins,omitempty"` // per link, its index in the scenario that was sent, or -1
}

// update is read for files that change the page's scenario.
func update(c *service.Call, p readParams) (*imported, error) {
	u, fault := format.Update(c.Context, c.Scenario, p.files(c), p.options(c))
	if u == nil {
		return nil, fault
	}
	reply := replyTo(&u.Import, fault)
	if fault == nil {
		reply.Update = &updateReport{Summary: u.Summary, Changed: u.Changed, Added: u.Added, Origins: u.Origins}
		for _, row := range u.Skipped {
			reply.Update.Skipped = append(reply.Update.Skipped, row.Error())
		}
	}
	return reply, nil
}
