package questions

import (
	"cmp"

	"github.com/twinpath/twinpath/solver/analysis"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

// How much the panel lists.
const (
	usualLength   = 100 // unless it asks for another
	mostUngrouped = 20  // single points, where there are no junctions
)

type failuresParams struct {
	Design []int    `json:"design,omitempty"` // nil for the built links
	Sites  []string `json:"sites"`
	Links  []int    `json:"links"`
	Most   int      `json:"most,omitempty"` // items of each list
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
	Spurs     []listedSpur           `json:"spurs"`
	Count     int                    `json:"count"` // of the spurs, listed or not
	Sites     []analysis.SinglePoint `json:"sites"`
	SiteCount int                    `json:"siteCount"`
	Drops     int                    `json:"drops"`
	WorstDrop string                 `json:"worstDrop,omitempty"`
}

type listedSpur struct {
	analysis.Spur
	Count int `json:"count"` // of its sections, listed or not
}

func worst[T any](ranked []T, most int) []T {
	return ranked[:min(len(ranked), cmp.Or(most, usualLength))]
}

func groupedOf(exposure analysis.Exposure, most int) *grouped {
	g := &grouped{
		Spurs: []listedSpur{}, Count: len(exposure.Spurs), Sites: worst(exposure.Sites, most),
		SiteCount: len(exposure.Sites), Drops: exposure.Drops, WorstDrop: exposure.WorstDrop,
	}
	for _, spur := range worst(exposure.Spurs, most) {
		count := len(spur.Sections)
		spur.Sections = worst(spur.Sections, most)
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
	found := &failures{Outage: outage, Weak: *weak, Count: len(weak.SinglePoints)}
	if out := found.Weak.LeftOut; out != nil {
		out.Sites = worst(out.Sites, p.Most)
	}
	found.Caveat = analysis.DuctAdvice(c.Scenario)
	if design.HasJunctions() || found.Count > mostUngrouped {
		found.Grouped = groupedOf(design.Exposure(), p.Most)
	}
	found.Weak.SinglePoints = worst(weak.SinglePoints, p.Most)
	return found, nil
}
