package methods

import (
	"fmt"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

type parsed struct {
	Scenario solver.Scenario `json:"scenario"`
	Notices  []string        `json:"notices"`
}

func parse(c *service.Call, _ service.None) (parsed, error) {
	s, notices, err := solver.ParseScenarioContext(c.Context, c.Files[0])
	if err != nil {
		return parsed{}, err
	}
	return parsed{Scenario: *s, Notices: service.OrEmpty(notices)}, nil
}

type splitParams struct {
	Link     int    `json:"link"`
	Junction string `json:"junction"` // its id
	// IsAside says that the page moves the junction off the link, to tell it from a parallel one.
	IsAside bool `json:"isAside,omitempty"`
}

type splitLink struct {
	Junction solver.Node    `json:"junction"`
	Halves   [2]solver.Link `json:"halves"`
}

func split(c *service.Call, p splitParams) (splitLink, error) {
	if p.Link < 0 || p.Link >= len(c.Scenario.Links) {
		return splitLink{}, fmt.Errorf("there is no link %d", p.Link)
	}
	junction, halves := plan.Split(c.Scenario, c.Scenario.Links[p.Link], p.Junction)
	junction.Junction = c.Scenario.Drops != nil // a site would get a drop
	if p.IsAside {
		stateLengths(*c.Scenario, junction, halves[:])
	}
	return splitLink{Junction: junction, Halves: halves}, nil
}

// stateLengths lets the halves keep their lengths and costs wherever their junction goes.
func stateLengths(s solver.Scenario, junction solver.Node, halves []solver.Link) {
	s.Nodes = append(slices.Clip(s.Nodes), junction)
	measure := s.Ruler(halves)
	for i := range halves {
		half := &halves[i]
		km, isEstimate := measure(half)
		if isEstimate || half.Length != nil {
			continue
		}
		if s.Pricing != nil && plan.FollowsLength(*half) && plan.TariffOf(s.Pricing, half).Detour != 1 {
			half.CostFrom = solver.CostTyped // a stated length takes no detour
		}
		half.Length = new(math.Round(km*1e6) / 1e6)
	}
}

type suggestParams struct {
	AllPairs bool `json:"allPairs"`
}

type suggestion struct {
	Change *plan.Change `json:"change,omitempty"` // nil if there is no link to suggest
	Notice string       `json:"notice,omitempty"`
}

func suggest(c *service.Call, p suggestParams) (suggestion, error) {
	links, err := plan.SuggestContext(c.Context, c.Scenario, p.AllPairs)
	if err != nil {
		return suggestion{}, err
	}
	var reply suggestion
	if len(links) > 0 {
		reply.Change, err = plan.Tap(c.Context, c.Scenario, links, nil)
		if err != nil {
			return suggestion{}, err
		}
	}
	if !p.AllPairs {
		reply.Notice = plan.Unplaced(c.Scenario)
	}
	return reply, nil
}
