package lay

import (
	"cmp"
	"maps"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

const (
	splice = "splice" // names a junction on a built line
	// mostTaps is how many links to built lines a site gets, the shortest. With all pairs it could be hundreds.
	mostTaps = 12
)

// A tap is a way from a site to a built line.
type tap struct {
	spot
	metres float64
}

// Tap adds the suggested links. From each end of one it adds another as far as the first
// built line that it crosses, if that has a route and may be tapped.
func (d *Draft) Tap(suggested []solver.Link, canTap func(link int) bool) {
	index := course.NewIndex(d.ctx, d.coursesOf(func(link int) bool {
		return d.Links[link].Status == solver.Built && len(d.Links[link].Route) >= 2 && canTap(link)
	}))
	tapsOf := map[int32][]*tap{}
	for _, link := range suggested {
		halt.Check(d.ctx)
		d.AddLink(link, -1)
		if index.Segments == 0 {
			continue
		}
		taps := d.firstCrossings(index, d.space.Of(&link, d.site(link.Source), d.site(link.Target)))
		for side, id := range [...]string{link.Source, link.Target} {
			if taps[side] != nil && !d.site(id).Junction {
				tapsOf[d.sites[id]] = append(tapsOf[d.sites[id]], taps[side])
			}
		}
	}
	sites := slices.Sorted(maps.Keys(tapsOf))
	var spots []*spot
	for _, v := range sites {
		slices.SortStableFunc(tapsOf[v], func(a, b *tap) int { return cmp.Compare(a.metres, b.metres) })
		tapsOf[v] = tapsOf[v][:min(len(tapsOf[v]), mostTaps)]
		for _, t := range tapsOf[v] {
			spots = append(spots, &t.spot)
		}
	}
	d.cutAt(spots, splice)
	d.linkTaps(sites, tapsOf)
}

// firstCrossings returns the first from the start of a way, and the first from its end. A
// site that stands on a built line needs no link to one.
func (d *Draft) firstCrossings(index *course.Index, way *course.Course) (taps [2]*tap) {
	if way == nil {
		return taps
	}
	for own, hit := range index.Around(way, 0) {
		here, there, crosses := d.space.Crossing(own, hit.Segment)
		for side, metres := range [...]float64{here, way.Metres() - here} {
			if crosses && (taps[side] == nil || metres < taps[side].metres) {
				taps[side] = &tap{spot{link: hit.Course, along: there}, metres}
			}
		}
	}
	for side, t := range taps {
		if t != nil && (t.metres <= course.Touching || way.Metres()-t.metres <= course.Touching) {
			taps[side] = nil
		}
	}
	return taps
}

func (d *Draft) linkTaps(sites []int32, tapsOf map[int32][]*tap) {
	linksAt := d.linksAt()
	for _, v := range sites {
		id := d.Nodes[v].ID
		isJoined := map[string]bool{id: true}
		for _, link := range linksAt[v] {
			isJoined[otherEnd(&d.Links[link], id)] = true
		}
		for _, t := range tapsOf[v] {
			if !isJoined[t.site] {
				isJoined[t.site] = true
				d.AddLink(solver.Link{Source: id, Target: t.site, Suggested: true, CostFrom: solver.CostByLength}, -1)
			}
		}
	}
}
