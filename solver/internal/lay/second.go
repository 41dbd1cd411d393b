package lay

import (
	"github.com/twinpath/twinpath/solver/internal/course"
	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	// DropsApart is how many metres of street lie between a site's two drops at least.
	DropsApart = 15
	// Each of the two may yet move to a junction that it touches.
	feetApart = DropsApart + 2*course.Touching
)

// secondDrops finds the nearest point of a street that is far enough from a site's first drop.
type secondDrops struct {
	*Draft
	index   *course.Index
	streets []*course.Course
	walk    *walk // made for the first site that needs it
	lacking []string
}

func (s *secondDrops) add(c *customer) {
	if s.walk == nil {
		s.walk = &walk{network: s.networkOf(s.streets, s.isOpenStreet), limit: feetApart}
	}
	first := c.feet[0]
	s.walk.startAt(first.link)
	var best *spot
	least := s.Drops.MaxMetres
	for hit, metres := range s.index.Nearest(c.point, least) {
		if metres > least+course.Touching {
			break
		}
		foot, _ := hit.Foot(c.point)
		for _, allowed := range s.farFrom(first, hit) {
			along := min(max(foot, allowed.from), allowed.to)
			metres := hit.At(along).Minus(c.point).Norm()
			// Beside a straight street two points tie. The one with a junction wins, so a drop stays where it is.
			if min(along, s.streets[hit.Course].Metres()-along) <= course.Touching {
				metres -= course.Touching
			}
			if metres <= least {
				best, least = &spot{link: hit.Course, along: along}, metres
			}
		}
	}
	if best == nil {
		s.lacking = append(s.lacking, s.site(c.id).Name())
		return
	}
	c.feet = append(c.feet, best)
}

// farFrom returns the stretches of a segment that are far enough from a foot.
func (s *secondDrops) farFrom(foot *spot, hit course.Hit) (allowed []stretch) {
	toSource, toTarget := s.walk.toEnds(foot.along, hit.Course)
	from := max(hit.From, feetApart-toSource)
	to := min(hit.To, s.streets[hit.Course].Metres()-(feetApart-toTarget))
	candidates := []stretch{{from, to}}
	if hit.Course == foot.link {
		candidates = []stretch{{from, min(to, foot.along-feetApart)}, {max(from, foot.along+feetApart), to}}
	}
	for _, candidate := range candidates {
		if candidate.from <= candidate.to {
			allowed = append(allowed, candidate)
		}
	}
	return allowed
}

func (s *secondDrops) report() {
	if s.lacking != nil {
		s.notice("No second drop for %s, as no street within %s is %d m from the first drop: %s.",
			words.Count(len(s.lacking), "protected site"), words.Distance(s.Drops.MaxMetres), DropsApart,
			words.List(s.lacking))
	}
}
