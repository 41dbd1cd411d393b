package lines

import (
	"math"
	"slices"
)

// Route chains the parts of a line, whatever their order and direction, into one route that runs as
// the first part does. If they branch or leave gaps, there is no route and whole is false.
func Route(parts [][][]float64) (route [][]float64, whole bool) {
	parts = slices.DeleteFunc(slices.Clone(parts), func(part [][]float64) bool { return len(part) < 2 })
	if len(parts) == 0 {
		return nil, false
	}
	if len(parts) == 1 {
		return parts[0], true
	}
	in := likelySpace(parts...)
	w := welder{within: in.tolerance}
	var distinct [][][]float64
	var ends [][2]int32
	partsAt := map[int32][]int{}
	for _, part := range parts {
		first, last := part[0], part[len(part)-1]
		from, to := w.weld(in.point(first[0], first[1])), w.weld(in.point(last[0], last[1]))
		isCopy := slices.ContainsFunc(partsAt[from], func(i int) bool { return in.isSameRoute(distinct[i], part) })
		if isCopy || from == to && len(part) == 2 {
			continue
		}
		partsAt[from] = append(partsAt[from], len(ends))
		partsAt[to] = append(partsAt[to], len(ends))
		if len(partsAt[from]) > 2 || len(partsAt[to]) > 2 {
			return nil, false
		}
		distinct, ends = append(distinct, part), append(ends, [2]int32{from, to})
	}
	if len(distinct) == 0 {
		return parts[0], true
	}
	used := make([]bool, len(distinct))
	// follow extends the route from its end at a vertex.
	follow := func(v int32) {
		for {
			next := slices.IndexFunc(partsAt[v], func(i int) bool { return !used[i] })
			if next < 0 {
				return
			}
			i := partsAt[v][next]
			part := slices.Clone(distinct[i])
			if ends[i][0] != v {
				slices.Reverse(part)
			}
			if in.isCutAtDateLine(route, part) {
				route = route[:len(route)-1]
			}
			used[i], route, v = true, append(route, part[1:]...), ends[i][0]+ends[i][1]-v
		}
	}
	used[0], route = true, slices.Clone(distinct[0])
	follow(ends[0][1])
	slices.Reverse(route)
	follow(ends[0][0])
	slices.Reverse(route)
	if slices.Contains(used, false) {
		return nil, false
	}
	return route, true
}

// isCutAtDateLine reports whether a route ends, and a part goes on, at a vertex that only marks a cut at 180°.
func (s space) isCutAtDateLine(route, part [][]float64) bool {
	end := route[len(route)-1]
	if !s.isGlobe() || math.Abs(end[0]) != 180 || part[0][0] != -end[0] {
		return false
	}
	at := func(p []float64) point { return s.point(p[0], p[1]) }
	before, cut, after := at(route[len(route)-2]), at(end), at(part[1])
	return s.metres(before, cut)+s.metres(cut, after)-s.metres(before, after) < 1e-6
}
