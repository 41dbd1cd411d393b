// Package lp solves linear programs over the unit cube, for branch-and-cut:
//
//	minimise c·z, subject to A z >= b and 0 <= z <= 1
//
// A row can also be made an equation, and a column be given a wider range.
//
// It is a sparse bounded dual simplex with steepest-edge pricing, a bound-flipping
// ratio test and Forrest-Tomlin updates. Every variable is boxed, so any basis can
// be made dual feasible by moving variables to their other bound: there is no
// phase 1, and each solve starts from the basis that the last one left.
//
// The simplex works in floating point and proves nothing. [Program.Prove] does.
package lp

import (
	"math"
	"slices"

	"github.com/twinpath/twinpath/solver/internal/graph"
)

// largestEntry is what a row is scaled down to, so that the same tolerances suit all.
const largestEntry = 32

// A Term is one coefficient of a row.
type Term struct{ Column, Coefficient int32 }

// A Program is a linear program and the state of its solution. The zero value is ready for Reset.
type Program struct {
	// Spend, if set, is told of work as it is done, in units of about a nanosecond.
	Spend func(work int)

	costs   []int64
	most    []int8 // per column, its greatest upper bound
	rows    [][]Term
	scales  []float64    // per row, the power of 2 that the simplex multiplies it by
	columns lists[entry] // the rows again, by column

	// Variables are the columns, then a logical one for each row: minus its activity.
	state
	perturbed     []float64 // per column
	dualTolerance float64

	factors  factors
	saved    snapshot
	work     workspace
	reshaped bool // columns is out of date
	rebased  bool // factors is out of date
	// After a solve, bounds that only tighten leave the reduced costs as they are.
	tightened []int32
	loosened  bool
	proof     Proof
	pivots    int64
}

// state is what a pivot changes, apart from the factors.
type state struct {
	variables []variable
	reduced   []float64
	move      []int8  // the way a variable can leave its bound; 0 if it is basic or fixed
	basis     []basic // per slot of the factors
	suspects  marks   // the slots whose variables may be outside their bounds
	objective float64
}

type variable struct {
	lower, upper float64
	value        float64
	weight       float64 // for steepest edge, while it is basic
	slot         int32   // while it is basic
	basic        bool
}

// A basic is the variable that has a slot, in the form that the inner loops want.
type basic struct {
	value, lower, upper, weight float64
	variable                    int32 // graph.None once the slot is given up
}

// Reset makes the program one without rows, and keeps its memory. Costs must be at least 0.
func (p *Program) Reset(costs []int64) {
	clear(p.rows)
	p.costs = costs
	p.rows, p.scales = p.rows[:0], p.scales[:0]
	p.reshaped = true
	// Work that the last program left in either set of factors would move the pauses of this one.
	p.factors.work, p.saved.otherFactors.work = 0, 0
	p.most = graph.Filled(p.most, len(costs), 1)
	p.perturbed = graph.Filled(p.perturbed, len(costs), 0)
	p.variables = graph.Filled(p.variables, len(costs), variable{upper: 1})
	// Ties stall the simplex. Breaking them costs the bound a small part of one unit.
	spread := 0.02 / float64(len(costs)+100)
	largest := 0.0
	for j, cost := range costs {
		share := float64(uint32(j+1)*2654435761) / (1 << 32)
		p.perturbed[j] = float64(cost) + spread*(1+share)
		largest = max(largest, float64(cost))
	}
	p.dualTolerance = max(spread/1000, largest*1e-15)
}

// AddRow adds the row terms·z >= atLeast. It keeps terms, which names each column at most once.
func (p *Program) AddRow(terms []Term, atLeast int32) {
	var reach, largest float64
	for _, term := range terms {
		reach += float64(max(term.Coefficient, 0)) * float64(p.most[term.Column])
		largest = max(largest, math.Abs(float64(term.Coefficient)))
	}
	scale := 1.0
	for largest*scale > largestEntry {
		scale /= 2
	}
	p.rows, p.scales = append(p.rows, terms), append(p.scales, scale)
	p.reshaped = true
	unreachable := max(reach, float64(atLeast))*scale + 1
	p.variables = append(p.variables,
		variable{lower: -unreachable, upper: -float64(atLeast) * scale, weight: 1, basic: true})
}

