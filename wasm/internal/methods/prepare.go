package methods

import (
	"fmt"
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
	return parsed{Scenario: *s, Notices: orEmpty(notices)}, nil
}

type splitParams struct {
	Link     int    `json:"link"`
	Junction string `json:"junction"` // its id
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
	return splitLink{Junction: junction, Halves: halves}, nil
}

type suggestParams struct {
	AllPairs bool `json:"allPairs"`
}

type suggestion struct {
	Links  []solver.Link `json:"links"`
	Notice string        `json:"notice,omitempty"`
}

func suggest(c *service.Call, p suggestParams) (suggestion, error) {
	links, err := plan.SuggestContext(c.Context, c.Scenario, p.AllPairs)
	if err != nil {
		return suggestion{}, err
	}
	reply := suggestion{Links: links}
	if !p.AllPairs {
		reply.Notice = plan.Unplaced(c.Scenario)
	}
	return reply, nil
}

type highestLevels struct {
	Levels []solver.Level `json:"levels"` // per site
	Notice string         `json:"notice"`
}

func requireMax(c *service.Call, _ service.None) (highestLevels, error) {
	if err := c.Context.Err(); err != nil {
		return highestLevels{}, err
	}
	s := *c.Scenario
	s.Nodes = slices.Clone(s.Nodes)
	notice := plan.RequireMax(&s)
	levels := make([]solver.Level, len(s.Nodes))
	for v := range levels {
		levels[v] = s.Nodes[v].Require
	}
	return highestLevels{Levels: levels, Notice: notice}, nil
}
