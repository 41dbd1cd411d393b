package solver

import (
	"math"

	"github.com/twinpath/twinpath/solver/internal/words"
)

const (
	mostDecimals = 6
	// largestTotal keeps every sum exact, in an int64 and in a float64.
	largestTotal = 1 << 53
)

// A scale is the number of decimals that costs keep as integers.
type scale int

func (s scale) units(cost float64) float64 { return math.Round(cost * math.Pow10(int(s))) }

func (s scale) amount(units int64) float64 { return float64(units) / math.Pow10(int(s)) }

// holds forgives the error of a float sum, so that 0.1 + 0.2 needs one decimal.
func (s scale) holds(cost float64) bool {
	scaled := cost * math.Pow10(int(s))
	return math.Abs(scaled-math.Round(scaled)) <= scaled*0x1p-51
}

// scaleFor returns the fewest decimals that hold the costs, or else the most that
// can be kept, and then says so. It fails if even whole numbers add up to too much.
func scaleFor(costs []float64) (s scale, notice string, ok bool) {
	for _, cost := range costs {
		for s <= mostDecimals && !s.holds(cost) {
			s++
		}
	}
	if s > mostDecimals {
		s = mostDecimals
		notice = "Costs are rounded to 6 decimals."
	}
	for !s.fits(costs) {
		if s == 0 {
			return 0, "", false
		}
		s--
		rounded := words.Count(int(s), "decimal")
		if s == 0 {
			rounded = "whole numbers"
		}
		notice = "Costs are so large that they are rounded to " + rounded + "."
	}
	return s, notice, true
}

func (s scale) fits(costs []float64) bool {
	var room int64 = largestTotal
	for _, cost := range costs {
		units := s.units(cost)
		if !(units <= float64(room)) {
			return false
		}
		room -= int64(units)
	}
	return true
}

// Total adds amounts of money as the solver does, in decimals, so that 0.1 + 0.2
// is 0.3. A negative amount is subtracted.
func Total(amounts ...float64) float64 {
	sizes := make([]float64, len(amounts))
	for i, amount := range amounts {
		sizes[i] = math.Abs(amount)
	}
	s, _, _ := scaleFor(sizes)
	var units float64
	for _, amount := range amounts {
		units += s.units(amount)
	}
	return units / math.Pow10(int(s))
}
