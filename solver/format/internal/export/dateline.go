package export

import (
	"math"
	"slices"
)

// fineSteps rounds degrees that were computed to a hundredth of a millimetre.
const fineSteps = 1e10

// cutAtDateLine brings longitudes within ±180°, and cuts a line wherever it crosses that meridian, so
// that no program draws it round the globe (RFC 7946, section 3.1.9). What is not in degrees stays as it is.
func cutAtDateLine(line [][]float64) (parts [][][]float64) {
	if slices.ContainsFunc(line, func(p []float64) bool { return math.Abs(p[0]) > 360 || math.Abs(p[1]) > 90 }) {
		return [][][]float64{line}
	}
	part := make([][]float64, 0, len(line))
	for _, p := range line {
		if math.Abs(p[0]) > 180 {
			p = atLongitude(roundTo(math.Remainder(p[0], 360), fineSteps), p)
		}
		if len(part) > 0 && math.Abs(p[0]-part[len(part)-1][0]) > 180 {
			parts, part, p = cross(parts, part, p)
		}
		part = append(part, p)
	}
	return append(parts, part)
}

// cross ends a part at the date line, on its way to p, and starts the next. A vertex that
// is on the date line itself belongs to either side, so it may come back with the other sign.
func cross(parts [][][]float64, part [][]float64, p []float64) ([][][]float64, [][]float64, []float64) {
	last := part[len(part)-1]
	edge := math.Copysign(180, last[0])
	if p[0] == -edge {
		return parts, part, atLongitude(edge, p)
	}
	if last[0] != edge {
		last = crossing(last, p)
		part = append(part, last)
	}
	if len(part) > 1 {
		parts = append(parts, part)
	}
	return parts, [][]float64{atLongitude(-edge, last)}, p
}

// crossing returns where the great circle from a to b meets the date line, so the cut changes no length.
func crossing(a, b []float64) []float64 {
	const degree = math.Pi / 180
	before, after := (180-math.Abs(a[0]))*degree, (180-math.Abs(b[0]))*degree
	lat := math.Atan2(
		math.Tan(a[1]*degree)*math.Sin(after)+math.Tan(b[1]*degree)*math.Sin(before), math.Sin(before+after))
	p := []float64{math.Copysign(180, a[0]), roundTo(lat/degree, fineSteps)}
	if len(a) > 2 && len(b) > 2 {
		p = append(p, roundTo(a[2]+(b[2]-a[2])*before/(before+after), 1000))
	}
	return p
}

func atLongitude(lon float64, p []float64) []float64 { return append([]float64{lon}, p[1:]...) }
