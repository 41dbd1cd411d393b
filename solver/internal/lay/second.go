package lay

import (
	"math"

	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	// dropsApart is how many metres of street lie between a site's two drops at least.
	dropsApart = 15
	// Each of the two may yet move to a junction that it touches.
	feetApart = dropsApart + 2*course.Touching
)

// secondDrops finds the nearest point of a street that is far enough from a site's first drop.
type secondDrops struct {
	*Draft
	index    *course.Index
	streets  []*course.Course
	walk     *walk // made for the first site that needs it
	lacking  []string
	hubLacks bool
}

func (s *secondDrops) add(c *customer) {
	if s.walk == nil {
		s.walk = &walk{network: s.networkOf(s.streets, s.isOpenStreet), limit: feetApart}
	}
	first := c.feet[0]
	s.walk.startAt(first.link)
	var best *foot
	least := s.Drops.MaxMetres
	for hit, metres := range s.index.Nearest(c.point, least) {
		if metres > least {
			break
		}
		nearest, _ := hit.Foot(c.point)
		for _, allowed := range s.farFrom(first, hit) {
			along := min(max(nearest, allowed.from), allowed.to)
			if metres := hit.At(along).Minus(c.point).Norm(); metres <= least {
				best, least = &foot{spot{link: hit.Course, along: along}, metres}, metres
			}
		}
	}
	for _, held := range c.held {
		if held.metres <= least+course.Touching && s.between(first, held) >= dropsApart {
			best = held
		}
	}
	if best == nil {
		s.lacking = append(s.lacking, s.site(c.id).Name())
		s.hubLacks = s.hubLacks || s.isHub[c.id]
		return
	}
	c.feet = append(c.feet, best)
}

// between returns the metres of street from the first foot to another, if they are few.
func (s *secondDrops) between(first, other *foot) float64 {
	metres := s.walk.to(first.along, other.link, other.along)
	if first.link == other.link {
		return min(metres, math.Abs(first.along-other.along))
	}
	return metres
}

// farFrom returns the stretches of a segment that are far enough from the first foot.
func (s *secondDrops) farFrom(first *foot, hit course.Hit) (allowed []stretch) {
	toSource, toTarget := s.walk.toEnds(first.along, hit.Course)
	from := max(hit.From, feetApart-toSource)
	to := min(hit.To, s.streets[hit.Course].Metres()-(feetApart-toTarget))
	candidates := []stretch{{from, to}}
	if hit.Course == first.link {
		candidates = []stretch{{from, min(to, first.along-feetApart)}, {max(from, first.along+feetApart), to}}
	}
	for _, candidate := range candidates {
		if candidate.from <= candidate.to {
			allowed = append(allowed, candidate)
		}
	}
	return allowed
}

func (s *secondDrops) report() {
	noun := "protected site"
	if s.hubLacks {
		noun = "site"
	}
	if s.lacking != nil {
		s.notice("No second drop for %s, as no street within %s is %d m from the first drop: %s.",
			words.Count(len(s.lacking), noun), words.Distance(s.Drops.MaxMetres), dropsApart,
			words.List(s.lacking))
	}
}
