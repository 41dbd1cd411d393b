package methods

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/plan"
	"github.com/twinpath/twinpath/wasm/internal/service"
)

type highestLevels struct {
	Levels      []solver.Level `json:"levels"` // per site
	Notice      string         `json:"notice"`
	SecondDrops bool           `json:"secondDrops,omitempty"` // the levels need them
}

func requireMax(c *service.Call, _ service.None) (highestLevels, error) {
	if err := c.Context.Err(); err != nil {
		return highestLevels{}, err
	}
	if c.Scenario.Drops != nil {
		return highestWithSecondDrops(c.Context, c.Scenario)
	}
	s := withOwnSites(c.Scenario)
	notice := plan.RequireMax(s)
	return highestLevels{Levels: levelsOf(c.Scenario, s), Notice: notice}, nil
}

// highestWithSecondDrops tries a second drop for every site that has a first. One that is then not protected
// loses it again, which may break the ring of another, so this repeats until no more are lost.
func highestWithSecondDrops(ctx context.Context, s *solver.Scenario) (highestLevels, error) {
	hasDrop := map[string]bool{}
	for i := range s.Links {
		if s.Links[i].Kind == solver.Drop {
			hasDrop[s.Links[i].Source] = true
		}
	}
	var served []string
	trial := withOwnSites(s)
	trial.Drops = &solver.Drops{Count: 2, MaxMetres: s.Drops.MaxMetres}
	if s.Ducts != solver.AvoidDucts {
		trial.MinSeparationMetres = 0 // ducts then have no bearing on levels
	}
	isHub := s.HubSet()
	for v := range trial.Nodes {
		if site := &trial.Nodes[v]; hasDrop[site.ID] {
			if !isHub[site.ID] {
				site.Require = solver.Protected
			}
			served = append(served, site.ID)
		}
	}
	for before := len(s.Nodes) + 1; ; {
		change, err := plan.Lay(ctx, trial, served)
		if err != nil {
			return highestLevels{}, err
		}
		laid := withOwnSites(change.Apply(trial))
		reply := highestLevels{Notice: plan.RequireMax(laid), Levels: levelsOf(s, laid)}
		protected := 0
		for v, level := range reply.Levels {
			trial.Nodes[v].Require = level
			if level == solver.Protected && !isHub[s.Nodes[v].ID] {
				protected++
			}
		}
		if protected >= before || protected == 0 {
			reply.SecondDrops = protected > 0
			return reply, nil
		}
		before = protected
	}
}

func withOwnSites(s *solver.Scenario) *solver.Scenario {
	copied := *s
	copied.Nodes = slices.Clone(s.Nodes)
	return &copied
}

// levelsOf returns the level that each site of s has in another scenario.
func levelsOf(s, other *solver.Scenario) []solver.Level {
	byID := make(map[string]solver.Level, len(other.Nodes))
	for v := range other.Nodes {
		byID[other.Nodes[v].ID] = other.Nodes[v].Require
	}
	levels := make([]solver.Level, len(s.Nodes))
	for v := range levels {
		levels[v] = byID[s.Nodes[v].ID]
	}
	return levels
}