// MakeEquation lets a row no longer be exceeded.
func (p *Program) MakeEquation(row int) {
	upper := p.logical(row).upper
	p.setBounds(int32(len(p.costs)+row), upper, upper)
}

// Widen lets a column rise to more than 1. No row may name it yet.
func (p *Program) Widen(column int32, most int8) {
	p.most[column] = most
	p.SetBounds(column, 0, most)
}

// KeepRows removes the rows that are not wanted. The others keep their order.
func (p *Program) KeepRows(wanted func(row int) bool) {
	logicals := p.variables[len(p.costs):]
	kept := 0
	for i := range p.rows {
		if wanted(i) {
			p.rows[kept], p.scales[kept] = p.rows[i], p.scales[i]
			logicals[kept] = logicals[i]
			kept++
		}
	}
	p.reshaped = p.reshaped || kept < len(p.rows)
	p.rows = slices.Delete(p.rows, kept, len(p.rows))
	p.scales = p.scales[:kept]
	p.variables = p.variables[:len(p.costs)+kept]
}

// SetAtLeast changes the right side of a row, to no more than the row can reach.
func (p *Program) SetAtLeast(row int, atLeast int32) {
	p.setBounds(int32(len(p.costs)+row), p.logical(row).lower, -float64(atLeast)*p.scales[row])
}

// Release lowers the right side of a row so far that every point meets it.
func (p *Program) Release(row int) {
	var least int32
	for _, term := range p.rows[row] {
		least += min(term.Coefficient, 0) * int32(p.most[term.Column])
	}
	p.SetAtLeast(row, least)
}

// AtLeast returns the right side of a row.
func (p *Program) AtLeast(row int) int64 { return -int64(p.logical(row).upper / p.scales[row]) }

// SetBounds changes the bounds of a column, within its range.
func (p *Program) SetBounds(column int32, lower, upper int8) {
	p.setBounds(column, float64(lower), float64(upper))
}

func (p *Program) setBounds(j int32, lower, upper float64) {
	v := &p.variables[j]
	if lower < v.lower || upper > v.upper {
		p.loosened = true
	} else if lower > v.lower || upper < v.upper {
		p.tightened = append(p.tightened, j)
	}
	v.lower, v.upper = lower, upper
}

// Bounds returns the bounds of a column.
func (p *Program) Bounds(column int32) (lower, upper int8) {
	return int8(p.variables[column].lower), int8(p.variables[column].upper)
}

// Value returns a column's value after the last solve.
func (p *Program) Value(column int32) float64 { return p.variables[column].value }

// Slack returns by how much a row was exceeded after the last solve.
func (p *Program) Slack(row int) float64 {
	return (p.logical(row).upper - p.logical(row).value) / p.scales[row]
}

// Objective estimates the bound that the last solve reached.
func (p *Program) Objective() float64 { return p.objective }

// Pivots returns how many pivots the program has made in all. Neither Reset nor Restore takes any back.
func (p *Program) Pivots() int64 { return p.pivots }

// IsBasic reports whether a column is in the basis.
func (p *Program) IsBasic(column int32) bool { return p.variables[column].basic }

// IsBinding reports whether the basis holds a row at its bound.
func (p *Program) IsBinding(row int) bool { return !p.logical(row).basic }

// SetBasis says where the next solve starts. Any choice will do: it is mended if it is no basis.
func (p *Program) SetBasis(columns []int32, binding func(row int) bool) {
	for j := range p.variables {
		p.variables[j].basic = j >= len(p.costs) && !binding(j-len(p.costs))
		p.variables[j].weight = 1
	}
	for _, j := range columns {
		p.variables[j].basic = true
	}
	p.rebased = true
}

func (p *Program) logical(row int) *variable { return &p.variables[len(p.costs)+row] }

func (p *Program) spend(work int) {
	if p.Spend != nil {
		p.Spend(work)
	}
}
