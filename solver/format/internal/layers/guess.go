package layers

import (
	"context"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/lines"
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// PassSitesBy reports whether most sites lie as customers do beside streets: too far to be snapped to a line,
// and near enough for a drop.
func PassSitesBy(ctx context.Context, routes [][][]float64, sites [][]float64, o lines.Options) bool {
	if len(sites) == 0 {
		return false
	}
	space := course.SpaceOf(&solver.Scenario{KmPerUnit: o.KmPerUnit})
	var courses []*course.Course
	var lengths []float64
	for _, route := range routes {
		halt.Check(ctx)
		if c := space.Of(&solver.Link{Route: route}, &solver.Node{}, &solver.Node{}); c != nil {
			courses, lengths = append(courses, c), append(lengths, c.Metres())
		}
	}
	index, snap := course.NewIndex(ctx, courses), o.Snap(lengths)
	beside := slices.DeleteFunc(slices.Clone(sites), func(site []float64) bool {
		halt.Check(ctx)
		for _, metres := range index.Nearest(space.Point(site), UsualDrops.MaxMetres) {
			return metres <= max(snap, course.Touching)
		}
		return true
	})
	return 2*len(beside) > len(sites)
}
