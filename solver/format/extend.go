package format

import (
	"cmp"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/layers"
	"github.com/twinpath/twinpath/solver/format/internal/locate"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/format/internal/text"
	"github.com/twinpath/twinpath/solver/internal/topology"
	"github.com/twinpath/twinpath/solver/plan"
)

// extend reads the tables as layers for the whole scenario. After an earlier fault it only describes them.
func (r *reader) extend(earlier error) error {
	s, a := r.whole, &r.assembly
	credit := a.MapCredit
	a.StartFrom(s)
	a.MapCredit = cmp.Or(s.MapCredit, credit)
	r.spareSystem = cmp.Or(r.spareSystem, s.CRS)
	isOnPlane := !plan.OnGlobe(s)
	if isOnPlane {
		a.Options.Positions.CRS = cmp.Or(r.options.CRS, locate.Plane)
		a.Options.Positions.KmPerUnit = cmp.Or(r.options.KmPerUnit, s.KmPerUnit, 1)
	}
	isOther := func(t *table.Table) bool { return t.Layer == "" && (t.Kind == table.Sites || !r.options.GuessStreets) }
	if earlier == nil && slices.ContainsFunc(r.usedTables(), isOther) {
		earlier = r.cannotCombine()
	}
	read, err := r.assemble(earlier)
	switch {
	case err != nil:
		return err
	case slices.ContainsFunc(r.usedTables(), func(t *table.Table) bool { return t.Layer == "" }):
		return r.cannotCombine()
	case topology.HasPositions(s) && a.Frame.Name != "" && isOnPlane != a.Frame.OnPlane,
		isOnPlane && areInDegrees(&a.Layers, s):
		return text.Faultf(0, "one lies on the globe and the other on a plane, so the layer cannot join the scenario").
			Asking("crs")
	}
	if !topology.HasPositions(s) {
		s.KmPerUnit = read.KmPerUnit
	}
	s.Nodes, a.Layers.Links = read.Nodes, read.Links
	s.CRS, s.MapCredit = read.CRS, read.MapCredit
	a.Named = 0
	return nil
}

func (r *reader) cannotCombine() error {
	const cause = "this file is a whole scenario, and cannot be combined with others, but for streets or built lines"
	return &Error{File: r.wholeName, Cause: cause}
}

// areInDegrees finds lines that were put on the plane of a projected map, and lie nowhere near its sites.
func areInDegrees(l *layers.Layers, s *solver.Scenario) bool {
	isSmall := func(x, y float64) bool { return max(math.Abs(x), math.Abs(y)) <= 360 }
	hasSmallSite := slices.ContainsFunc(s.Nodes, func(site solver.Node) bool {
		return site.Plane != nil && isSmall(site.Plane.X/2, site.Plane.Y/2)
	})
	all := slices.Concat(l.Streets, l.Lines)
	return topology.HasPositions(s) && !hasSmallSite && len(all) > 0 &&
		isSmall(all[0].Parts[0][0][0], all[0].Parts[0][0][1])
}
