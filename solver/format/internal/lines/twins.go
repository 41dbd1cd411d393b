package lines

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver"
	"github.com/twinpath/twinpath/solver/format/internal/table"
	"github.com/twinpath/twinpath/solver/internal/halt"
)

// window is how many of its neighbours, in a sorted list, a link is compared with.
// It keeps the search linear where very many links join the same two sites.
const window = 8

// Pairs are the links that a file may list twice. Each pair holds two of their numbers.
type Pairs struct {
	direction table.Direction
	copies    [][2]int // drawn along the same route, in the same direction
	retraced  [][2]int // drawn along the same route, in opposite directions
	alike     [][2]int // opposite, with the same figures
	unlike    [][2]int // opposite, with other figures
	apart     [][2]int // opposite, but shown to take different ways
	single    int      // links without an opposite
}

// Twins finds the links that are listed twice: in both directions, or along the same drawn route.
func Twins(ctx context.Context, links []solver.Link, direction table.Direction) Pairs {
	m := matcher{Pairs: Pairs{direction: direction}, ctx: ctx, links: links}
	for group := range bySites(ctx, links) {
		m.match(group)
	}
	return m.Pairs
}

// bySites yields, in order, the numbers of the links between each two sites. The slice is used again.
func bySites(ctx context.Context, links []solver.Link) iter.Seq[[]int] {
	// Links between the same two sites are chained, from the last to the first.
	last := make(map[[2]string]int, len(links))
	before := make([]int, len(links))
	isFollowed := make([]bool, len(links))
	for i := range links {
		halt.Check(ctx)
		ends := eitherWay(links[i].Source, links[i].Target)
		before[i], last[ends] = last[ends]-1, i+1
		if before[i] >= 0 {
			isFollowed[before[i]] = true
		}
	}
	return func(yield func([]int) bool) {
		var group []int
		for i := range links {
			if isFollowed[i] || links[i].Source == links[i].Target {
				continue
			}
			group = group[:0]
			for j := i; j >= 0; j = before[j] {
				group = append(group, j)
			}
			slices.Reverse(group)
			if !yield(group) {
				return
			}
		}
	}
}

type matcher struct {
	Pairs
	ctx   context.Context
	links []solver.Link
}

// match pairs links that join the same two sites, the surest pairs first.
func (m *matcher) match(group []int) {
	if len(group) > 1 {
		group = m.matchDrawn(group)
		slices.SortStableFunc(group, func(i, j int) int { return compareLinks(&m.links[i], &m.links[j]) })
		group = m.matchOpposite(group, &m.alike, func(a, b *solver.Link) bool {
			return isAlike(a, b) && m.mayBeOne(a, b)
		})
		group = m.matchOpposite(group, &m.unlike, m.mayBeOne)
		m.single += len(group)
		m.matchOpposite(group, &m.apart, func(_, _ *solver.Link) bool { return true })
		return
	}
	m.single++
}

// matchDrawn pairs links with the same route, and returns those that may still have an opposite.
func (m *matcher) matchDrawn(group []int) (rest []int) {
	type drawing struct {
		link       int
		centre     float64 // brings copies together
		isRetraced bool
	}
	var drawn, originals []drawing
	for _, i := range group {
		if len(m.links[i].Route) < 2 {
			rest = append(rest, i)
			continue
		}
		drawn = append(drawn, drawing{link: i, centre: centreOf(m.links[i].Route)})
	}
	slices.SortStableFunc(drawn, func(a, b drawing) int {
		return cmp.Or(cmp.Compare(a.centre, b.centre), compareLinks(&m.links[a.link], &m.links[b.link]))
	})
	for _, d := range drawn {
		halt.Check(m.ctx)
		link, near := &m.links[d.link], originals[max(len(originals)-window, 0):]
		at := slices.IndexFunc(near, func(o drawing) bool { return isCopy(&m.links[o.link], link) })
		switch {
		case at < 0:
			originals = append(originals, d)
		case m.links[near[at].link].Source == link.Source || near[at].isRetraced:
			m.copies = append(m.copies, [2]int{near[at].link, d.link})
		default:
			m.retraced, near[at].isRetraced = append(m.retraced, [2]int{near[at].link, d.link}), true
		}
	}
	for _, o := range originals {
		if !o.isRetraced {
			rest = append(rest, o.link)
		}
	}
	return rest
}

// matchOpposite pairs links in opposite directions that fit, and returns the others.
func (m *matcher) matchOpposite(group []int, pairs *[][2]int, fits func(a, b *solver.Link) bool) []int {
	var waiting [2][]int // places in the group, by direction
	source := ""
	for at, i := range group {
		halt.Check(m.ctx)
		source = cmp.Or(source, m.links[i].Source)
		own, opposite := &waiting[0], &waiting[1]
		if m.links[i].Source != source {
			own, opposite = opposite, own
		}
		start := max(len(*opposite)-window, 0)
		k := slices.IndexFunc((*opposite)[start:], func(w int) bool { return fits(&m.links[group[w]], &m.links[i]) })
		if k < 0 {
			*own = append(*own, at)
			continue
		}
		twin := &group[(*opposite)[start+k]]
		*pairs = append(*pairs, [2]int{min(*twin, i), max(*twin, i)})
		*twin, group[at], *opposite = -1, -1, slices.Delete(*opposite, start+k, start+k+1)
	}
	return slices.DeleteFunc(group, func(i int) bool { return i < 0 })
}

// centreOf gives a number that depends on a route's way, and not on its vertices or its direction.
func centreOf(route [][]float64) float64 {
	var sum, length float64
	for i, q := range route[1:] {
		p := route[i]
		step := math.Hypot(q[0]-p[0], q[1]-p[1])
		sum += step * (p[0] + q[0] + 1.7*(p[1]+q[1])) // unequal weights tell mirror images apart
		length += step
	}
	return sum / cmp.Or(length, 1)
}

// compareLinks brings links with the same figures together.
func compareLinks(a, b *solver.Link) int {
	p, q := claimOf(a, 1), claimOf(b, 1)
	return cmp.Or(cmp.Compare(p.length, q.length), compareClaims(p, q))
}

// isTraced is false for a line of two points, which says nothing of the way that a link takes.
func isTraced(link *solver.Link) bool { return len(link.Route) > 2 }

func haveSameRoute(a, b *solver.Link) bool {
	return len(a.Route) >= 2 && len(b.Route) >= 2 && likelySpace(a.Route).isSameRoute(a.Route, b.Route)
}

// isCopy reports whether the drawing shows two links between the same sites to be one.
func isCopy(a, b *solver.Link) bool {
	return (isTraced(a) && isTraced(b) || isAlike(a, b)) && haveSameRoute(a, b)
}

func isAlike(a, b *solver.Link) bool {
	return claimOf(a, 1) == claimOf(b, 1) && slices.Equal(a.Risks, b.Risks)
}

// mayBeOne is for links that are no copies. Programs such as OSMnx draw only the arcs that bend.
func (m *matcher) mayBeOne(a, b *solver.Link) bool {
	bendsA, bendsB := isTraced(a), isTraced(b)
	hasLengths := a.Length != nil && b.Length != nil
	switch {
	case haveSameRoute(a, b): // a straight one
	case bendsA && b.Route != nil || bendsB && a.Route != nil:
		return false
	case bendsA || bendsB:
		return hasLengths && isClose(*a.Length, *b.Length)
	}
	return m.direction != table.Directed || !hasLengths || isClose(*a.Length, *b.Length)
}
