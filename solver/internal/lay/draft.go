// Package lay adds to a scenario what follows from its map: drops from sites to streets,
// junctions where a new link meets a built line, and ducts where routes run close.
//
// It works on a [Draft], which records what was changed. Its functions halt with the draft's context.
package lay

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// A Draft is a copy of a scenario that is being changed. Its lists only grow, so an index stays valid.
type Draft struct {
	solver.Scenario
	Fates        []Fate // per link
	RemovedSites map[string]bool
	Unreached    []string
	Notices      []string

	ctx     context.Context
	space   course.Space
	sites   map[string]int32
	isHub   map[string]bool
	linkIDs map[string]bool  // made at the first cut of a link that has an id
	courses []*course.Course // per link; nil until it is asked for
	numbers map[string]int   // the last that was given to a junction of each name
}

// A Fate is what has become of a link.
type Fate struct {
	Removed bool
	Changed bool
	Redrawn bool // it takes another way, so a cost by length is void
	Origin  int  // the link of the first scenario that it comes from, or -1
}

// NewDraft leaves s as it is.
func NewDraft(ctx context.Context, s *solver.Scenario) *Draft {
	d := &Draft{
		Scenario: *s, Fates: make([]Fate, len(s.Links)), RemovedSites: map[string]bool{},
		ctx: ctx, space: course.SpaceOf(s), sites: make(map[string]int32, len(s.Nodes)),
		courses: make([]*course.Course, len(s.Links)), numbers: map[string]int{}, isHub: s.HubSet(),
	}
	d.Nodes = slices.Clip(s.Nodes)
	d.Links = append(make([]solver.Link, 0, len(s.Links)+len(s.Links)/4), s.Links...) // with room for drops and pieces
	for v := range s.Nodes {
		d.sites[s.Nodes[v].ID] = int32(v)
	}
	for i := range d.Fates {
		d.Fates[i].Origin = i
	}
	return d
}

func (d *Draft) notice(format string, args ...any) {
	d.Notices = append(d.Notices, fmt.Sprintf(format, args...))
}

func (d *Draft) site(id string) *solver.Node { return &d.Nodes[d.sites[id]] }

// course is nil for a link whose way is not known.
func (d *Draft) course(link int) *course.Course {
	if l := &d.Links[link]; d.courses[link] == nil {
		d.courses[link] = d.space.Of(l, d.site(l.Source), d.site(l.Target))
	}
	return d.courses[link]
}

// coursesOf returns a course for each link, which is nil unless the link is wanted.
func (d *Draft) coursesOf(isWanted func(link int) bool) []*course.Course {
	courses := make([]*course.Course, len(d.Links))
	for link := range courses {
		halt.Check(d.ctx)
		if !d.Fates[link].Removed && isWanted(link) {
			courses[link] = d.course(link)
		}
	}
	return courses
}

// linksAt lists the links that end at each site.
func (d *Draft) linksAt() [][]int {
	at := make([][]int, len(d.Nodes))
	for link := range d.Links {
		if d.Fates[link].Removed {
			continue
		}
		for _, id := range [...]string{d.Links[link].Source, d.Links[link].Target} {
			at[d.sites[id]] = append(at[d.sites[id]], link)
		}
	}
	return at
}

// AddLink adds a link that is yet to be priced, if its cost follows its length.
func (d *Draft) AddLink(link solver.Link, origin int) {
	d.Links, d.courses = append(d.Links, link), append(d.courses, nil)
	d.Fates = append(d.Fates, Fate{Redrawn: true, Origin: origin})
}

func (d *Draft) redraw(at int, link solver.Link) {
	d.Links[at], d.courses[at] = link, nil
	d.Fates[at].Changed, d.Fates[at].Redrawn = true, true
}

// moveEnd lets a link end at another site in the same place.
func (d *Draft) moveEnd(link int, from, to string) {
	for _, end := range [...]*string{&d.Links[link].Source, &d.Links[link].Target} {
		if *end == from {
			*end, d.Fates[link].Changed = to, true
		}
	}
}

// addJunction numbers a name, and returns that id.
func (d *Draft) addJunction(name string, position []float64) string {
	junction := solver.Node{Junction: true}
	for isTaken := true; isTaken; _, isTaken = d.sites[junction.ID] {
		d.numbers[name]++
		junction.ID = name + " " + strconv.Itoa(d.numbers[name])
	}
	d.space.Place(&junction, position)
	d.sites[junction.ID] = int32(len(d.Nodes))
	d.Nodes = append(d.Nodes, junction)
	return junction.ID
}
