package lp

import "math"

const pivotTolerance = 1e-7

// A breakpoint is where a variable's reduced cost changes sign, as the dual step grows.
type breakpoint struct {
	entry         // in the pivot row
	room  float64 // its reduced cost, towards feasibility
	size  float64 // of its entry
}

// ratioTest chooses the entering variable for one that is outside its bound by
// excess. It passes breakpoints for as long as moving their variables to the other
// bound leaves some excess, and returns those too. Breakpoints within the dual
// tolerance of each other form a group, whose largest entry stands for it (Harris).
func (p *Program) ratioTest(excess float64) (entering entry, flips []breakpoint, found bool) {
	breaks := p.work.breaks[:0]
	sign := math.Copysign(1, excess)
	for _, item := range p.work.pivotRow {
		move := float64(p.move[item.index])
		if size := sign * move * item.value; size > pivotTolerance {
			breaks = append(breaks, breakpoint{entry: item, room: move * p.reduced[item.index], size: size})
		}
	}
	p.work.breaks = breaks

	excess = math.Abs(excess)
	var chosen breakpoint
	for passed := 0; passed < len(breaks); {
		group := breaks[passed:][:p.nextGroup(breaks[passed:])]
		largest := group[0]
		for _, b := range group {
			excess -= b.size * (p.variables[b.index].upper - p.variables[b.index].lower)
			if b.size > largest.size {
				largest = b
			}
		}
		// A longer step is not worth a far smaller pivot.
		if largest.size > min(chosen.size, 1)/100 {
			chosen = largest
			flips = breaks[:passed]
		}
		if excess <= primalTolerance {
			return chosen.entry, flips, true
		}
		passed += len(group)
	}
	return entry{}, nil, false
}

// nextGroup moves the nearest breakpoints to the front, and returns how many they are.
func (p *Program) nextGroup(breaks []breakpoint) (count int) {
	nearest := 0
	longest := math.Inf(1)
	for i := range breaks {
		if b := &breaks[i]; b.room+p.dualTolerance < longest*b.size {
			nearest = i
			longest = (b.room + p.dualTolerance) / b.size
		}
	}
	for i := range breaks {
		if i == nearest || breaks[i].room <= longest*breaks[i].size {
			breaks[i], breaks[count] = breaks[count], breaks[i]
			count++
		}
	}
	return count
}
