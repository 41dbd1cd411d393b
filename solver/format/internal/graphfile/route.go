package graphfile

import "github.com/twinpath/twinpath/solver/format/internal/shape"

// routeOf returns the first line, and those that continue it, for Row.Route.
func routeOf(lines [][][]float64) [][]float64 {
	route := lines[0]
	for _, line := range lines[1:] {
		a, b := route[len(route)-1], line[0]
		if a[1] == b[1] && (a[0] == b[0] || a[0] == -b[0] && max(a[0], b[0]) == 180) {
			route = append(route[:len(route):len(route)], line[1:]...)
		}
	}
	return route
}

// Position is [shape.Position].
func Position(numbers []string) []float64 { return shape.Position(numbers) }
