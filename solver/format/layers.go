package format

import (
	"cmp"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/layers"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/plan"
)

// settleLayer leaves out the points in a file of streets or built lines, which are lamp posts or manholes.
func settleLayer(t *table.Table) {
	if t.Kind == table.Links {
		return
	}
	if t.Kind == table.Sites && t.Layer != "" {
		t.Kind = table.None
	}
	t.Layer = ""
}

// leaveOutUndrawnStreets passes over a table of attributes in a file of streets.
func leaveOutUndrawnStreets(t *table.Table) {
	if t.Layer == table.Streets && t.Choices.Kind == "" && !t.HasLines() && !t.Takes(table.EndCoordinates...) {
		t.Kind, t.Layer = table.None, ""
	}
}

// checkLayers refuses a file that was given as a layer, and has nothing for one.
func (r *reader) checkLayers() error {
	isSettled := func(t *table.Table) bool { return t.Kind != table.None || t.Choices.Kind != "" }
	for _, s := range r.sources {
		if s.layer != "" && len(s.tables) > 0 && !slices.ContainsFunc(s.tables, isSettled) {
			return &Error{File: s.name, Cause: "it was given as a layer, but has no lines", Ask: "tables"}
		}
	}
	return nil
}

// addLayers joins the streets and the built lines, and lays the drops and ducts that the options ask for,
// and the drops of the stale sites.
func (r *reader) addLayers(s *solver.Scenario, stale []string) {
	a, o := &r.assembly, &r.options
	if a.Layers.Streets != nil && s.Drops == nil {
		s.Drops = new(layers.UsualDrops)
	}
	if len(o.Highways) > 0 && a.Layers.Streets == nil && r.Highways == nil && !o.ChoicesAreShared {
		r.notice("No layer of streets is read, so the kinds of highway change nothing.")
	}
	areDropsChanged := r.setDrops(s)
	if o.MinSeparationMetres != nil {
		s.MinSeparationMetres = *o.MinSeparationMetres
	}
	if s.Pricing != nil {
		r.setPrices(s)
	}
	var report layers.Report
	switch {
	case !a.Layers.IsEmpty():
		report = layers.Add(r.ctx, s, a.Layers, layers.Options{Lines: a.LineOptions(), Named: a.Named})
		r.describeLines(&report.Report)
		r.Mirrored, r.isPricedAnew = r.Mirrored || report.Copies > 0, s.Pricing != nil
	case areDropsChanged:
		report.Lay(r.ctx, s, layers.AllSites(s))
	case stale != nil:
		report.Lay(r.ctx, s, stale)
	}
	r.Unreached, r.DetachedStreets = report.Unreached, report.Detached
	r.Notices = append(r.Notices, report.Notices...)
}

func (r *reader) setDrops(s *solver.Scenario) (areGiven bool) {
	o := &r.options
	switch {
	case o.Drops == 0 && o.MaxDropMetres == nil:
		return false
	case s.Drops == nil:
		r.notice("There are no streets, so the number and the length of drops change nothing.")
		return false
	}
	s.Drops = &solver.Drops{
		Count: cmp.Or(o.Drops, s.Drops.Count), MaxMetres: *cmp.Or(o.MaxDropMetres, &s.Drops.MaxMetres),
	}
	return true
}

// findDucts comes last, as suggested links may cross too.
func (r *reader) findDucts(s *solver.Scenario) error {
	if r.options.MinSeparationMetres == nil || s.Drops != nil && !r.assembly.Layers.IsEmpty() {
		return nil
	}
	change, err := plan.Lay(r.ctx, s, nil)
	if err == nil {
		*s = *change.Apply(s)
		r.Notices = append(r.Notices, change.Notices...)
	}
	return err
}
