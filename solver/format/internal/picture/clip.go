package picture

import (
	"math"
	"slices"
)

// A line is a run of points on the page.
type line []point

// An edge of a box tells how far inside it a point is.
type edge func(point) float64

func (b box) edges() [4]edge {
	return [4]edge{
		func(p point) float64 { return p.x - b.low.x }, func(p point) float64 { return b.high.x - p.x },
		func(p point) float64 { return p.y - b.low.y }, func(p point) float64 { return b.high.y - p.y },
	}
}

func (b box) holds(p point) bool {
	return p.x >= b.low.x && p.x <= b.high.x && p.y >= b.low.y && p.y <= b.high.y
}

func (inside edge) crossing(a, b point) point {
	return a.plus(b.minus(a).times(inside(a) / (inside(a) - inside(b))))
}

// clipRing returns the part of an area that is in the box, by the method of Sutherland and Hodgman.
func (b box) clipRing(ring line) line {
	for _, inside := range b.edges() {
		var kept line
		for i, p := range ring {
			if before := ring[(i+len(ring)-1)%len(ring)]; (inside(before) >= 0) != (inside(p) >= 0) {
				kept = append(kept, inside.crossing(before, p))
			}
			if inside(p) >= 0 {
				kept = append(kept, p)
			}
		}
		ring = kept
	}
	return ring
}

// clipLine returns the parts of a line that are in the box.
func (b box) clipLine(whole line) []line {
	parts := []line{whole}
	if !slices.ContainsFunc(whole, func(p point) bool { return !b.holds(p) }) {
		return parts
	}
	for _, inside := range b.edges() {
		var kept []line
		for _, part := range parts {
			kept = append(kept, inside.cut(part)...)
		}
		parts = kept
	}
	return parts
}

func (inside edge) cut(whole line) (parts []line) {
	var part line
	for i, p := range whole {
		if i > 0 && (inside(whole[i-1]) >= 0) != (inside(p) >= 0) {
			part = append(part, inside.crossing(whole[i-1], p))
		}
		if inside(p) >= 0 {
			part = append(part, p)
		}
		if part != nil && (inside(p) < 0 || i == len(whole)-1) {
			parts, part = append(parts, part), nil
		}
	}
	return parts
}

// thinned leaves out the points that lie too close to the one before to be seen.
func (l line) thinned(least float64) line {
	kept := l[:min(len(l), 1):min(len(l), 1)]
	for i := 1; i < len(l); i++ {
		if i == len(l)-1 || l[i].minus(kept[len(kept)-1]).length() >= least {
			kept = append(kept, l[i])
		}
	}
	return kept
}

func (l line) length() (length float64) {
	for i := 1; i < len(l); i++ {
		length += l[i].minus(l[i-1]).length()
	}
	return length
}

// spaced returns points along the line, a step apart.
func (l line) spaced(step float64) (points line) {
	next := 0.0
	for i := 1; i < len(l); i++ {
		way := l[i].minus(l[i-1])
		length := way.length()
		for ; next < length; next += step {
			points = append(points, l[i-1].plus(way.times(next/length)))
		}
		next -= length
	}
	return points
}

// chained joins lines that meet at their ends, so that dashes and names run on across a junction.
func chained(lines []line) (chains []line) {
	key := func(p point) point { return point{math.Round(p.x * 10), math.Round(p.y * 10)} }
	ending := map[point][]int{}
	for i, l := range lines {
		for _, end := range []point{key(l[0]), key(l[len(l)-1])} {
			ending[end] = append(ending[end], i)
		}
	}
	isUsed := make([]bool, len(lines))
	extend := func(chain line) line {
		for end := key(chain[len(chain)-1]); len(ending[end]) > 0; end = key(chain[len(chain)-1]) {
			i := ending[end][0]
			ending[end] = ending[end][1:]
			if isUsed[i] {
				continue
			}
			isUsed[i] = true
			chain = append(chain, lines[i]...)
			if key(lines[i][0]) != end {
				slices.Reverse(chain[len(chain)-len(lines[i]):])
			}
		}
		return chain
	}
	for i, l := range lines {
		if !isUsed[i] {
			isUsed[i] = true
			chain := extend(slices.Clone(l))
			slices.Reverse(chain)
			chains = append(chains, extend(chain))
		}
	}
	return chains
}
