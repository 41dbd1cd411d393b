package geometry

import (
	"math"
	"math/bits"
)

// gridSize is the width of the integer grid on which points are triangulated.
// It keeps the circle test within 128 bits, so that both tests are exact.
const gridSize = 1 << 29

type gridPoint struct{ x, y int64 }

// snap scales points of a plane onto the grid.
func snap(points []Vector) []gridPoint {
	low := Vector{math.Inf(1), math.Inf(1)}
	for _, p := range points {
		low = Vector{min(low[0], p[0]), min(low[1], p[1])}
	}
	// Halves, because the difference of two finite numbers can overflow.
	offset := func(p Vector, axis int) float64 { return p[axis]/2 - low[axis]/2 }
	extent := math.SmallestNonzeroFloat64
	for _, p := range points {
		extent = max(extent, offset(p, 0), offset(p, 1))
	}
	// Scaling by a power of two keeps whole coordinates exactly in line.
	_, exponent := math.Frexp(extent)
	onGrid := func(v float64) int64 { return int64(math.Round(math.Ldexp(v, -exponent) * gridSize)) }
	grid := make([]gridPoint, len(points))
	for i, p := range points {
		grid[i] = gridPoint{onGrid(offset(p, 0)), onGrid(offset(p, 1))}
	}
	return grid
}

// turn is positive if a, b, c run counter-clockwise, and 0 if they are in line.
func turn(a, b, c gridPoint) int64 {
	return (b.x-a.x)*(c.y-a.y) - (b.y-a.y)*(c.x-a.x)
}

// inCircle reports whether d lies strictly inside the circle through the
// counter-clockwise a, b, c.
func inCircle(a, b, c, d gridPoint) bool {
	var high, low uint64 // a signed 128-bit sum
	for _, t := range [3][3]gridPoint{{a, b, c}, {b, c, a}, {c, a, b}} {
		dx, dy := t[0].x-d.x, t[0].y-d.y
		lift := uint64(dx*dx + dy*dy)
		area := turn(d, t[1], t[2])
		productHigh, productLow := bits.Mul64(lift, uint64(area))
		if area < 0 {
			productHigh -= lift
		}
		var carry uint64
		low, carry = bits.Add64(low, productLow, 0)
		high += productHigh + carry
	}
	return int64(high) > 0 || high == 0 && low > 0
}
