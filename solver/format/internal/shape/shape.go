// Package shape holds the geometry of a feature on a map.
package shape

// A Shape is what one feature draws. Each position has x and y, and may have a height.
// A line has at least two positions that differ.
type Shape struct {
	Points [][]float64
	Lines  [][][]float64
	Areas  [][][]float64 // the outer ring of each polygon
	System string        // the coordinate system that the shape itself states, as in "EPSG:25832"
}
