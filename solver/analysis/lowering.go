package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/topology"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

// lowering lowers the sites that all links together do not serve.
func (d *Design) lowering() (Fix, error) {
	if len(d.scenario.Hubs) == 0 {
		return d.lowerTo(d.highestAmongEachOther()), nil
	}
	highest, err := solver.Attainable(d.scenario)
	return d.lowerTo(highest), err
}

// highestAmongEachOther keeps the levels of one component and, in it, of one ring.
func (d *Design) highestAmongEachOther() []solver.Level {
	forest := d.network.Search(d.edges)
	members := make([][]int32, len(d.scenario.Nodes))
	component := topology.Components(forest)
	for v, root := range component {
		members[root] = append(members[root], int32(v))
	}
	served := d.mostWorthKeeping(members, solver.Connected)
	// A protected site on no ring can keep its level if it is the only one.
	rings := d.network.SplitByDucts(d.scenario, d.edges, d.network.Rings(forest))
	if d.scenario.Unavoidable == solver.AcceptRisks {
		rings = [][]int32{served}
	}
	for _, v := range served {
		rings = append(rings, []int32{v})
	}
	rings = slices.DeleteFunc(rings, func(ring []int32) bool { return component[ring[0]] != component[served[0]] })
	highest := make([]solver.Level, len(d.scenario.Nodes))
	for _, v := range served {
		highest[v] = solver.Connected
	}
	for _, v := range d.mostWorthKeeping(rings, solver.Protected) {
		highest[v] = solver.Protected
	}
	return highest
}

// mostWorthKeeping returns the set with most sites of at least the level, and on a tie
// the hub's. A hub that the user chose outweighs numbers, unless it would be left alone.
func (d *Design) mostWorthKeeping(sets [][]int32, level solver.Level) (best []int32) {
	most := -1
	for _, set := range sets {
		count := 0
		for _, v := range set {
			if d.level(v) >= level {
				count++
			}
		}
		hasHub := count > 0 && slices.Contains(set, d.hub)
		if hasHub && count > 1 && d.scenario.Hub == d.id(d.hub) {
			return set
		}
		worth := 2 * count
		if hasHub {
			worth++
		}
		if worth > most {
			best = set
			most = worth
		}
	}
	return best
}

func (d *Design) lowerTo(highest []solver.Level) Fix {
	fix := Fix{Kind: LowerSites}
	var lowered [2][]int32 // by their new level
	for v := range int32(len(highest)) {
		if level := highest[v]; level < d.level(v) {
			fix.Levels = append(fix.Levels, SiteLevel{d.id(v), level})
			lowered[level] = append(lowered[level], v)
		}
	}
	var parts []string
	for level, sites := range slices.Backward(lowered[:]) {
		if len(sites) > 0 {
			parts = append(parts, d.listSites(sites)+" to "+solver.Level(level).String())
		}
	}
	fix.Message = "Lower " + strings.Join(parts, ", and ") + "."
	return fix
}

// protectMax also returns how many sites it protects.
func protectMax(s *solver.Scenario) (Fix, int) {
	most := editable(s)
	plan.RequireMax(most)
	fix := Fix{Kind: ProtectMax}
	protected, sites, isHub := 0, 0, s.HubSet()
	for v, isJunction := range s.Junctions() {
		site := &most.Nodes[v]
		if isJunction || isHub[site.ID] {
			continue
		}
		sites++
		if site.Require != s.Nodes[v].Require {
			fix.Levels = append(fix.Levels, SiteLevel{site.ID, site.Require})
		}
		if site.Require == solver.Protected {
			protected++
		}
	}
	fix.Message = fmt.Sprintf("Protect all that can be: %s of %s.",
		words.Number(float64(protected)), words.Count(sites, "site"))
	return fix, protected
}
