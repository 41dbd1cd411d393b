package geometry

import "math"

// A Vector is a point in space. Points of a plane have a third coordinate of 0.
type Vector [3]float64

// Dot returns the scalar product.
func (a Vector) Dot(b Vector) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// Minus returns the way from b to a.
func (a Vector) Minus(b Vector) Vector { return Vector{a[0] - b[0], a[1] - b[1], a[2] - b[2]} }

// Norm returns the length.
func (a Vector) Norm() float64 { return math.Sqrt(a.Dot(a)) }

// Times returns the vector scaled by a factor.
func (a Vector) Times(factor float64) Vector {
	return Vector{a[0] * factor, a[1] * factor, a[2] * factor}
}

// Towards returns the point at a share of the straight way from a to b.
func (a Vector) Towards(b Vector, share float64) Vector { return a.Minus(a.Minus(b).Times(share)) }

// Unit returns the vector of length 1 in the same direction.
func (a Vector) Unit() Vector {
	n := a.Norm()
	return Vector{a[0] / n, a[1] / n, a[2] / n}
}

// Cross returns the vector product. The conversions round each product, so that no
// processor fuses it with the subtraction and equal points are exactly 0 apart.
func (a Vector) Cross(b Vector) Vector {
	return Vector{
		float64(a[1]*b[2]) - float64(a[2]*b[1]),
		float64(a[2]*b[0]) - float64(a[0]*b[2]),
		float64(a[0]*b[1]) - float64(a[1]*b[0]),
	}
}
