package format

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/layers"
	"github.com/twinpath/twinpath/solver/internal/words"
	"github.com/twinpath/twinpath/solver/plan"
)

// complete fills in what the files leave out, and says so.
func (r *reader) complete(s *solver.Scenario) error {
	if !r.isScenario { // one in JSON was validated as it was read
		if err := s.Validate(); err != nil {
			return err
		}
	}
	r.Listed = cmp.Or(r.assembly.Listed, len(s.Links))
	s.KmPerUnit = cmp.Or(r.options.KmPerUnit, s.KmPerUnit)
	stale := r.settleEdits(s)
	isOnlyBuilt := r.assembly.IsOnlyBuilt && (r.whole == nil && !r.hasSettings || len(s.Links) == 0)
	r.addLayers(s, stale)
	if !r.hasLevels && !r.options.LevelsFollow && slices.Contains(s.Junctions(), false) {
		r.connectAll(s)
	}
	if err := cmp.Or(r.suggest(s, isOnlyBuilt), r.findDucts(s)); err != nil {
		return err
	}
	err := r.price(s)
	r.noteIdlePrices(s)
	if err == nil {
		r.Scenario = s
	}
	return err
}

// connectAll leaves junctions optional, unless the map has nothing else.
func (r *reader) connectAll(s *solver.Scenario) {
	for v, isJunction := range s.Junctions() {
		if !isJunction {
			s.Nodes[v].Require = solver.Connected
		}
	}
	if slices.ContainsFunc(s.Nodes, func(site solver.Node) bool { return !site.Junction }) {
		r.notice("No site has a level, so every site must be connected (level 1).")
	} else {
		r.notice("The map has lines and no sites, so every point where lines end or meet must be connected (level 1).")
	}
}

// suggest adds links if asked. Unasked, it does so for sites alone, or for those that built links leave unlinked.
func (r *reader) suggest(s *solver.Scenario, isOnlyBuilt bool) error {
	how := r.options.Suggest
	isNeeded := len(s.Links) == 0 && !r.isScenario && !r.hasSettings || isOnlyBuilt && layers.HasUnlinkedSites(s)
	if how == "none" || how == "" && (!isNeeded || s.Drops != nil) {
		return nil
	}
	if s.Drops != nil {
		r.notice("No links are suggested, as the sites reach the streets by their drops.")
		return nil
	}
	links, err := plan.SuggestContext(r.ctx, s, how == "all")
	if err != nil && how == "" {
		if len(s.Links) == 0 {
			r.notice("There are no links, and none can be suggested, as the sites have no positions.")
		}
		return nil
	} else if err != nil {
		return err
	}
	before := countSuggested(s)
	if r.assembly.Joined != nil {
		layers.DrawBuilt(s, func(link int) bool { return link >= r.assembly.Named })
	}
	layers.Tap(r.ctx, s, links, r.assembly.Named)
	r.notice("Suggested %s. The answer is optimal among these candidates.",
		words.Count(countSuggested(s)-before, "link"))
	if unplaced := plan.Unplaced(s); unplaced != "" && how != "all" {
		r.notice("%s", unplaced)
	}
	return nil
}

func countSuggested(s *solver.Scenario) (count int) {
	for i := range s.Links {
		if s.Links[i].Suggested {
			count++
		}
	}
	return count
}
