package lp

import (
	"math"
	"slices"
)

// negligible is the size below which a computed number is taken for rounding error.
const negligible = 1e-12

// factors hold a basis as L R U, where R collects the Forrest-Tomlin updates.
// Each basic variable is numbered by the row that it pivots on.
type factors struct {
	lower, updates  etas
	uColumns, uRows lists[entry] // U without its diagonal
	diagonal        []float64
	order           []int32 // the pivots of U; one that an update replaced is -1
	rank            []int32 // per row, its place in order
	units           int     // so many pivots at the front are unit columns

	spike, multipliers []entry // what the next update needs from the last solves
}

// etas are elementary matrices, each a pivot row and a sparse vector.
type etas struct {
	heads   []etaHead
	entries []entry
}

type etaHead struct{ pivot, start, end int32 }

func (e *etas) reset() {
	e.heads = e.heads[:0]
	e.entries = e.entries[:0]
}

// finish makes an eta of the entries from start on.
func (e *etas) finish(pivot int32, start int) {
	if start < len(e.entries) {
		e.heads = append(e.heads, etaHead{pivot: pivot, start: int32(start), end: int32(len(e.entries))})
	}
}

func (e *etas) scatter(head etaHead, x []float64) {
	if value := x[head.pivot]; math.Abs(value) > negligible {
		subtract(x, value, e.entries[head.start:head.end])
	}
}

func (e *etas) gather(head etaHead, x []float64) {
	sum := x[head.pivot]
	for _, item := range e.entries[head.start:head.end] {
		sum -= item.value * x[item.index]
	}
	x[head.pivot] = sum
}

func subtract(x []float64, times float64, vector []entry) {
	for _, item := range vector {
		x[item.index] -= times * item.value
	}
}

func nonzeros(into []entry, x []float64) []entry {
	into = into[:0]
	for i, value := range x {
		if math.Abs(value) > negligible {
			into = append(into, entry{index: int32(i), value: value})
		}
	}
	return into
}

// solve replaces x by the solution of B x' = x. If x is the column that is about
// to enter the basis, it keeps what update needs.
func (f *factors) solve(x []float64, entering bool) {
	for _, head := range f.lower.heads {
		f.lower.scatter(head, x)
	}
	for _, head := range f.updates.heads {
		f.updates.gather(head, x)
	}
	if entering {
		f.spike = nonzeros(f.spike, x)
	}
	for _, row := range slices.Backward(f.order[f.units:]) {
		if row >= 0 && x[row] != 0 {
			if math.Abs(x[row]) <= negligible {
				x[row] = 0
				continue
			}
			x[row] /= f.diagonal[row]
			subtract(x, x[row], f.uColumns.at(row))
		}
	}
}

// solveTransposed replaces x by the solution of x' B = x. No pivot before the
// given rank may have a nonzero in x.
func (f *factors) solveTransposed(x []float64, rank int32) {
	f.multipliers = f.multipliers[:0]
	for _, row := range f.order[rank:] {
		if row >= 0 && x[row] != 0 {
			if math.Abs(x[row]) <= negligible {
				x[row] = 0
				continue
			}
			x[row] /= f.diagonal[row]
			f.multipliers = append(f.multipliers, entry{index: row, value: x[row]})
			subtract(x, x[row], f.uRows.at(row))
		}
	}
	for _, head := range slices.Backward(f.updates.heads) {
		f.updates.scatter(head, x)
	}
	for _, head := range slices.Backward(f.lower.heads) {
		f.lower.gather(head, x)
	}
}

// update replaces the column that pivots on a row. It follows solveTransposed of
// that row's unit vector and solve of the new column, whose entry in the row was pivot.
func (f *factors) update(row int32, pivot float64) {
	for _, item := range f.uColumns.at(row) {
		takeEntry(&f.uRows, item.index, row)
	}
	for _, item := range f.uRows.at(row) {
		takeEntry(&f.uColumns, item.index, row)
	}
	f.uColumns.spans[row].length, f.uRows.spans[row].length = 0, 0
	f.uColumns.reserve(row, int32(len(f.spike)))
	for _, item := range f.spike {
		if item.index != row {
			f.uColumns.place(row, item)
			f.uRows.push(item.index, entry{index: row, value: item.value})
		}
	}
	start := len(f.updates.entries)
	for _, item := range f.multipliers {
		if item.index != row {
			eta := entry{index: item.index, value: -item.value * f.diagonal[row]}
			f.updates.entries = append(f.updates.entries, eta)
		}
	}
	f.updates.finish(row, start)
	f.diagonal[row] *= pivot
	f.order[f.rank[row]] = -1
	f.rank[row] = int32(len(f.order))
	f.order = append(f.order, row)
}

// age returns the number of updates since the factors were made.
func (f *factors) age() int { return len(f.order) - len(f.rank) }

func (f *factors) size() int {
	return len(f.order) + len(f.lower.entries) + len(f.updates.entries) + len(f.uColumns.items)
}

func (f *factors) copyFrom(other *factors) {
	f.lower.copyFrom(&other.lower)
	f.updates.copyFrom(&other.updates)
	f.uColumns.copyFrom(&other.uColumns)
	f.uRows.copyFrom(&other.uRows)
	f.diagonal = append(f.diagonal[:0], other.diagonal...)
	f.order = append(f.order[:0], other.order...)
	f.rank = append(f.rank[:0], other.rank...)
	f.units = other.units
}

func (e *etas) copyFrom(other *etas) {
	e.heads = append(e.heads[:0], other.heads...)
	e.entries = append(e.entries[:0], other.entries...)
}
