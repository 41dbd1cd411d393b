package analysis

import (
	"context"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

// A Fix is a change to an infeasible scenario that removes its bottleneck.
type Fix struct {
	Kind     FixKind     `json:"kind"`
	Message  string      `json:"message"`
	Link     *NewLink    `json:"link,omitempty"`
	Levels   []SiteLevel `json:"levels,omitempty"`
	Feasible bool        `json:"feasible"` // no other bottleneck remains

	laid *solver.Scenario // with its second drops
}

// A FixKind is a way to remove a bottleneck.
type FixKind string

// The kinds of fix, in the order in which they are offered.
const (
	SecondDrops  FixKind = "second-drops"  // let protected sites have two drops, and lay all drops anew
	ShortestLink FixKind = "shortest-link" // the shortest new link that removes the bottleneck
	BypassLink   FixKind = "bypass-link"   // the shortest that also removes all others between its two sites
	LowerSites   FixKind = "lower-sites"   // lower the sites that cannot be served
	ProtectMax   FixKind = "protect-max"   // protect all that can be, as plan.RequireMax does
)

// A NewLink is a candidate to add.
type NewLink struct {
	Source   string            `json:"source"`
	Target   string            `json:"target"`
	Cost     float64           `json:"cost"`
	CostFrom solver.CostSource `json:"costFrom"`
}

// A SiteLevel is a new level for a site.
type SiteLevel struct {
	Site    string       `json:"site"`
	Require solver.Level `json:"require"`
}

// Apply makes the change to the scenario that it was found for.
func (f *Fix) Apply(s *solver.Scenario) {
	if f.laid != nil {
		*s = *editable(f.laid)
	}
	if l := f.Link; l != nil {
		link := solver.Link{Source: l.Source, Target: l.Target, Cost: new(l.Cost), CostFrom: l.CostFrom}
		s.Links = append(s.Links, link)
	}
	levels := make(map[string]solver.Level, len(f.Levels))
	for _, l := range f.Levels {
		levels[l.Site] = l.Require
	}
	for v := range s.Nodes {
		if level, changed := levels[s.Nodes[v].ID]; changed {
			s.Nodes[v].Require = level
		}
	}
}

// Fixes returns the bottleneck that makes a scenario infeasible, and ways to remove
// it. Both are nil if the scenario is feasible. It needs no costs, and does not solve.
func Fixes(s *solver.Scenario) (*solver.Reason, []Fix, error) {
	return FixesContext(context.Background(), s)
}

// FixesContext is [Fixes], but ends with the error of ctx if that is cancelled.
func FixesContext(ctx context.Context, s *solver.Scenario) (_ *solver.Reason, _ []Fix, err error) {
	defer halt.Recover(&err)
	reason, err := bottleneck(ctx, s)
	if reason == nil {
		return nil, nil, err
	}
	halt.Check(ctx)
	everything, err := NewDesign(s, usable(s))
	if err != nil {
		return nil, nil, err
	}
	lowering := everything.lowering()
	fixes, err := secondDrops(ctx, s, reason)
	if err != nil {
		return nil, nil, err
	}
	// The shortest link around a single drop would lie in the same trench.
	if fixes == nil || !slices.ContainsFunc(reason.Links, everything.isDrop) {
		fixes = append(fixes, everything.linkFixes(ctx, reason)...)
	}
	fixes = append(fixes, lowering)
	// Among streets it would count only the sites that happen to have two drops already.
	if s.Drops == nil {
		if most := protectMax(s); !slices.Equal(most.Levels, lowering.Levels) {
			fixes = append(fixes, most)
		}
	}
	for i := range fixes {
		fixed := editable(s)
		fixes[i].Apply(fixed)
		left, err := bottleneck(ctx, fixed)
		if err != nil {
			return nil, nil, err
		}
		fixes[i].Feasible = left == nil
	}
	return reason, fixes, nil
}

func bottleneck(ctx context.Context, s *solver.Scenario) (*solver.Reason, error) {
	halt.Check(ctx)
	return solver.Check(s, usable(s))
}

func usable(s *solver.Scenario) (links []int) {
	for i := range s.Links {
		if s.Links[i].Status != solver.Excluded {
			links = append(links, i)
		}
	}
	return links
}

func protectMax(s *solver.Scenario) Fix {
	most := editable(s)
	plan.RequireMax(most)
	fix := Fix{Kind: ProtectMax}
	protected, sites := 0, 0
	for v, isJunction := range s.Junctions() {
		if !isJunction {
			sites++
		}
		site := &most.Nodes[v]
		if site.Require != s.Nodes[v].Require {
			fix.Levels = append(fix.Levels, SiteLevel{site.ID, site.Require})
		}
		if site.Require == solver.Protected {
			protected++
		}
	}
	fix.Message = fmt.Sprintf("Protect all that can be: %s of %s.",
		words.Number(float64(protected)), words.Count(sites, "site"))
	return fix
}
