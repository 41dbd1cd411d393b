// Package round holds the precision of computed costs and lengths. Every result is
// finite, so that a scenario with absurd figures can still be saved.
package round

import "math"

// Cents rounds to 0.01.
func Cents(v float64) float64 { return to(v, 100) }

// Cost rounds to 0.01, or below 1 to three significant digits, so that a short link is not free.
func Cost(v float64) float64 { return threeDigits(v, 100) }

// Km rounds to the metre, or below 100 m to three significant digits.
func Km(km float64) float64 { return threeDigits(km, 1000) }

// Millionths drops the noise of binary fractions from a coordinate or a length, which people read.
func Millionths(v float64) float64 {
	if math.Abs(v) > 1e9 {
		return v
	}
	return to(v, 1e6)
}

// Exceeds reports whether an amount is above another by more than the error of a float sum.
func Exceeds(a, b float64) bool { return a > b*(1+0x1p-50) }

// threeDigits takes finer steps until three digits remain, but keeps at most the solver's six decimals.
func threeDigits(v, steps float64) float64 {
	for v*steps < 100 && steps < 1e6 {
		steps *= 10
	}
	return to(v, steps)
}

func to(v, steps float64) float64 { return min(math.Round(v*steps)/steps, math.MaxFloat64) }
