package format

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/assemble"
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
	r.Listed = len(s.Links)
	s.KmPerUnit = cmp.Or(r.options.KmPerUnit, s.KmPerUnit)
	r.settleEdits(s)
	if r.whole == nil && !r.assembly.Exact {
		r.mergeMirrors(s)
	}
	if !r.hasLevels && !r.options.LevelsFollow && len(s.Nodes) > 0 {
		r.connectAll(s)
	}
	if err := r.suggest(s); err != nil {
		return err
	}
	r.price(s)
	r.Scenario = s
	return nil
}

func (r *reader) mergeMirrors(s *solver.Scenario) {
	twins := assemble.Mirrors(s.Links)
	r.Mirrored = len(twins) > 0
	switch {
	case r.Mirrored && r.options.KeepMirrored:
		r.notice("Every link is listed in both directions. Both are kept, and count as two paths.")
	case r.Mirrored:
		var differing int
		s.Links, differing = assemble.Merge(s.Links, twins)
		r.notice("Every link is listed in both directions, which would fake a second path. Merged %s into %d.",
			words.Count(r.Listed, "link"), len(s.Links))
		if differing > 0 {
			r.notice("In %s the two directions differ, and the dearer is kept.", words.Count(differing, "pair"))
		}
	case r.directed:
		r.notice("The graph is directed. Each arc is read as a link that works both ways.")
	}
}

func (r *reader) connectAll(s *solver.Scenario) {
	sites := s.Nodes
	if r.Snapped && r.assembly.Listed() > 0 {
		sites = sites[:r.assembly.Listed()]
	}
	for v := range sites {
		sites[v].Require = solver.Connected
	}
	r.notice("No site has a level, so every site must be connected (level 1).")
}

func (r *reader) suggest(s *solver.Scenario) error {
	how := r.options.Suggest
	if how == "none" || how == "" && (len(s.Links) > 0 || r.isScenario || r.assembly.Exact) {
		return nil
	}
	links, err := plan.SuggestContext(r.ctx, s, how == "all")
	if err != nil && how == "" {
		r.notice("There are no links, and none can be suggested, as the sites have no positions.")
		return nil
	} else if err != nil {
		return err
	}
	s.Links = append(s.Links, links...)
	r.notice("Suggested %s. The answer is optimal among these candidates.", words.Count(len(links), "link"))
	if unplaced := plan.Unplaced(s); unplaced != "" && how != "all" {
		r.notice("%s", unplaced)
	}
	return nil
}

func (r *reader) price(s *solver.Scenario) {
	missing, given := 0, 0
	for i := range s.Links {
		if s.Links[i].Cost != nil {
			given++
		} else if s.Links[i].NeedsCost() {
			missing++
		}
	}
	perKm := r.options.CostPerKm
	if perKm == nil && given == 0 && (!r.options.Draft || !r.isScenario && !r.assembly.Exact) {
		perKm = new(1.0)
		if s.Pricing != nil {
			perKm = &s.Pricing.PerKm
		}
	}
	switch {
	case len(s.Links) == 0:
		r.Costs = "There are no links to price."
	case missing == 0:
		r.Costs = "Costs come from the file" + r.costColumn() + "."
	case perKm == nil:
		r.Costs = fmt.Sprintf("%s of %d lack a cost. Give a price per km, or type them in.",
			words.Count(missing, "link"), len(s.Links))
		r.notice("%s", r.Costs)
	default:
		notices := plan.PriceMissing(s, *perKm)
		r.Costs = notices[0]
		r.Notices = append(r.Notices, notices...)
	}
}

func (r *reader) costColumn() string {
	if at := slices.IndexFunc(r.Tables, func(m Mapping) bool { return m.Columns["cost"] != "" }); at >= 0 {
		return ", under “" + r.Tables[at].Columns["cost"] + "”"
	}
	return ""
}
