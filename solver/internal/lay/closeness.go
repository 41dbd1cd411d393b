package lay

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/halt"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	// Two points are where their routes meet if the way between them along the links is
	// at most so many separations. Routes that fork at 20° or more then share no duct.
	meetingWay = 4
	// A stretch is tested for that in so many parts at most.
	mostParts = 16
	// The search gives up after so many pairs of segments, so that it takes linear time.
	mostPairs, mostPairsPerSegment = 2_000_000, 200
)

// A stretch is a part of a course.
type stretch struct{ from, to float64 }

// A contact is where one link lies close to another, away from where they meet.
type contact struct {
	link, other int
	stretches   []stretch // of link
	crosses     bool
}

// A survey finds contacts. Each pair of links has one from either side.
type survey struct {
	*Draft
	walk     walk
	contacts []contact
	numbers  map[[2]int]int // of the contacts, by link and other
}

func (d *Draft) survey() *survey {
	linksAt := d.linksAt()
	courses := d.coursesOf(func(link int) bool {
		l := &d.Links[link]
		isOnlyDrop := l.Kind == solver.Drop && len(linksAt[d.sites[l.Source]]) == 1 // no route leads through it
		return !l.Suggested && !isOnlyDrop
	})
	isThrough := func(link int) bool { return d.Links[link].Kind != solver.Drop }
	s := &survey{Draft: d, numbers: map[[2]int]int{}}
	s.walk = walk{network: d.networkOf(courses, isThrough), limit: meetingWay * d.MinSeparationMetres}
	index := course.NewIndex(d.ctx, courses)
	pairsLeft := mostPairs + mostPairsPerSegment*index.Segments
	for link, c := range courses {
		if c == nil {
			continue
		}
		halt.Check(d.ctx)
		s.walk.startAt(link)
		for own, hit := range index.Around(c, d.MinSeparationMetres) {
			pairsLeft--
			if hit.Course != link && !s.areTwins(link, hit.Course) {
				s.compare(own, hit)
			}
			if pairsLeft < 0 {
				halt.With(fmt.Errorf("too many routes lie within %s of each other to find their ducts; "+
					"choose a smaller separation", words.Distance(d.MinSeparationMetres)))
			}
		}
	}
	return s
}

// areTwins finds parallel links without routes. They are two paths, by ways that nobody has drawn.
func (s *survey) areTwins(i, j int) bool {
	a, b := s.walk.ends[i], s.walk.ends[j]
	isParallel := a.U == b.U && a.V == b.V || a.U == b.V && a.V == b.U
	return isParallel && len(s.Links[i].Route)+len(s.Links[j].Route) == 0
}

func (s *survey) compare(own course.Segment, hit course.Hit) {
	separation := s.MinSeparationMetres
	from, to, isClose := s.space.Beside(own, hit.Segment, separation)
	if !isClose {
		return
	}
	here, there, crosses := s.space.Crossing(own, hit.Segment)
	if crosses && s.walk.to(here, hit.Course, there) > max(separation, 1) {
		s.contactWith(hit.Course).crosses = true
	}
	parts := min(math.Ceil(4*(to-from)/separation), mostParts)
	for part := 0.0; part < parts; part++ {
		piece := stretch{from + (to-from)*part/parts, from + (to-from)*(part+1)/parts}
		here = (piece.from + piece.to) / 2
		there, _ = hit.Foot(own.At(here))
		if s.walk.to(here, hit.Course, there) >= s.walk.limit {
			s.contactWith(hit.Course).add(piece)
		}
	}
}

func (s *survey) contactWith(other int) *contact {
	pair := [2]int{s.walk.link, other}
	if _, isKnown := s.numbers[pair]; !isKnown {
		s.numbers[pair] = len(s.contacts)
		s.contacts = append(s.contacts, contact{link: pair[0], other: other})
	}
	return &s.contacts[s.numbers[pair]]
}

func (c *contact) add(next stretch) {
	if last := len(c.stretches) - 1; last >= 0 && c.stretches[last].to == next.from {
		c.stretches[last].to = next.to
	} else {
		c.stretches = append(c.stretches, next)
	}
}

// runs returns, for each contact, how many metres its side stays close. A street is cut into
// many short links, so a run goes on through the contacts of links that follow each other.
func (s *survey) runs() []float64 {
	runOf := s.groupContacts()
	type part struct{ run, link int }
	stretches := map[part][]stretch{}
	var parts []part
	for i, c := range s.contacts {
		key := part{runOf[i], c.link}
		if _, isKnown := stretches[key]; !isKnown {
			parts = append(parts, key)
		}
		stretches[key] = append(stretches[key], c.stretches...)
	}
	ofRun := make([]float64, len(s.contacts))
	for _, key := range parts {
		ofRun[key.run] += covered(stretches[key])
	}
	metres := make([]float64, len(s.contacts))
	for i := range metres {
		metres[i] = ofRun[runOf[i]]
	}
	return metres
}

// groupContacts numbers each contact by the first of its run.
func (s *survey) groupContacts() []int {
	// Contacts follow each other if they share one link, and their other links share a site.
	type joint struct {
		side, link int
		site       int32
	}
	jointsOf := func(c *contact) [4]joint {
		own, other := s.walk.ends[c.link], s.walk.ends[c.other]
		return [...]joint{{0, c.link, other.U}, {0, c.link, other.V}, {1, c.other, own.U}, {1, c.other, own.V}}
	}
	atJoint := map[joint][]int{}
	for i := range s.contacts {
		for _, j := range jointsOf(&s.contacts[i]) {
			atJoint[j] = append(atJoint[j], i)
		}
	}
	runOf := slices.Repeat([]int{-1}, len(s.contacts))
	for first := range s.contacts {
		for open := []int{first}; len(open) > 0; open = open[1:] {
			if runOf[open[0]] >= 0 {
				continue
			}
			runOf[open[0]] = first
			for _, j := range jointsOf(&s.contacts[open[0]]) {
				open = append(open, atJoint[j]...)
				delete(atJoint, j)
			}
		}
	}
	return runOf
}

// covered returns the length of the union of some stretches.
func covered(stretches []stretch) (metres float64) {
	slices.SortFunc(stretches, func(a, b stretch) int { return cmp.Compare(a.from, b.from) })
	reached := 0.0
	for _, s := range stretches {
		metres += max(s.to-max(s.from, reached), 0)
		reached = max(reached, s.to)
	}
	return metres
}
