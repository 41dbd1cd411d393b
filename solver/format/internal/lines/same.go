package lines

import "slices"

func (s space) pointsOf(route [][]float64) []point {
	points := make([]point, len(route))
	for i, p := range route {
		points[i] = s.point(p[0], p[1])
	}
	return points
}

// along returns the metres of a route.
func (s space) along(route []point) (metres float64) {
	for i := 1; i < len(route); i++ {
		metres += s.metres(route[i-1], route[i])
	}
	return metres
}

func (s space) isAt(p, q point) bool { return apart(p.place, q.place) <= s.tolerance }

func (s space) isOn(p, a, b point) bool { return s.foot(p, a, b).metres <= s.tolerance }

// isSameRoute reports whether two routes take the same way, in either direction and whatever their vertices.
func (s space) isSameRoute(a, b [][]float64) bool {
	route, path := s.pointsOf(a), s.pointsOf(b)
	for range 2 {
		if s.isAt(route[0], path[0]) {
			if ahead, follows := s.follow(route, path); follows && s.endsAt(ahead, path[len(path)-1]) {
				return true
			}
		}
		slices.Reverse(path)
	}
	return false
}

// follow runs along a path that starts on the first segment of a route. If the path keeps
// to the route, it returns the rest of that, from the segment on which the path ends.
func (s space) follow(route, path []point) (ahead []point, follows bool) {
	for len(path) > 1 {
		next := min(1, len(route)-1)
		switch {
		case s.isAt(path[1], route[next]):
			route, path = route[next:], path[1:]
		case s.isOn(path[1], route[0], route[next]):
			path = path[1:]
		case next > 0 && s.isOn(route[next], path[0], path[1]):
			route = route[next:]
		default:
			return nil, false
		}
	}
	return route, true
}

// endsAt reports whether nothing is ahead but the point at which a path has ended.
func (s space) endsAt(ahead []point, end point) bool {
	return !slices.ContainsFunc(ahead[1:], func(p point) bool { return !s.isAt(p, end) })
}
