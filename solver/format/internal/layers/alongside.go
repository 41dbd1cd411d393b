package layers

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

// sameStreet is how many metres from the middle of a street a line in its pavement lies, unless a snap is given.
const sameStreet = 10

// A rung leads from a junction of the streets to the built line that runs beside them.
type rung struct {
	from  string
	along float64
}

// coursesOf has nil for each link that is not wanted.
func coursesOf(ctx context.Context, s *solver.Scenario, isWanted func(link int) bool) []*course.Course {
	space, sites := course.SpaceOf(s), sitesByID(s)
	courses := make([]*course.Course, len(s.Links))
	for i := range s.Links {
		halt.Check(ctx)
		if link := &s.Links[i]; isWanted(i) {
			courses[i] = space.Of(link, sites[link.Source], sites[link.Target])
		}
	}
	return courses
}

// spliceAlongside joins a built line to the street that it runs beside, at each junction and drop. Each
// splice is a link to be paid for. A street that only crosses the line gets none.
func (r *Report) spliceAlongside(ctx context.Context, s *solver.Scenario, o Options) {
	isLine := spliceable(s, o.Named)
	isBuiltLine := func(i int) bool { return s.Links[i].Status == solver.Built && s.Links[i].Kind == "" && isLine(i) }
	built := coursesOf(ctx, s, isBuiltLine)
	index := course.NewIndex(ctx, built)
	if s.Drops == nil || index.Segments == 0 {
		return
	}
	reach := *cmp.Or(o.Lines.SnapMetres, new(float64(sameStreet)))
	isSettled, space := splicedSites(s, built), course.SpaceOf(s)
	nearest := func(street *course.Course, along float64) (hit course.Hit, metres float64) {
		for hit, metres := range index.Nearest(space.Point(street.PositionAt(along)), reach) {
			return hit, metres
		}
		return hit, math.Inf(1)
	}
	rungs := map[int][]rung{}
	isOpen := func(i int) bool { return s.Links[i].Kind == solver.Street && s.Links[i].Status != solver.Excluded }
	for i, street := range coursesOf(ctx, s, isOpen) {
		halt.Check(ctx)
		for end, id := range [...]string{s.Links[i].Source, s.Links[i].Target} {
			if street == nil || isSettled[id] {
				continue
			}
			start, step := float64(end)*street.Metres(), float64(1-2*end)*min(street.Metres(), 2*reach)/2
			hit, metres := nearest(street, start)
			isSettled[id] = metres > reach
			keepsDistance := func(along float64) bool {
				_, there := nearest(street, along)
				return math.Abs(there-metres) <= math.Abs(step)/3
			}
			if metres <= reach && keepsDistance(start+step) && keepsDistance(start+2*step) {
				along, _ := hit.Foot(space.Point(street.PositionAt(start)))
				rungs[hit.Course], isSettled[id] = append(rungs[hit.Course], rung{id, along}), true
			}
		}
	}
	if count := addRungs(s, built, rungs); count > 0 {
		r.Notices = append(r.Notices, fmt.Sprintf(
			"Built lines run beside streets, within %s. They are spliced to them by %s, to be paid for.",
			words.Distance(reach), words.Count(count, "short link")))
	}
}

// splicedSites marks those on a built line, and those that a mended gap or an earlier splice joins to one.
func splicedSites(s *solver.Scenario, built []*course.Course) map[string]bool {
	isOnLine, isSpliced := map[string]bool{}, map[string]bool{}
	for i, link := range s.Links {
		if built[i] != nil {
			isOnLine[link.Source], isOnLine[link.Target] = true, true
		}
	}
	for _, link := range s.Links {
		if link.Kind == "" && (isOnLine[link.Source] || isOnLine[link.Target]) {
			isSpliced[link.Source], isSpliced[link.Target] = true, true
		}
	}
	return isSpliced
}

func addRungs(s *solver.Scenario, built []*course.Course, rungs map[int][]rung) (count int) {
	space, taken, number := course.SpaceOf(s), sitesByID(s), 0
	addJunction := func(position []float64) string {
		junction := solver.Node{Junction: true}
		for junction.ID == "" || taken[junction.ID] != nil {
			number++
			junction.ID = "splice " + strconv.Itoa(number)
		}
		space.Place(&junction, position)
		s.Nodes = append(s.Nodes, junction)
		return junction.ID
	}
	for _, i := range slices.Sorted(maps.Keys(rungs)) {
		line, link := built[i], s.Links[i]
		slices.SortStableFunc(rungs[i], func(a, b rung) int { return cmp.Compare(a.along, b.along) })
		var cuts []course.Cut
		last := course.Cut{Site: link.Source}
		for _, rung := range rungs[i] {
			if line.Metres()-rung.along <= 2*course.Touching {
				last.Site = link.Target
			} else if rung.along-last.Along > 2*course.Touching {
				last = course.Cut{Along: rung.along, Site: addJunction(line.PositionAt(rung.along))}
				cuts = append(cuts, last)
			}
			s.Links, count = append(s.Links, solver.Link{Source: rung.from, Target: last.Site}), count+1
		}
		if cuts != nil {
			pieces := line.Pieces(link, cuts)
			s.Links[i] = pieces[0]
			s.Links = append(s.Links, pieces[1:]...)
		}
	}
	return count
}
