package shape

import (
	"cmp"
	"math"
	"slices"
)

// Centre returns the centroid of the largest of the shape's polygons, of which it has at least one.
func (s *Shape) Centre() []float64 {
	var centre []float64
	largest := -1.0
	for _, ring := range s.Areas {
		if at, area := centroid(ring); area > largest || centre == nil {
			centre, largest = at, area
		}
	}
	return centre
}

// centroid works from the first vertex, as the products of a national grid's coordinates would drown a building.
// A ring without an area has the middle of its extent.
func centroid(ring [][]float64) (at []float64, area float64) {
	origin, wraps := ring[0], crossesDateLine(ring)
	from := func(p []float64) (x, y float64) {
		if wraps {
			return math.Remainder(p[0]-origin[0], 360), p[1] - origin[1]
		}
		return p[0] - origin[0], p[1] - origin[1]
	}
	var twice, sumX, sumY, lowX, lowY, highX, highY float64
	for i := 1; i < len(ring); i++ {
		ax, ay := from(ring[i-1])
		bx, by := from(ring[i])
		cross := ax*by - ay*bx
		twice, sumX, sumY = twice+cross, sumX+(ax+bx)*cross, sumY+(ay+by)*cross
		lowX, lowY, highX, highY = min(lowX, bx), min(lowY, by), max(highX, bx), max(highY, by)
	}
	x, y := sumX/(3*twice), sumY/(3*twice)
	if isWithin := lowX <= x && x <= highX && lowY <= y && y <= highY; !isWithin {
		x, y = lowX/2+highX/2, lowY/2+highY/2
	}
	x, y = origin[0]+x, origin[1]+y
	if wraps {
		x = math.Remainder(x, 360)
	}
	tidy := func(v float64) float64 { return math.Round(v*1e9) / 1e9 }
	at = PositionAt(tidy(x), tidy(y), 0)
	if at == nil { // its figures are absurd
		at = slices.Clone(origin[:2])
	}
	return at, math.Abs(twice) / 2
}

func crossesDateLine(ring [][]float64) bool {
	return slices.ContainsFunc(ring, func(p []float64) bool { return p[0]*ring[0][0] < 0 }) &&
		!slices.ContainsFunc(ring, func(p []float64) bool {
			return math.Abs(p[0]) < 170 || math.Abs(p[0]) > 180 || math.Abs(p[1]) > 90
		})
}

// encloses reports whether a position lies within one of the shape's polygons.
func (s *Shape) encloses(p []float64) bool {
	return slices.ContainsFunc(s.Areas, func(ring [][]float64) (isInside bool) {
		for i, b := range ring {
			a := ring[(i+len(ring)-1)%len(ring)]
			if a[1] > p[1] != (b[1] > p[1]) && p[0] < a[0]+(p[1]-a[1])/(b[1]-a[1])*(b[0]-a[0]) {
				isInside = !isInside
			}
		}
		return isInside
	})
}

// enclosesAny takes positions in the order of their x.
func (s *Shape) enclosesAny(sorted [][]float64) bool {
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range slices.Concat(s.Areas...) {
		low, high = min(low, p[0]), max(high, p[0])
	}
	find := func(x float64) int {
		at, _ := slices.BinarySearchFunc(sorted, x, func(p []float64, x float64) int { return cmp.Compare(p[0], x) })
		return at
	}
	return slices.ContainsFunc(sorted[find(low):find(high)], s.encloses)
}

// AreSites tells which polygons of a map stand for sites, beside its other shapes. One around most of the map
// is a boundary. A few among points and lines are scenery, but for those in which a line ends and no point lies.
func AreSites(polygons, others []*Shape) []bool {
	var points, ends, centres [][]float64
	for _, s := range others {
		points = append(points, s.Points...)
		for _, line := range s.Lines {
			ends = append(ends, line[0], line[len(line)-1])
		}
	}
	for _, s := range polygons {
		centres = append(centres, s.Centre())
	}
	everything := slices.Concat(points, ends, centres)
	byX := func(p, q []float64) int { return cmp.Compare(p[0], q[0]) }
	slices.SortFunc(points, byX)
	slices.SortFunc(ends, byX)
	areFew := ends != nil && len(polygons) <= max(len(points), 1)
	areSites := make([]bool, len(polygons))
	for i, s := range polygons {
		isScenery := areFew && (!s.enclosesAny(ends) || s.enclosesAny(points))
		areSites[i] = !isScenery && !s.enclosesMost(everything, centres[i])
	}
	return areSites
}

// enclosesMost looks at a sample of the positions. Those at its own centre are the same site, as flats in a house are.
func (s *Shape) enclosesMost(positions [][]float64, centre []float64) bool {
	const sampled = 32
	inside, all := 0, 0
	for i := 0; i < len(positions); i += len(positions)/sampled + 1 {
		if !slices.Equal(positions[i], centre) {
			all++
			if s.encloses(positions[i]) {
				inside++
			}
		}
	}
	return inside >= 2 && 2*inside > all
}
