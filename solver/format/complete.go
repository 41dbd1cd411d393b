package format

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/text"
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
	r.settleEdits(s)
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

func (r *reader) suggest(s *solver.Scenario) error {
	how := r.options.Suggest
	if how == "none" || how == "" && (len(s.Links) > 0 || r.isScenario || r.hasSettings) {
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
	if perKm == nil && given == 0 && (!r.options.Draft || !r.isScenario && !r.hasSettings) {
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
		if r.options.CostPerKm != nil && !r.isScenario {
			r.notice("The price per km changes nothing, as no link lacks a cost.")
		}
	case perKm == nil:
		r.Costs = fmt.Sprintf("No cost is given for %s of %d. Give a price per km, or type what is missing.",
			words.Count(missing, "link"), len(s.Links))
		r.notice("%s", r.Costs)
		r.placeMissingCosts(s)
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

// placeMissingCosts names the rows that lack a cost.
func (r *reader) placeMissingCosts(s *solver.Scenario) {
	uncosted := r.assembly.Uncosted
	if uncosted == nil && r.Snapped { // the link is no row, but a mended gap
		link := s.Links[slices.IndexFunc(s.Links, func(l solver.Link) bool { return l.Cost == nil && l.NeedsCost() })]
		cause := fmt.Sprintf("the gap between %s and %s has no cost", text.Quote(link.Source), text.Quote(link.Target))
		r.MissingCost = &Error{Cause: cause, Ask: "costPerKm"}
	}
	if uncosted == nil {
		return
	}
	var rows []string
	for _, link := range uncosted[:min(len(uncosted), words.Listed)] {
		rows = append(rows, fmt.Sprintf("%s, line %d", link.Table.Name, link.Line))
	}
	r.notice("The cost is missing in %s.", words.Sample(rows, len(uncosted)))
	first := uncosted[0]
	r.MissingCost = &Error{File: first.Table.Name, Line: first.Line, Cause: "the link has no cost", Ask: "costPerKm"}
	if first.Written != "" {
		r.MissingCost.Cause += ", but " + text.Quote(first.Written)
	}
	if len(uncosted) > 1 {
		r.MissingCost.Cause += fmt.Sprintf("; nor have %d more", len(uncosted)-1)
	}
}
