package lines

import "math"

const (
	mostDecimals   = 6
	costDecimals   = 2
	lengthDecimals = 3 // of a km
)

func roundTo(v float64, decimals int) float64 {
	if math.Abs(v) > 1e15 {
		return min(v, math.MaxFloat64)
	}
	return math.Round(v*math.Pow10(decimals)) / math.Pow10(decimals)
}

// decimalsFor returns the decimals that keep three digits of a small amount, and the usual ones of any other.
func decimalsFor(amount float64, usual int) int {
	decimals := usual
	for decimals < mostDecimals && amount > 0 && amount*math.Pow10(decimals) < 100 {
		decimals++
	}
	return decimals
}

// neverNothing rounds what a gap adds.
func neverNothing(amount float64, decimals int) float64 {
	return max(roundTo(amount, decimals), math.Pow10(-mostDecimals))
}

// A stretch is how many metres of a link are drawn, and how many are mended gaps.
type stretch struct{ drawn, gap float64 }

// shareOut divides the amount of a line of so many metres among its stretches, and raises it for their gaps.
// Rounding the running total keeps the sum exact.
func shareOut(amount, metres float64, stretches []stretch, usualDecimals int) []float64 {
	decimals := usualDecimals
	for decimals < mostDecimals && roundTo(amount, decimals) != amount {
		decimals++
	}
	for _, s := range stretches {
		decimals = max(decimals, decimalsFor(amount*(s.drawn/metres), usualDecimals))
	}
	shares := make([]float64, len(stretches))
	var passed, given float64
	for i, s := range stretches {
		passed += s.drawn
		due := roundTo(amount*min(passed/metres, 1), decimals)
		if metres-passed < fineTolerance/2 {
			due = roundTo(amount, decimals)
		}
		shares[i], given = roundTo(due-given, decimals), due
		if s.gap > 0 && amount > 0 {
			raise := amount * (s.gap / metres)
			raise = neverNothing(raise, max(decimals, decimalsFor(100*raise, 0)))
			shares[i] = roundTo(shares[i]+raise, mostDecimals)
		}
	}
	return shares
}
